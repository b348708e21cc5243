// Assimp's own steps for normals and for joining vertices lose skin weights and colours, so it only
// triangulates. Here each corner gets its attributes, and corners that agree become one vertex.
#include "load/model/assimp/creases.h"
#include "load/model/assimp/send.h"
#include "scene/geometry.h"

#include <string.h>

#include <xxhash.h>

// What a mesh's corners are made from.
typedef struct Corners {
    const struct aiMesh *mesh;
    uint32_t count;
    uint32_t *vertices;    // Assimp's, for each corner
    vec3s *positions;      // for each corner, converted
    vec3s *normals;        // likewise; or NULL
    Influence *influences; // for each of Assimp's vertices; or NULL
} Corners;

// With no padding, so that vertices can be compared as bytes.
typedef struct Vertex {
    vec3s position, normal;
    vec2s uvs[2];
    float color[4];
    Influence influences[WIRE_INFLUENCES];
} Vertex;

// A cloud of points has no faces at all.
static bool list_corners(Corners *corners, Topology topology, bool reversed, Arena *arena) {
    const struct aiMesh *mesh = corners->mesh;
    const uint32_t per_face = topology_corners(topology);
    const bool cloud = topology == TOPOLOGY_POINTS && (mesh->mNumFaces == 0 || !mesh->mFaces);
    const uint32_t faces = cloud ? mesh->mNumVertices : mesh->mFaces ? mesh->mNumFaces : 0;
    corners->vertices = ARENA_ARRAY(arena, uint32_t, (size_t)faces * per_face);
    for (uint32_t i = 0; corners->vertices && i < faces; i++) {
        if (cloud) {
            corners->vertices[corners->count++] = i;
        } else if (mesh->mFaces[i].mNumIndices == per_face) {
            for (uint32_t corner = 0; corner < per_face; corner++) {
                corners->vertices[corners->count++] =
                    mesh->mFaces[i].mIndices[reversed ? per_face - 1 - corner : corner];
            }
        }
    }
    return corners->vertices != NULL;
}

static vec3s from_assimp_vector(struct aiVector3D vector) {
    return VEC3(vector.x, vector.y, vector.z);
}

// NULL when the file has no normals, or has one that points nowhere.
static vec3s *given_normals(const Corners *corners, mat4s to_unity, Arena *arena) {
    const mat3s turn = glms_mat3_transpose(glms_mat3_inv(glms_mat4_pick3(to_unity)));
    vec3s *normals = corners->mesh->mNormals ? ARENA_ARRAY(arena, vec3s, corners->count) : NULL;
    for (uint32_t i = 0; normals && i < corners->count; i++) {
        const vec3s given = from_assimp_vector(corners->mesh->mNormals[corners->vertices[i]]);
        normals[i] = direction_or(glms_mat3_mulv(turn, given), VEC3(0, 0, 0));
        if (glms_vec3_norm2(normals[i]) == 0) {
            return NULL;
        }
    }
    return normals;
}

// Keeps the strongest bones of each vertex.
static Influence *gather_influences(const struct aiMesh *mesh, uint32_t first_joint, Arena *arena) {
    Influence *all = ARENA_ARRAY(arena, Influence, (size_t)mesh->mNumVertices * WIRE_INFLUENCES);
    for (uint32_t bone = 0; all && bone < mesh->mNumBones; bone++) {
        for (unsigned i = 0; i < mesh->mBones[bone]->mNumWeights; i++) {
            const struct aiVertexWeight given = mesh->mBones[bone]->mWeights[i];
            if (given.mVertexId >= mesh->mNumVertices) {
                continue;
            }
            Influence *slots = &all[(size_t)given.mVertexId * WIRE_INFLUENCES];
            Influence *weakest = slots;
            for (int slot = 1; slot < WIRE_INFLUENCES; slot++) {
                weakest = slots[slot].weight < weakest->weight ? &slots[slot] : weakest;
            }
            if (given.mWeight > weakest->weight) {
                *weakest = (Influence){first_joint + bone, given.mWeight};
            }
        }
    }
    return all;
}

static Vertex corner_vertex(const Corners *corners, uint32_t corner) {
    const struct aiMesh *mesh = corners->mesh;
    const size_t at = corners->vertices[corner];
    Vertex vertex = {.position = corners->positions[corner]};
    if (corners->normals) {
        vertex.normal = corners->normals[corner];
    }
    for (size_t set = 0; set < COUNT_OF(vertex.uvs) && mesh->mTextureCoords[set]; set++) {
        vertex.uvs[set] = VEC2(mesh->mTextureCoords[set][at].x, mesh->mTextureCoords[set][at].y);
    }
    if (mesh->mColors[0]) {
        memcpy(vertex.color, &mesh->mColors[0][at], sizeof vertex.color);
    }
    if (corners->influences) {
        memcpy(vertex.influences, &corners->influences[at * WIRE_INFLUENCES],
               sizeof vertex.influences);
    }
    return vertex;
}

typedef struct Welded {
    Vertex *vertices;
    uint32_t count;
    uint32_t *indices; // for each corner
} Welded;

