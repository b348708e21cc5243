#include "load/unity/convert/meshes/probuilder.h"

#include "load/unity/convert/meshes/mesh_asset.h"
#include "scene/geometry.h"

#include <string.h>

enum { MAX_SUBMESHES = 256 };

const FieldTable probuilder_fields = {
    .name = "ProBuilderMesh",
    .read = "m_Faces, m_Positions, m_Textures0, m_Colors, _quads, _vertices, _uv, _colors",
    .no_effect =
        "m_MeshFormatVersion, m_Shared*, m_Textures*, m_Tangents, m_UnwrapParameters, "
        "m_PreserveMeshAssetOnDestroy, assetGuid, m_Mesh, m_VersionIndex, m_InstanceVersionIndex, "
        "m_IsSelectable, m_Selected*, m_selected*, _shared*, _uv*, _tangents, userCollisions, "
        "isSelectable, unwrapParameters, asset_guid, dontDestroyMeshOnDelete"};

// One of the lists with an item for each vertex; NULL when it has another length.
static float *read_vertices(const Field *list, size_t count, size_t width, Arena *arena) {
    float *values = list && list->count == count ? ARENA_ARRAY(arena, float, count *width) : NULL;
    for (size_t i = 0; values && i < count; i++) {
        const vec4s value = width == 4 ? field_color(&list->items[i], "", COLOR_WHITE)
                                       : field_vec4(&list->items[i], "", glms_vec4_zero());
        memcpy(&values[i * width], value.raw, width * sizeof(float));
    }
    return values;
}

// What is known of each vertex, which belongs to one face.
typedef struct Corners {
    vec3s *normals;
    int64_t *smoothing_groups;
} Corners;

typedef LIST(uint32_t) Indices;

static bool add_face(const MeshData *mesh, const Field *face, Indices *submesh, Corners corners,
                     Arena *arena) {
    size_t count = 0;
    const uint32_t *indices =
        field_integers(field_either(face, "m_Indexes", "_indices"), "", &count, arena);
    const int64_t group =
        field_int(field_either(face, "m_SmoothingGroup", "_smoothingGroup"), "", 0);
    for (size_t i = 0; indices && i < count; i++) {
        if (indices[i] >= mesh->vertex_count || !LIST_ADD(arena, *submesh, indices[i])) {
            return false;
        }
    }
    for (size_t i = 0; indices && i + 2 < count; i += 3) {
        const vec3s origin = mesh_data_position(mesh, indices[i]);
        const vec3s normal =
            glms_vec3_cross(glms_vec3_sub(mesh_data_position(mesh, indices[i + 1]), origin),
                            glms_vec3_sub(mesh_data_position(mesh, indices[i + 2]), origin));
        for (size_t corner = i; corner < i + 3; corner++) {
            corners.normals[indices[corner]] =
                glms_vec3_add(corners.normals[indices[corner]], normal);
            corners.smoothing_groups[indices[corner]] = group;
        }
    }
    return indices && count % 3 == 0;
}

// Vertices at one place in one smoothing group share the mean of their faces' normals.
static bool smooth(const MeshData *mesh, Corners corners, Arena *arena) {
    Map sums = {0};
    vec3s **shared = ARENA_ARRAY(arena, vec3s *, mesh->vertex_count);
    for (size_t i = 0; shared && i < mesh->vertex_count; i++) {
        const vec3s at = mesh_data_position(mesh, i);
        const float key[] = {at.x + 0.0f, at.y + 0.0f, at.z + 0.0f,
                             (float)corners.smoothing_groups[i]};
        corners.normals[i] = direction_or(corners.normals[i], VEC3(0, 1, 0));
        shared[i] = corners.smoothing_groups[i] > 0 ? map_get(&sums, key, sizeof key) : NULL;
        if (shared[i]) {
            *shared[i] = glms_vec3_add(*shared[i], corners.normals[i]);
        } else {
            shared[i] = &corners.normals[i];
            map_put(&sums, arena, key, sizeof key, shared[i]);
        }
    }
    for (size_t i = 0; shared && i < mesh->vertex_count; i++) {
        corners.normals[i] = direction_or(*shared[i], VEC3(0, 1, 0));
    }
    return shared != NULL;
}

bool probuilder_build(MeshData *mesh, const Field *fields, Arena *arena) {
    const Field *positions = field_either(fields, "m_Positions", "_vertices");
    const size_t count = positions ? positions->count : 0;
    const Corners corners = {ARENA_ARRAY(arena, vec3s, count), ARENA_ARRAY(arena, int64_t, count)};
    *mesh = (MeshData){
        .vertex_count = count,
        .positions = read_vertices(positions, count, 3, arena),
        .normals = (float *)corners.normals,
        .uvs = read_vertices(field_either(fields, "m_Textures0", "_uv"), count, 2, arena),
        .colors = read_vertices(field_either(fields, "m_Colors", "_colors"), count, 4, arena)};
    if (!mesh->positions || !corners.normals || !corners.smoothing_groups) {
        return false;
    }
    Indices submeshes[MAX_SUBMESHES] = {0};
    int32_t last = 0;
    FIELD_EACH (face, field_either(fields, "m_Faces", "_quads")) {
        const int32_t index =
            (int32_t)glm_clamp(field_float(face, "m_SubmeshIndex", 0), 0, MAX_SUBMESHES - 1);
        last = max_int(last, index);
        if (!add_face(mesh, face, &submeshes[index], corners, arena)) {
            return false;
        }
    }
    for (int32_t i = 0; i <= last; i++) {
        if (!LIST_ADD(arena, mesh->submeshes, (Submesh){submeshes[i].items, submeshes[i].count})) {
            return false;
        }
    }
    return smooth(mesh, corners, arena);
}
