#include "load/model/assimp/file_io.h"
#include "load/model/assimp/receive.h"
#include "scene/geometry.h"

typedef struct Embedded {
    Bytes bytes;
    const Image *images[2]; // as data and as colour, once asked for
} Embedded;

typedef struct Textures {
    ModelImport *import;
    Embedded *embedded;
    uint32_t embedded_count;
    Map seen;    // the references that are in `absent`
    Text absent; // their names, for one warning
} Textures;

// One in a format that cannot be read counts as absent; other faults are errors.
static const Image *try_image(ModelImport *import, const char *path, const ImageSource *source,
                              bool srgb) {
    Diagnostics *own = import->files.diagnostics;
    Diagnostics found = {0};
    import->files.diagnostics = &found;
    const Image *image = path ? import_image_file(import, path, srgb, (Location){0})
                              : import_image_bytes(import, source, srgb);
    import->files.diagnostics = own;
    const DiagnosticId id = found.list.count > 0 ? found.list.items->id : DIAG_OUT_OF_MEMORY;
    if (!image && id != DIAG_INVALID_ASSET && id != DIAG_UNREADABLE_FILE) {
        diagnostics_merge(own, &found);
        diagnostics_explain_failure(own);
    }
    diagnostics_free(&found);
    return image;
}

static const Image *find_image(Textures *textures, const WireMap *map, const char *reference,
                               bool srgb) {
    ModelImport *import = textures->import;
    if (map->embedded < textures->embedded_count) {
        Embedded *embedded = &textures->embedded[map->embedded];
        if (!embedded->images[srgb] && embedded->bytes.data) {
            const ImageSource source = {.bytes = embedded->bytes, .name = reference};
            embedded->images[srgb] = try_image(import, NULL, &source, srgb);
        }
        return embedded->images[srgb];
    }
    const char *path =
        assimp_find_file(&import->files, import->folder, reference, &import->scratch);
    return path ? try_image(import, path, NULL, srgb) : NULL;
}

static void receive_map(Textures *textures, const WireMap *map, const char *reference, MapKind kind,
                        Texture *texture) {
    if (*reference == '\0' || map_get_name(&textures->seen, reference)) {
        return;
    }
    texture->image = find_image(textures, map, reference, kind == MAP_BASE || kind == MAP_EMISSION);
    if (!texture->image) {
        map_put_name(&textures->seen, &textures->import->scratch, reference, textures);
        text_printf(&textures->absent, "%s\"%s\"", textures->absent.length ? ", " : "", reference);
    }
    texture->wrap_u = map->clamp_u ? WRAP_CLAMP : WRAP_REPEAT;
    texture->wrap_v = map->clamp_v ? WRAP_CLAMP : WRAP_REPEAT;
    if (floats_are_finite(map->tiling.raw, 2) && floats_are_finite(map->offset.raw, 2)) {
        texture->to_u = VEC3(map->tiling.x, 0, map->offset.x);
        texture->to_v = VEC3(0, map->tiling.y, map->offset.y);
    }
}

// These formats let a map replace a black colour. Without its map, nothing should glow.
static vec3s emission_under_map(const Material *material) {
    if (!material->maps[MAP_EMISSION].image) {
        return VEC3(0, 0, 0);
    }
    return glms_vec3_max(material->emission) > 0 ? material->emission : VEC3(1, 1, 1);
}

static void receive_material(Textures *textures, WireReader *wire, Material *material) {
    const WireMaterial *given = wire_take_exactly(wire, sizeof *given, 1);
    if (!given || !wire_expect(wire, given->surface <= SURFACE_TRANSPARENT)) {
        return;
    }
    *material = material_default();
    const char *name = wire_take_string(wire);
    material->name = *name ? name : material->name;
    material_set_surface(material, (Surface)given->surface);
    material->state.cull = given->two_sided ? CULL_OFF : CULL_BACK;
    material->color = given->color;
    material->vertex_colors = given->vertex_colors != 0;
    material->metallic = given->metallic;
    material->smoothness = given->smoothness;
    material->emission = given->emission;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const char *reference = wire_take_string(wire);
        receive_map(textures, &given->maps[kind], reference, (MapKind)kind, &material->maps[kind]);
        if (kind == MAP_EMISSION && *reference) {
            material->emission = emission_under_map(material);
        }
    }
}

bool receive_materials(ModelImport *import, WireReader *wire, const WireModel *header) {
    Model *model = import->model;
    Textures textures = {.import = import,
                         .embedded = ARENA_ARRAY(&import->scratch, Embedded, header->image_count),
                         .embedded_count = header->image_count};
    model->materials.items = ARENA_ARRAY(import->arena, Material, header->material_count);
    if (!textures.embedded || !model->materials.items) {
        return false;
    }
    for (uint32_t i = 0; i < header->image_count; i++) {
        uint32_t size = 0;
        textures.embedded[i].bytes.data = wire_take(wire, 1, &size);
        textures.embedded[i].bytes.size = size;
    }
    while (model->materials.count < header->material_count && !wire->broken) {
        receive_material(&textures, wire, &model->materials.items[model->materials.count++]);
    }
    if (textures.absent.length > 0) {
        diagnose(import->files.diagnostics, DIAG_NOT_REPRODUCED, (Location){0},
                 "\"%s\" is drawn without textures that are missing or cannot be read: %s; put "
                 "them beside it, as PNG or JPEG",
                 import->path, textures.absent.data);
    }
    text_free(&textures.absent);
    return true;
}
