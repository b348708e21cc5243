#include "load/assets/model_asset.h"

#include "io/path.h"
#include "load/framing/bare_model.h"
#include "load/model/readers.h"

typedef bool ModelReader(ModelImport *import);

static ModelReader *find_reader(const char *path) {
    static const struct {
        const char *extension;
        ModelReader *read;
    } formats[] = {
        {".glb", gltf_read}, {".gltf", gltf_read}, {".fbx", fbx_read},
        {".obj", obj_read},  {".ply", ply_read},   {".stl", stl_read},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (path_has_extension(path, formats[i].extension)) {
            return formats[i].read;
        }
    }
    return NULL;
}

bool is_model_path(const char *path) {
    return find_reader(path) != NULL;
}

static bool read_model(ModelImport *import) {
    ModelReader *reader = find_reader(import->path);
    if (!reader) {
        return diagnose(import->files.diagnostics, DIAG_UNSUPPORTED, (Location){0},
                        "\"%s\" is not a kind of model that can be read; export it as .glb, .gltf, "
                        ".fbx, .obj, .ply or .stl",
                        import->path);
    }
    import->model->unit_scale = 1;
    return reader(import) && import_is_well(import) && import_finish(import) &&
           import_is_well(import);
}

CachedAsset *model_asset_from_file(AssetStore *store, const Files *files, const char *path) {
    ModelImport import = {.path = path, .allowance = LIMIT_MODEL_BASE_BYTES, .store = store};
    // The folder is part of the key: through a link, one file may find other buffers and textures.
    import.folder = path_folder(path, &import.scratch);
    const char *kind =
        import.folder ? asset_key("model", files, import.folder, &import.scratch) : NULL;
    const char *key = kind ? asset_key(kind, files, path, &import.scratch) : NULL;
    CachedAsset *asset = key ? asset_store_find(store, key, files) : NULL;
    if (key && !asset && (asset = asset_store_add(store, key))) {
        import.files = (Files){.root = files->root, .diagnostics = &asset->diagnostics};
        asset->model.id = ++store->last_id;
        import.model = &asset->model;
        import.arena = &asset->arena;
        import.asset = asset;
        if (!read_model(&import)) {
            asset->failed = true;
            diagnostics_explain_failure(&asset->diagnostics);
        }
    }
    arena_free(&import.scratch);
    return asset;
}
