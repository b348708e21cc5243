#include "load/model/gltf/draco.h"

#include "base/library.h"
#include "io/path.h"
#include "load/model/gltf/buffers.h"

#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>

static const char *const MODULE_FOLDERS[] = {".", DRACO_MODULE_FROM_PROGRAM,
                                             DRACO_MODULE_FROM_LIBRARY};

// The real path of the program or shared library that holds this code. NULL if it is not known.
static const char *own_file(Arena *arena) {
    Dl_info info;
    struct link_map *object = NULL;
    const bool in_library =
        dladdr1((const void *)MODULE_FOLDERS, &info, (void **)&object, RTLD_DL_LINKMAP) &&
        *object->l_name;
    char *real = realpath(in_library ? object->l_name : "/proc/self/exe", NULL);
    const char *path = real ? arena_strdup(arena, real) : NULL;
    free(real);
    return path;
}

// It lies beside that file in a build tree, and in a folder of its own once installed.
static const DracoModule *open_module(Arena *arena) {
    typedef const DracoModule *Entry(void);
    const char *file = own_file(arena);
    const char *folder = file ? path_folder(file, arena) : NULL;
    for (size_t i = 0; folder && i < COUNT_OF(MODULE_FOLDERS); i++) {
        const char *path =
            arena_printf(arena, "%s/%s/" DRACO_MODULE_NAME, folder, MODULE_FOLDERS[i]);
        Entry *entry =
            path ? (Entry *)library_function(library_open(path, false), "urprender_draco_module")
                 : NULL;
        if (entry) {
            return entry();
        }
    }
    return NULL;
}

bool gltf_draco_open(Gltf *gltf, const cJSON *primitive, DracoPrimitive *draco) {
    const cJSON *json = gltf_extension(gltf, primitive, "KHR_draco_mesh_compression");
    const cJSON *positions = json ? gltf_follow(gltf, gltf_object(gltf, primitive, "attributes"),
                                                "POSITION", GLTF_ACCESSORS)
                                  : NULL;
    BufferView view;
    if (!json || gltf_member(positions, "bufferView") || !gltf_buffer_view(gltf, json, &view)) {
        return !gltf->failed;
    }
    gltf->draco = gltf->draco ? gltf->draco : open_module(&gltf->import->scratch);
    if (!gltf->draco) {
        return gltf_refuse(
            gltf, DIAG_MISSING_DEPENDENCY, json,
            "the model is compressed with Draco, and " DRACO_MODULE_NAME
            " or libdraco cannot be loaded; install libdraco, and urprender as a whole");
    }
    // Many primitives may name one block, so each decoding counts.
    if (!gltf_spend(gltf, json, view.bytes.size, 8)) {
        return false;
    }
    *draco = (DracoPrimitive){.module = gltf->draco, .ids = gltf_object(gltf, json, "attributes")};
    draco->geometry = draco->module->decode(view.bytes.data, view.bytes.size, &draco->counts);
    return draco->geometry || gltf_fault(gltf, json, "the Draco data is corrupt");
}

void gltf_draco_close(DracoPrimitive *draco) {
    if (draco->geometry) {
        draco->module->release(draco->geometry);
    }
    *draco = (DracoPrimitive){0};
}

Floats gltf_draco_attribute(Gltf *gltf, const DracoPrimitive *draco, const cJSON *attributes,
                            const char *name, Meaning meaning) {
    const uint32_t id = gltf_unsigned(gltf, draco->ids, name, GLTF_NONE);
    if (id == GLTF_NONE || !draco->geometry) {
        return gltf_accessor(gltf, attributes, name, meaning);
    }
    const cJSON *accessor = gltf_follow(gltf, attributes, name, GLTF_ACCESSORS);
    DracoLayout layout = {0};
    if (!draco->module->describe(draco->geometry, id, &layout) || layout.component == 0) {
        gltf_fault(gltf, draco->ids,
                   "the Draco data has no attribute %u of a type that glTF allows", id);
    }
    Arena arena = {0};
    uint8_t *values = accessor ? gltf_alloc(gltf, &arena, accessor, draco->counts.points,
                                            layout.width * sizeof(float))
                               : NULL;
    Floats floats = {0};
    if (values && draco->module->copy_values(draco->geometry, id, values)) {
        floats = gltf_packed_accessor(
            gltf, accessor, (Packed){values, draco->counts.points, layout.width, layout.component},
            meaning);
    } else if (values) {
        gltf_fault(gltf, draco->ids, "the Draco data is corrupt");
    }
    arena_free(&arena);
    return floats;
}

Indices gltf_draco_triangles(Gltf *gltf, const DracoPrimitive *draco) {
    uint32_t *corners = gltf_alloc(gltf, gltf->import->arena, draco->ids, draco->counts.triangles,
                                   3 * sizeof *corners);
    if (!corners) {
        return (Indices){0};
    }
    draco->module->copy_triangles(draco->geometry, corners);
    return (Indices){corners, draco->counts.triangles * 3};
}
