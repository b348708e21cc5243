// Vertices and indices in GL's buffers, and the one place that draws.
#pragma once

#include "gl/context/api.h"
#include "scene/pose.h"

typedef struct Device Device;

// As the vertex shaders number their inputs.
typedef enum Attribute {
    ATTRIBUTE_POSITION,
    ATTRIBUTE_NORMAL,
    ATTRIBUTE_TANGENT,
    ATTRIBUTE_UV0,
    ATTRIBUTE_UV1,
    ATTRIBUTE_COLOR,
    ATTRIBUTE_PREVIOUS_POSITION,
    ATTRIBUTE_LATER_UVS,
    ATTRIBUTE_COUNT = ATTRIBUTE_LATER_UVS + UV_SET_COUNT - FIRST_LATER_UV_SET
} Attribute;

typedef struct Geometry {
    GLuint vertex_array;
    GLuint buffers[ATTRIBUTE_COUNT + 1]; // 0 until filled; the last holds the indices
    uint32_t attributes;                 // a bit for each Attribute that it has
    GLenum mode;
    GLsizei index_count; // or of vertices, when it has no attributes
} Geometry;

// Draws are rasterised in batches.
typedef struct Batches {
    GLsizei index_count; // drawn since the last one ended
    size_t ended;
    GLsync ends[2]; // of the last ones, in a ring; or NULL
} Batches;

// Fills a zeroed Geometry, or refills one.
void geometry_upload(Device *device, Geometry *geometry, const Mesh *mesh);
// Replaces what skinning and blend shapes change.
void geometry_set_shape(Device *device, Geometry *geometry, const Deformation *shape,
                        uint32_t count);
// Replaces the primitives.
void geometry_set_indices(Device *device, Geometry *geometry, const Mesh *mesh);
// Fills a Geometry that has only its mode and attributes with one primitive, all zeros.
void geometry_upload_stand_in(Device *device, Geometry *geometry);
// Accepts a zeroed Geometry.
void geometry_delete(Device *device, const Geometry *geometry);
// Has llvmpipe compile the fragment stage of this draw, and not its vertex stage.
void geometry_draw_nothing(Device *device, const Geometry *geometry);
// With no attributes, the vertex shader goes by gl_VertexID.
void geometry_draw(Device *device, const Geometry *geometry);
