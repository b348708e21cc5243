// Decodes a Mesh object, from a .asset file or embedded in a scene.
#pragma once

#include "load/unity/files/field.h"

typedef struct Submesh {
    uint32_t *indices; // of triangles; each below the vertex count
    size_t count;
} Submesh;

// Flat lists of finite numbers: 3, 3, 2 and 4 for each vertex. All but the positions may be NULL.
typedef struct MeshData {
    size_t vertex_count;
    float *positions, *normals, *uvs, *colors; // colours are sRGB
    LIST(Submesh) submeshes;                   // lines and points come out empty
} MeshData;

// False when the mesh is corrupt, or keeps its data in another file.
bool mesh_asset_decode(MeshData *mesh, const Field *fields, Arena *arena);