static bool weld(Welded *welded, const Corners *corners, Arena *arena) {
    const size_t slot_count = (size_t)corners->count * 2;
    uint32_t *slots = ARENA_ARRAY(arena, uint32_t, slot_count); // each a vertex's index plus 1
    *welded = (Welded){.vertices = ARENA_ARRAY(arena, Vertex, corners->count),
                       .indices = ARENA_ARRAY(arena, uint32_t, corners->count)};
    if (!slots || !welded->vertices || !welded->indices) {
        return false;
    }
    for (uint32_t corner = 0; corner < corners->count; corner++) {
        const Vertex vertex = corner_vertex(corners, corner);
        const void *bytes = &vertex;
        size_t slot = XXH3_64bits(bytes, sizeof vertex) % slot_count;
        while (slots[slot] && memcmp((const void *)&welded->vertices[slots[slot] - 1], bytes,
                                     sizeof vertex) != 0) {
            slot = (slot + 1) % slot_count;
        }
        if (!slots[slot]) {
            welded->vertices[welded->count++] = vertex;
            slots[slot] = welded->count;
        }
        welded->indices[corner] = slots[slot] - 1;
    }
    return true;
}

// Colours are sRGB, and some OBJ files give them as 0 to 255.
static void linearize_colors(Welded *welded) {
    float largest = 1;
    for (uint32_t i = 0; i < welded->count; i++) {
        const float *color = welded->vertices[i].color;
        largest = fmaxf(largest, glms_vec3_max(VEC3(color[0], color[1], color[2])));
    }
    for (uint32_t i = 0; i < welded->count; i++) {
        float *color = welded->vertices[i].color;
        for (int channel = 0; channel < 3; channel++) {
            color[channel] = srgb_to_linear(fmaxf(color[channel], 0) / (largest > 2 ? 255.0f : 1));
        }
    }
}

static bool send_attribute(Sender *sender, const Welded *welded, bool present, size_t offset,
                           size_t size, Arena *arena) {
    const uint32_t count = present ? welded->count : 0;
    char *column = arena_alloc(arena, count, size);
    for (size_t i = 0; column && i < count; i++) {
        memcpy(column + i * size, (const char *)&welded->vertices[i] + offset, size);
    }
    wire_put(sender->wire, column, count, size);
    return column != NULL;
}

static bool send_welded(Sender *sender, const Corners *corners, Topology topology, Arena *arena) {
    const struct aiMesh *mesh = corners->mesh;
    Welded welded;
    if (!weld(&welded, corners, arena)) {
        return false;
    }
    if (mesh->mColors[0]) {
        linearize_colors(&welded);
    }
    const struct {
        bool present;
        size_t offset, size;
    } attributes[] = {
        {true, offsetof(Vertex, position), sizeof(vec3s)},
        {corners->normals != NULL, offsetof(Vertex, normal), sizeof(vec3s)},
        {mesh->mTextureCoords[0] != NULL, offsetof(Vertex, uvs[0]), sizeof(vec2s)},
        {mesh->mTextureCoords[1] != NULL, offsetof(Vertex, uvs[1]), sizeof(vec2s)},
        {mesh->mColors[0] != NULL, offsetof(Vertex, color), sizeof(vec4s)},
        {corners->influences != NULL, offsetof(Vertex, influences),
         WIRE_INFLUENCES * sizeof(Influence)},
    };
    wire_put(sender->wire, &(WireMesh){topology, mesh->mMaterialIndex}, 1, sizeof(WireMesh));
    bool sent = true;
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        sent &= send_attribute(sender, &welded, attributes[i].present, attributes[i].offset,
                               attributes[i].size, arena);
    }
    wire_put(sender->wire, welded.indices, corners->count, sizeof *welded.indices);
    sender->mesh_count++;
    return sent;
}

static bool place_corners(const Sender *sender, Corners *corners, mat4s to_unity, Arena *arena) {
    corners->positions = ARENA_ARRAY(arena, vec3s, corners->count);
    for (uint32_t i = 0; corners->positions && i < corners->count; i++) {
        const uint32_t vertex = corners->vertices[i];
        if (vertex >= corners->mesh->mNumVertices) {
            return diagnose(sender->diagnostics, DIAG_INVALID_ASSET, (Location){0},
                            "a face in \"%s\" uses a vertex that is not there; export it again",
                            sender->path);
        }
        corners->positions[i] =
            glms_mat4_mulv3(to_unity, from_assimp_vector(corners->mesh->mVertices[vertex]), 1);
    }
    return corners->positions != NULL;
}

bool send_mesh(Sender *sender, const struct aiMesh *mesh, Topology topology, mat4s offset,
               uint32_t first_joint) {
    const float unit = sender->unit_scale;
    const mat4s to_unity = glms_mat4_mul(
        transform_matrix((Transform){.rotation.w = 1, .scale = VEC3(-unit, unit, unit)}), offset);
    Arena scratch = {0};
    Corners corners = {.mesh = mesh};
    bool sent = list_corners(&corners, topology, glms_mat4_det(offset) >= 0, &scratch) &&
                place_corners(sender, &corners, to_unity, &scratch);
    if (sent && corners.count > 0) {
        if (topology == TOPOLOGY_TRIANGLES) {
            corners.normals = given_normals(&corners, to_unity, &scratch);
        }
        if (topology == TOPOLOGY_TRIANGLES && !corners.normals) {
            corners.normals = creased_normals(corners.positions, corners.count, &scratch);
        }
        if (mesh->mNumBones > 0) {
            corners.influences = gather_influences(mesh, first_joint, &scratch);
        }
        sent = !scratch.exhausted && send_welded(sender, &corners, topology, &scratch);
    }
    arena_free(&scratch);
    return sent;
}
