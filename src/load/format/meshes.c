// An object's geometry: a primitive, or triangles that are written in the scene or in a .mesh file.
#include "load/assets/mesh_file.h"
#include "load/format/bulk_data.h"
#include "load/format/format.h"
#include "load/format/mesh_build.h"
#include "load/format/names.h"

#include <string.h>

typedef LIST(float) Floats;
typedef LIST(uint32_t) Indices;

typedef struct Draft {
    Origin origin;
    const char *name, *file;
    Floats positions, normals, tangents, uvs, uvs2, colors;
    Indices indices;
    LIST(Indices) submeshes;
} Draft;

static const Type numbers = {KIND_LIST, .noun = "a list of numbers", ITEMS(number_type, float)};
static const Type channels = {KIND_LIST, .noun = "a list of numbers", ITEMS(fraction_type, float)};
static const Type index_type = {KIND_INTEGER, AT_LEAST(0)};
static const Type indices = {KIND_LIST, .noun = "a list of indices", ITEMS(index_type, uint32_t)};
static const Type submeshes = {KIND_LIST, .noun = "a list of lists of indices",
                               ITEMS(indices, Indices), .min_count = 1};
static const Type mesh_file = {.kind = KIND_PATH};

// clang-format off
static const KeySpec geometry_fields[] = {
    FIELD(Draft, name, string_type, NULL, "Required in `meshes`."),
    FIELD(Draft, file, mesh_file, NULL, "A `.mesh` file, or a data URI of one, instead of the keys below."),
    FIELD(Draft, positions, numbers, NULL, "x, y, z for each vertex."),
    FIELD(Draft, normals, numbers, NULL, "x, y, z for each vertex. Default: from the faces that meet there."),
    FIELD(Draft, tangents, numbers, NULL, "x, y, z and the bitangent's sign for each vertex."),
    FIELD(Draft, uvs, numbers, NULL, "u, v for each vertex; v runs up."),
    FIELD(Draft, uvs2, numbers, NULL, "A second set, as Unity's `uv2`."),
    FIELD(Draft, colors, channels, NULL, "sRGB r, g, b, or r, g, b, a, for each vertex."),
    FIELD(Draft, indices, indices, NULL,
          "Three for each triangle, clockwise from the front. Default: the vertices in order."),
    FIELD(Draft, submeshes, submeshes, NULL, "Instead of `indices`: one such list for each material."),
    {0},
};

static const KeyRule geometry_rules[] = {
    {RULE_EXACTLY_ONE, "positions", "file"}, {RULE_NOT_BOTH, "indices", "submeshes"},
    {RULE_NOT_BOTH, "file", "normals"},      {RULE_NOT_BOTH, "file", "tangents"},
    {RULE_NOT_BOTH, "file", "uvs"},          {RULE_NOT_BOTH, "file", "uvs2"},
    {RULE_NOT_BOTH, "file", "colors"},       {RULE_NOT_BOTH, "file", "indices"},
    {RULE_NOT_BOTH, "file", "submeshes"},    {0},
};
// clang-format on

static const Type draft_type = {KIND_RECORD,
                                .name = "geometry",
                                .fields = geometry_fields,
                                .rules = geometry_rules,
                                .has_origin = true,
                                .help = "Triangles, as flat lists of numbers or in a binary file."};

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
    bool valid = check_attribute(value, "normals", draft->normals, 3, count);
    valid &= check_attribute(value, "tangents", draft->tangents, 4, count);
    valid &= check_attribute(value, "uvs", draft->uvs, 2, count);
    valid &= check_attribute(value, "uvs2", draft->uvs2, 2, count);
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

static const float *with_alpha(const Value *value, Floats colors, size_t vertex_count) {
    float *padded = value_alloc(value, vertex_count, sizeof(vec4s));
    for (size_t i = 0; padded && i < vertex_count; i++) {
        memcpy(&padded[4 * i], &colors.items[3 * i], sizeof(vec3s));
        padded[4 * i + 3] = 1;
    }
    return padded;
}

static bool add_submeshes(const Value *value, const Draft *draft, MeshArrays *arrays) {
    Arena *scratch = &value->reader->scratch;
    LIST_EACH (const Indices, part, draft->submeshes) {
        if (!LIST_ADD(scratch, arrays->submeshes, (TriangleList){part->items, part->count})) {
            return false;
        }
    }
    if (draft->submeshes.count > 0) {
        return true;
    }
    TriangleList only = {draft->indices.items, draft->indices.count};
    if (!value_has(value, "indices")) {
        uint32_t *in_order = value_alloc(value, arrays->vertex_count, sizeof *in_order);
        if (!in_order) {
            return false;
        }
        for (uint32_t i = 0; i < arrays->vertex_count; i++) {
            in_order[i] = i;
        }
        only = (TriangleList){in_order, arrays->vertex_count};
    }
    return LIST_ADD(scratch, arrays->submeshes, only);
}

