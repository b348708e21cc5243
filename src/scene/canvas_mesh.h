// The triangles of a canvas element's rectangle: whole, sliced, tiled or partly filled.
#pragma once

#include "scene/canvas.h"
#include "scene/mesh.h"

// In the element's own space. UVs are the texture's, after its tiling and offset.
typedef struct CanvasMesh {
    LIST(vec3s) positions;
    LIST(vec2s) uvs;
    LIST(uint32_t) indices;
} CanvasMesh;

// The part of its rectangle that the element draws in, which `aspect` may narrow.
Area canvas_drawn_area(const CanvasElement *element, Area area);

// Each of these adds to a mesh that starts zeroed, and is false when memory runs out. Quads are cut
// to `window`, since GL's own clipping loses a huge one's near edges.
bool canvas_mesh_add_quad(CanvasMesh *mesh, Area area, Area uvs, Area window, Arena *arena);
// `area` comes from canvas_drawn_area. A plain rectangle is grown by `fringe`, for smoothing.
bool canvas_mesh_build(CanvasMesh *mesh, const CanvasElement *element, Area area, Area window,
                       float fringe, Arena *arena);

// Points into `mesh`, and has no id.
Mesh canvas_mesh_view(const CanvasMesh *mesh);
