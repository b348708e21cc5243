// A mesh written in the scene.
#include "scene/geometry.h"
#include "load/format/format.h"

typedef LIST(float) Floats;
typedef LIST(uint32_t) Indices;

typedef struct Draft {
    Object *owner;
    Floats positions, normals, tangents, uvs, colors;
    Indices indices;
    LIST(Indices) submeshes;
} Draft;

static const Type numbers = {KIND_LIST, .noun = "a list of numbers", ITEMS(number_type, float)};
static const Type channels = {KIND_LIST, .noun = "a list of numbers", ITEMS(fraction_type, float)};
static const Type index_type = {KIND_INTEGER, AT_LEAST(0)};
static const Type indices = {KIND_LIST, .noun = "a list of indices", ITEMS(index_type, uint32_t)};
static const Type submeshes = {KIND_LIST, .noun = "a list of lists of indices",
                               ITEMS(indices, Indices), .min_count = 1};

// clang-format off
static const KeySpec geometry_fields[] = {
    FIELD(Draft, positions, numbers, REQUIRED, "x, y, z for each vertex."),
    FIELD(Draft, normals, numbers, NULL, "x, y, z for each vertex. Default: from the faces that meet there."),
    FIELD(Draft, tangents, numbers, NULL, "x, y, z and the bitangent's sign for each vertex."),
    FIELD(Draft, uvs, numbers, NULL, "u, v for each vertex; v runs up."),
    FIELD(Draft, colors, channels, NULL, "sRGB r, g, b, or r, g, b, a, for each vertex."),
    FIELD(Draft, indices, indices, NULL,
          "Three for each triangle, clockwise from the front. Default: the vertices in order."),
    FIELD(Draft, submeshes, submeshes, NULL, "Instead of `indices`: one such list for each material."),
    {0},
};
// clang-format on

static bool check_attribute(const Value *value, const char *key, Floats given, size_t width,
                            size_t vertex_count) {
    return given.count == 0 || given.count == width * vertex_count ||
           fault_at(value, key, DIAG_INVALID_VALUE,
                    "expected %zu numbers, %zu for each of %zu vertices, found %zu",
                    width * vertex_count, width, vertex_count, given.count);
}

static bool check_indices(const Value *value, Indices given, size_t vertex_count) {
    for (Value item = value_first(value); item.json; value_advance(&item)) {
        if (given.items[item.index] >= vertex_count) {
            return fault(&item, DIAG_INVALID_VALUE, "there is no vertex %u; they run from 0 to %zu",
                         given.items[item.index], vertex_count - 1);
        }
    }
    return given.count % 3 == 0 ||
           fault(value, DIAG_INVALID_VALUE, "expected 3 indices for each triangle, found %zu",
                 given.count);
}

static bool check_draft(const Value *value, const Draft *draft) {
    const size_t count = draft->positions.count / 3;
    const bool is_indexed = value_has(value, "indices") || value_has(value, "submeshes");
    if (count == 0 || draft->positions.count % (is_indexed ? 3 : 9) != 0) {
        return fault_at(value, "positions", DIAG_INVALID_VALUE,
                        "expected 3 numbers for each vertex%s, found %zu",
                        is_indexed ? "" : ", and without indices 3 vertices for each triangle",
                        draft->positions.count);
    }
    if (count * draft->submeshes.count > LIMIT_VERTICES) {
        return fault(value, DIAG_LIMIT, "vertices times submeshes is more than the limit of %d",
                     LIMIT_VERTICES);
    }
    bool valid = forbid_both(value, "indices", "submeshes");
    valid &= check_attribute(value, "normals", draft->normals, 3, count);
    valid &= check_attribute(value, "tangents", draft->tangents, 4, count);
    valid &= check_attribute(value, "uvs", draft->uvs, 2, count);
    valid &= draft->colors.count == 3 * count ||
             check_attribute(value, "colors", draft->colors, 4, count);
    const Value single = value_member(value, "indices");
    valid &= check_indices(&single, draft->indices, count);
    const Value lists = value_member(value, "submeshes");
    for (Value list = value_first(&lists); list.json; value_advance(&list)) {
        valid &= check_indices(&list, draft->submeshes.items[list.index], count);
    }
    return valid;
}

