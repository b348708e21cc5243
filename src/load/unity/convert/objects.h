// What the renderers of meshes, sprites and tiles share in writing an object.
#pragma once

#include "load/unity/convert/import.h"
#include "load/unity/convert/mesh_asset.h"

// The fields that every class of renderer has, as the base of its table.
extern const FieldTable renderer_fields;

// Starts the object for a renderer. What it draws has `bounds`, and sits at `inner` within the
// renderer's GameObject.
Entry begin_object(Import *import, const Entity *renderer, Transform inner, Bounds bounds);

Bounds mesh_data_bounds(const MeshData *mesh);
// Writes geometry in place, without its empty submeshes.
void put_mesh_data(Import *import, Entry object, const MeshData *mesh);

// A textured parallelogram.
typedef struct Quad {
    vec3s corner, across, up; // the bottom left corner, and the two sides from it
    vec4s window;             // x, y, width and height in UV
} Quad;

typedef LIST(Quad) Quads;

// False when memory runs out.
bool mesh_data_from_quads(MeshData *mesh, const Quads *quads, Arena *arena);