static bool arrays_from_lists(const Value *value, const Draft *draft, MeshArrays *arrays) {
    if (!check_draft(value, draft)) {
        return false;
    }
    *arrays = (MeshArrays){.vertex_count = draft->positions.count / 3,
                           .channels = {[CHANNEL_POSITION] = draft->positions.items,
                                        [CHANNEL_NORMAL] = draft->normals.items,
                                        [CHANNEL_TANGENT] = draft->tangents.items,
                                        [CHANNEL_UV0] = draft->uvs.items,
                                        [CHANNEL_UV1] = draft->uvs2.items,
                                        [CHANNEL_COLOR] = draft->colors.items}};
    if (draft->colors.count == 3 * arrays->vertex_count) {
        arrays->channels[CHANNEL_COLOR] = with_alpha(value, draft->colors, arrays->vertex_count);
        if (!arrays->channels[CHANNEL_COLOR]) {
            return false;
        }
    }
    return add_submeshes(value, draft, arrays);
}

static bool arrays_from_file(const Value *value, MeshArrays *arrays) {
    const Value path = value_member(value, "file");
    Bytes file;
    const char *problem = NULL;
    if (!bytes_at(&path, &file)) {
        return false;
    }
    return mesh_file_decode(arrays, file, &value->reader->scratch, &problem) ||
           (problem && fault(&path, DIAG_INVALID_ASSET,
                             "this is not a whole .mesh file: %s; convert its scene again, or give "
                             "a model file under \"model\"",
                             problem));
}

static bool store_geometry(const Value *value, void *out) {
    SceneMesh *mesh = out;
    Draft draft = {0};
    MeshArrays arrays;
    if (!read_value(value, &draft_type, &draft) || key_in_doubt(value, "positions") ||
        key_in_doubt(value, "file")) {
        return false;
    }
    mesh->origin = draft.origin;
    mesh->name = draft.name;
    const bool read =
        draft.file ? arrays_from_file(value, &arrays) : arrays_from_lists(value, &draft, &arrays);
    return read && build_scene_mesh(value, &arrays, mesh);
}

static void *enter_new_mesh(const Value *value, void *out) {
    return *(SceneMesh **)out = value_alloc(value, 1, sizeof(SceneMesh));
}

static bool store_primitive(const Value *value, void *out) {
    SceneMesh *mesh = enter_new_mesh(value, out);
    const Mesh *only = assets_primitive(value->reader->assets, (Primitive)value->as.integer);
    return mesh && only && LIST_ADD(value->reader->arena, mesh->submeshes, only);
}

static const Type primitive = {KIND_WORD, .words = primitive_names, .store = store_primitive};

static bool store_named_mesh(const Value *value, void *out) {
    Suggestion nearest = {.typed = value->as.string};
    const bool known = names_find(value->reader, nearest.typed, NAMES_MESHES) != NULL;
    if (!known) {
        type_suggest_words(&primitive, &nearest);
    }
    if (!known && (nearest.best || !value_has(value_root(value), "meshes"))) {
        return fault_expecting(value, DIAG_INVALID_VALUE, &mesh_use_type);
    }
    return (*(const SceneMesh **)out = names_resolve(value, NAMES_MESHES)) != NULL;
}

static bool finish_named_mesh(const Value *value, void *out) {
    const SceneMesh *mesh = out;
    int32_t word = 0;
    return !mesh->name || !type_find_word(&primitive, mesh->name, &word) ||
           fault_at(value, "name", DIAG_DUPLICATE_NAME,
                    "\"%s\" already names a primitive; pick another name", mesh->name);
}

static const Type named = {KIND_STRING, .noun = "a mesh's name", .store = store_named_mesh};
static const Type geometry = {KIND_ALIAS, .item = &draft_type, .store = store_geometry};
static const Type in_place = {KIND_ALIAS, .item = &geometry, .enter = enter_new_mesh};

const Type mesh_use_type = {KIND_CHOICE, FORMS(&primitive, &named, &in_place)};
const Type named_mesh_type = {KIND_ALIAS, .item = &geometry, RULES({RULE_REQUIRED, .key = "name"}),
                              .finish = finish_named_mesh};
