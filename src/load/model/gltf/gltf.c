#include "load/model/gltf/buffers.h"
#include "load/model/gltf/parts.h"
#include "load/model/readers.h"

#include <string.h>

// These are drawn, or change nothing in the picture. KTX2 is refused where a texture has no
// fallback.
static const char *const KNOWN_EXTENSIONS[] = {
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_clearcoat",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_variants",
    "KHR_materials_volume",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_texture_basisu",
    "KHR_texture_transform",
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "MSFT_lod",
};

// Where these are optional, each texture has a fallback.
static const char *const OTHER_IMAGE_FORMATS[] = {"EXT_texture_avif", "MSFT_texture_dds"};

static bool is_among(const char *name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

// Any other material extension only refines the core material, which stands in for it.
static bool is_missed(const char *name, bool required) {
    static const char material[] = "KHR_materials_";
    if (is_among(name, KNOWN_EXTENSIONS, COUNT_OF(KNOWN_EXTENSIONS))) {
        return false;
    }
    return required ? strncmp(name, material, sizeof material - 1) != 0
                    : !is_among(name, OTHER_IMAGE_FORMATS, COUNT_OF(OTHER_IMAGE_FORMATS));
}

// Names, with commas between, those in the list whose absence matters.
static void name_unsupported(const cJSON *list, bool required, Text *names) {
    const cJSON *item = NULL;
    cJSON_ArrayForEach (item, list) {
        const char *name = cJSON_IsString(item) ? item->valuestring : "(not a name)";
        if (is_missed(name, required)) {
            text_printf(names, "%s%s", names->length ? ", " : "", name);
        }
    }
}

static bool check_extensions(Gltf *gltf) {
    const cJSON *required = gltf_array(gltf, gltf->document.root, "extensionsRequired");
    Text names = {0};
    name_unsupported(required, true, &names);
    if (names.length > 0) {
        gltf_refuse(gltf, DIAG_UNSUPPORTED, required,
                    "the model requires %s, which cannot be read; export it without", names.data);
    } else {
        name_unsupported(gltf_array(gltf, gltf->document.root, "extensionsUsed"), false, &names);
        if (names.length > 0) {
            text_append(&names, " cannot be reproduced, so the model may look different; export "
                                "it as core glTF to see what is drawn");
            gltf_warn(gltf, text_string(&names));
        }
    }
    gltf->failed |= names.failed;
    text_free(&names);
    return !gltf->failed;
}

// A later 2.x is readable unless it says otherwise.
static bool check_version(Gltf *gltf) {
    gltf_require(gltf, gltf->document.root, "asset");
    const cJSON *asset = gltf_object(gltf, gltf->document.root, "asset");
    gltf_require(gltf, asset, "version");
    const char *version = gltf_string(gltf, asset, "version", "2.0");
    const char *needed =
        strncmp(version, "2.", 2) == 0 ? gltf_string(gltf, asset, "minVersion", "2.0") : version;
    if (strcmp(needed, "2.0") != 0) {
        gltf_refuse(gltf, DIAG_UNSUPPORTED, asset, "the model needs glTF %s; export it as glTF 2.0",
                    needed);
    }
    return !gltf->failed;
}

static bool index_lists(Gltf *gltf) {
    static const char *const names[GLTF_KIND_COUNT] = {
        "accessors", "animations", "buffers", "bufferViews", "cameras", "images", "lights",
        "materials", "meshes",     "nodes",   "samplers",    "scenes",  "skins",  "textures"};
    const cJSON *root = gltf->document.root;
    for (int kind = 0; kind < GLTF_KIND_COUNT; kind++) {
        const cJSON *owner =
            kind == GLTF_LIGHTS ? gltf_extension(gltf, root, "KHR_lights_punctual") : root;
        gltf->lists[kind] = gltf_list(gltf, owner, names[kind]);
    }
    return !gltf->failed;
}

bool gltf_read(ModelImport *import) {
    Gltf gltf = {.import = import};
    import->model->is_staged = true;
    const bool opened =
        gltf_open(&gltf) && check_version(&gltf) && check_extensions(&gltf) && index_lists(&gltf);
    const GltfMesh *meshes = opened ? gltf_read_meshes(&gltf) : NULL;
    const bool read = meshes && gltf_read_materials(&gltf) && gltf_read_nodes(&gltf, meshes) &&
                      gltf_read_animations(&gltf);
    document_free(&gltf.document);
    return read;
}
