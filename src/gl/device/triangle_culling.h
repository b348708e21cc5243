// Finds the triangles of a dense mesh that cannot show: those that face away, fall between the
// samples, or lie behind a dense mesh at every sample.
//
// llvmpipe spends about half a microsecond on a triangle however small it is, and this a
// tenth of that. The tests allow for GL's rounding, so the picture is the same.
#pragma once

#include "scene/mesh.h"
#include "shader/render_state.h"

enum { MAX_SAMPLES = 4 };

// The dense meshes that have been drawn into a depth buffer. Free it whenever any depth there may
// have gone farther, or another buffer or viewport is bound. A zeroed one is empty.
typedef struct Occluders {
    Arena arena;
    LIST(struct DepthPatch) patches;
} Occluders;

void occluders_free(Occluders *occluders);

// How GL will rasterise a mesh. Its depth test must keep the nearest fragment, and nothing else may
// come of a fragment that is drawn over.
typedef struct Rasterization {
    mat4s model, view_projection; // applied in turn; depth is reversed, from 0 to 1
    Rect viewport;
    CullMode cull;
    bool mirrored; // counter-clockwise faces are the front
    int32_t sample_count;
    vec2s samples[MAX_SAMPLES]; // within a pixel, from its bottom left
    Occluders *occluders;       // which the mesh joins
} Rasterization;

// False when cull_triangles would leave the mesh as it is, wherever it is drawn.
bool may_cull_triangles(const Mesh *mesh);

// Leaves in `mesh` the indices of the triangles that may show, in their order and in `arena`. A
// mesh that is too sparse on the screen to gain, or that is clipped in depth, is left as it is.
// False when memory runs out.
bool cull_triangles(Mesh *mesh, const Rasterization *raster, Arena *arena);
