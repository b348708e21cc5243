// The model on its way from the child to the parent: a run of blocks, each an array that the
// parent can use where it lies. In order:
//
//     WireModel; the path of each further file that was read; each embedded image
//     each material: WireMaterial, name, the path of each map
//     each mesh: WireMesh, positions, normals, two UV sets, colours, influences, indices
//     each node, parents first: WireNode, name, mesh indices, joints
//     each clip: name, times, the nodes that it moves; for each, positions, rotations, scales
#pragma once

#include "io/files.h"
#include "scene/model.h"

#define WIRE_NONE UINT32_MAX

enum { WIRE_INFLUENCES = 4 }; // for each vertex, as Unity keeps by default

typedef struct WireModel {
    uint32_t file_count, image_count, material_count, mesh_count, node_count, clip_count;
    float unit_scale;
} WireModel;

typedef struct WireMap {
    uint32_t embedded; // among the images, or WIRE_NONE
    uint32_t clamp_u, clamp_v;
    vec2s tiling, offset;
} WireMap;

typedef struct WireMaterial {
    vec4s color; // linear, as is the emission
    vec3s emission;
    float metallic, smoothness;
    uint32_t surface, two_sided, vertex_colors;
    WireMap maps[MAP_COUNT];
} WireMaterial;

typedef struct WireMesh {
    uint32_t topology, material;
} WireMesh;

typedef struct WireNode {
    mat4s local;
    uint32_t parent; // or WIRE_NONE
} WireNode;

void wire_put(Text *wire, const void *items, size_t count, size_t size);
void wire_put_string(Text *wire, const char *string);
// Overwrites the first block with as many bytes as it has.
void wire_replace_first(Text *wire, const void *bytes, size_t size);

// Once `broken`, a reader gives only empty blocks.
typedef struct WireReader {
    uint8_t *next;
    size_t left;
    bool broken;
} WireReader;

// The next block, as items of `size` bytes; NULL when it is empty.
void *wire_take(WireReader *wire, size_t size, uint32_t *count);
// Likewise, where it must be empty or have `count` items.
void *wire_take_optional(WireReader *wire, size_t size, size_t count);
// Likewise, where it must have `count` items.
void *wire_take_exactly(WireReader *wire, size_t size, size_t count);
// Never NULL.
const char *wire_take_string(WireReader *wire);
// Breaks the reader unless `condition` holds. Gives whether it is still whole.
bool wire_expect(WireReader *wire, bool condition);
