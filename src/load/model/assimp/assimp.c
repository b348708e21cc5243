#include "load/model/assimp/assimp.h"

#include "io/path.h"
#include "load/model/assimp/file_io.h"
#include "load/model/assimp/isolate.h"
#include "load/model/assimp/library.h"
#include "load/model/assimp/receive.h"
#include "load/model/assimp/send.h"

#include <string.h>

#include <assimp/config.h>
#include <assimp/postprocess.h>

// The child's limits: a base, and more for a larger file.
enum { BASE_SECONDS = 10, BYTES_PER_SECOND = 1 << 20, BASE_MEMORY = 1 << 30, MEMORY_PER_BYTE = 64 };

typedef struct Request {
    AssimpLibrary library;
    const ModelImport *import;
    Bytes file;
} Request;

static const struct aiScene *import_scene(const Request *request, AssimpFiles *files) {
    const AssimpLibrary *library = &request->library;
    struct aiPropertyStore *settings = library->create_settings();
    library->set_integer(settings, AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, 1);
    library->set_integer(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    assimp_files_connect(files);
    return library->import_file(files->model_name, aiProcess_Triangulate, &files->io, settings);
}

static bool send_scene(Sender *sender, const AssimpFiles *files) {
    const struct aiScene *scene = sender->scene;
    // The header goes first, but the meshes are counted as they are sent.
    WireModel header = {0};
    wire_put(sender->wire, &header, 1, sizeof header);
    for (size_t i = 0; i < files->opened.count; i++) {
        wire_put_string(sender->wire, files->opened.items[i]);
    }
    send_images(sender);
    if (!send_materials(sender) || !collect_nodes(sender) || !send_meshes_and_nodes(sender) ||
        !send_clips(sender) || sender->wire->failed) {
        return false;
    }
    header = (WireModel){(uint32_t)files->opened.count,
                         scene->mNumTextures,
                         scene->mNumMaterials,
                         sender->mesh_count,
                         (uint32_t)sender->nodes.count,
                         scene->mNumAnimations,
                         sender->unit_scale};
    wire_replace_first(sender->wire, &header, sizeof header);
    return true;
}

static bool import_in_child(const void *context, Text *result, Diagnostics *diagnostics) {
    const Request *request = context;
    const char *path = request->import->path;
    const char *name = path_name(path);
    const char *extension = strrchr(name, '.');
    Arena arena = {0};
    AssimpFiles files = {.files = {.root = request->import->files.root, .diagnostics = diagnostics},
                         .folder = request->import->folder,
                         .model_name = arena_printf(&arena, ASSIMP_MODEL_STEM "%s", extension),
                         .fallback_library =
                             arena_printf(&arena, "%.*s.mtl", (int)(extension - name), name),
                         .model = request->file,
                         .arena = &arena};
    const struct aiScene *scene = arena.exhausted ? NULL : import_scene(request, &files);
    if (diagnostics->error_count > 0 || arena.exhausted) {
        return false;
    }
    if (!scene || !scene->mRootNode) {
        const char *cause = request->library.last_error();
        // Running into the memory limit is explained by the caller.
        return !strstr(cause, "bad_alloc") &&
               diagnose(diagnostics, DIAG_INVALID_ASSET, (Location){0},
                        "cannot read \"%s\" (%s); export it again", path,
                        strstr(cause, ASSIMP_MODEL_STEM) ? "it is not in that format" : cause);
    }
    if (files.missing && files.opened.count == 0) {
        diagnose(diagnostics, DIAG_NOT_REPRODUCED, (Location){0},
                 "\"%s\" is drawn in plain grey because \"%s\" is missing; put it beside the model",
                 path, files.missing);
    }
    Sender sender = {.scene = scene,
                     .path = path,
                     .is_fbx = path_has_extension(path, ".fbx"),
                     .binds_to_parent = request->library.major_version() == 5 &&
                                        request->library.minor_version() == 4,
                     .wire = result,
                     .arena = &arena,
                     .diagnostics = diagnostics};
    return send_scene(&sender, &files);
}

bool assimp_read(ModelImport *import) {
    Request request = {.import = import};
    Diagnostics *diagnostics = import->files.diagnostics;
    if (!asset_note_source(import->asset, import->path) ||
        !assimp_read_file(&import->files, import->path, &import->scratch, &request.file) ||
        !assimp_open_library(&request.library, diagnostics)) {
        return false;
    }
    const IsolatedJob job = {.work = import_in_child,
                             .context = &request,
                             .name = import->path,
                             .seconds =
                                 BASE_SECONDS + (unsigned)(request.file.size / BYTES_PER_SECOND),
                             .memory = BASE_MEMORY + MEMORY_PER_BYTE * request.file.size,
                             .fork_gate = &import->store->fork_gate};
    Bytes blocks;
    return run_isolated(&job, import->arena, &blocks, diagnostics) && receive_model(import, blocks);
}