static bool convert_colors(const Value *value, Floats given, Mesh *mesh) {
    const size_t width = given.count / mesh->vertex_count;
    vec4s *colors = value_alloc(value, mesh->vertex_count, sizeof *colors);
    for (size_t i = 0; colors && i < mesh->vertex_count; i++) {
        const float *srgb = &given.items[i * width];
        colors[i] = color_convert(VEC4(srgb[0], srgb[1], srgb[2], width == 4 ? srgb[3] : 1),
                                  COLOR_SPACE_GAMMA, value->reader->scene->color_space);
    }
    mesh->colors = colors;
    return colors != NULL;
}

// Every submesh's triangles in a row, so that derived normals run smoothly across them.
static bool join_indices(const Value *value, const Draft *draft, Mesh *mesh) {
    const bool is_indexed = value_has(value, "indices") || value_has(value, "submeshes");
    size_t count = is_indexed ? draft->indices.count : mesh->vertex_count;
    LIST_EACH (const Indices, part, draft->submeshes) {
        count += part->count;
    }
    uint32_t *joined = value_alloc(value, count, sizeof *joined);
    if (!joined) {
        return false;
    }
    mesh->indices = joined;
    mesh->index_count = (uint32_t)count;
    for (uint32_t i = 0; draft->submeshes.count == 0 && i < count; i++) {
        joined[i] = is_indexed ? draft->indices.items[i] : i;
    }
    LIST_EACH (const Indices, part, draft->submeshes) {
        for (size_t i = 0; i < part->count; i++) {
            *joined++ = part->items[i];
        }
    }
    return true;
}

static bool build_whole(const Value *value, const Draft *draft, Mesh *mesh) {
    *mesh = (Mesh){.topology = TOPOLOGY_TRIANGLES,
                   .vertex_count = (uint32_t)(draft->positions.count / 3),
                   .positions = (const vec3s *)draft->positions.items,
                   .normals = (const vec3s *)draft->normals.items,
                   .tangents = (const vec4s *)draft->tangents.items,
                   .uvs = {(const vec2s *)draft->uvs.items}};
    mesh->bounds = points_bounds(mesh->positions, mesh->vertex_count);
    if (!join_indices(value, draft, mesh) ||
        (draft->colors.count > 0 && !convert_colors(value, draft->colors, mesh))) {
        return false;
    }
    if (!mesh->normals) {
        vec3s *normals = value_alloc(value, mesh->vertex_count, sizeof *normals);
        if (normals) {
            mesh_derive_normals(mesh, normals);
        }
        mesh->normals = normals;
    }
    return mesh->normals != NULL;
}

static bool build_submeshes(const Value *value, const Draft *draft) {
    const size_t count = draft->submeshes.count > 0 ? draft->submeshes.count : 1;
    Mesh whole;
    Mesh *meshes = value_alloc(value, count, sizeof *meshes);
    const Mesh **pointers = value_alloc(value, count, sizeof *pointers);
    if (!meshes || !pointers || !build_whole(value, draft, &whole)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        meshes[i] = whole;
        meshes[i].id = asset_cache_new_id(value->reader->assets->cache);
        if (draft->submeshes.count > 0) {
            meshes[i].index_count = (uint32_t)draft->submeshes.items[i].count;
            whole.indices += meshes[i].index_count;
        }
        pointers[i] = &meshes[i];
    }
    draft->owner->submeshes.items = pointers;
    draft->owner->submeshes.count = draft->owner->submeshes.capacity = count;
    return true;
}

static const Type draft_type = {KIND_RECORD, .name = "geometry", .fields = geometry_fields,
                                .help =
                                    "Triangles written in the scene, as flat lists of numbers."};

static bool store_geometry(const Value *value, void *object) {
    Draft draft = {.owner = object};
    return read_value(value, &draft_type, &draft) && check_draft(value, &draft) &&
           build_submeshes(value, &draft);
}

const Type geometry_type = {KIND_ALIAS, .item = &draft_type, .store = store_geometry};
