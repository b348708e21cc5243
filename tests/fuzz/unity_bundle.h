// Runs a whole Unity project that is packed into one string, for the fuzzer and the mutation sweep.
//
// Form feeds separate the files, which have fixed names in a fixed order. The asset at position N
// has the GUID that is the digit N 32 times over.
#pragma once

#include "load/load.h"
#include "plan/plan.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const bundle_folders[] = {"Assets", "ProjectSettings"};
static const char *const bundle_files[] = {
    "Assets/Level.unity",
    "Assets/Outer.prefab",
    "Assets/Inner.prefab",
    "Assets/Shared.asset", // materials, meshes, render textures, the pipeline and volume profiles
    "Assets/Look.shader",
    "Assets/Sheet.tga.meta",
    "Assets/Shape.gltf.meta",
    "ProjectSettings/GraphicsSettings.asset",
    "ProjectSettings/QualitySettings.asset",
    "ProjectSettings/TagManager.asset",
};
enum { BUNDLE_FILES_WITH_META = 5 };

// Two by two pixels, and one triangle. Their decoders have fuzzers of their own.
static const char bundle_image[] = "\0\0\2\0\0\0\0\0\0\0\0\0\2\0\2\0\30\0rgbrgbrgbrgb";
static const char bundle_model[] =
    "{\"asset\":{\"version\":\"2.0\"},\"scenes\":[{\"nodes\":[0]}],"
    "\"nodes\":[{\"name\":\"Hull\",\"mesh\":0,\"children\":[1]},{\"name\":\"Fin\",\"mesh\":0}],"
    "\"materials\":[{\"name\":\"Paint\"}],"
    "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0},\"material\":0}]}],"
    "\"accessors\":[{\"componentType\":5126,\"type\":\"VEC3\",\"count\":3,"
    "\"min\":[0,0,0],\"max\":[0,0,0]}]}";

typedef struct Bundle {
    char root[32];
    Arena arena;
    LIST(const char *) made; // parents first
} Bundle;

static inline const char *bundle_path(Bundle *bundle, const char *name, const char *suffix) {
    const char *path = arena_printf(&bundle->arena, "%s/%s%s", bundle->root, name, suffix);
    if (!path || !LIST_ADD(&bundle->arena, bundle->made, path)) {
        abort();
    }
    return path;
}

static inline void bundle_write(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) {
        abort();
    }
}

static inline void bundle_unpack(Bundle *bundle, const char *text, size_t size) {
    for (size_t i = 0; i < COUNT_OF(bundle_folders); i++) {
        mkdir(bundle_path(bundle, bundle_folders[i], ""), 0700);
    }
    bundle_write(bundle_path(bundle, "Assets/Sheet.tga", ""), bundle_image,
                 sizeof bundle_image - 1);
    bundle_write(bundle_path(bundle, "Assets/Shape.gltf", ""), bundle_model, strlen(bundle_model));
    for (size_t i = 0; i < COUNT_OF(bundle_files); i++) {
        const char *end = memchr(text, '\f', size);
        const size_t length = end ? (size_t)(end - text) : size;
        bundle_write(bundle_path(bundle, bundle_files[i], ""), text, length);
        if (i < BUNDLE_FILES_WITH_META) {
            char meta[] = "guid: 00000000000000000000000000000000";
            memset(meta + strlen("guid: "), '0' + (int)i, 32);
            bundle_write(bundle_path(bundle, bundle_files[i], ".meta"), meta, strlen(meta));
        }
        if (!end) {
            break;
        }
        text = end + 1;
        size -= length + 1;
    }
}

// Whether an error is one that a Unity project may cause. Any other means that the importer wrote
// a scene which the reader refuses, or failed without saying why.
static inline bool bundle_may_cause(DiagnosticId id) {
    return diagnostic_kind(id)->severity == SEVERITY_WARNING || id == DIAG_SYNTAX ||
           id == DIAG_UNSUPPORTED || id == DIAG_UNREADABLE_FILE || id == DIAG_CYCLE ||
           id == DIAG_LIMIT || id == DIAG_ENCODING;
}

typedef enum BundleResult { BUNDLE_PLANNED, BUNDLE_REFUSED, BUNDLE_MISHANDLED } BundleResult;

static inline BundleResult bundle_load(Bundle *bundle) {
    Diagnostics diagnostics = {0};
    AssetCache *cache = asset_cache_create(false, 1);
    const char *path = arena_printf(&bundle->arena, "%s/%s", bundle->root, bundle_files[0]);
    LoadedScene *loaded =
        load_scene(path, &(LoadOptions){.asset_root = bundle->root}, cache, &diagnostics);
    Plan *plan = loaded ? plan_build(&loaded->scene, 0, &(PlanOptions){0}, &diagnostics) : NULL;
    BundleResult result = plan                          ? BUNDLE_PLANNED
                          : diagnostics.error_count > 0 ? BUNDLE_REFUSED
                                                        : BUNDLE_MISHANDLED;
    LIST_EACH (const Diagnostic, diagnostic, diagnostics.list) {
        if (!bundle_may_cause(diagnostic->id)) {
            fprintf(stderr, "%s: %s\n", diagnostic_kind(diagnostic->id)->id, diagnostic->message);
            result = BUNDLE_MISHANDLED;
        }
    }
    plan_free(plan);
    loaded_scene_free(loaded);
    asset_cache_destroy(cache);
    diagnostics_free(&diagnostics);
    return result;
}

// Loads and plans the project in a folder of its own, which it then removes.
static inline BundleResult bundle_run(const char *text, size_t size) {
    Bundle bundle = {.root = "/tmp/urprender-unity-XXXXXX"};
    if (!mkdtemp(bundle.root)) {
        abort();
    }
    bundle_unpack(&bundle, text, size);
    const BundleResult result = bundle_load(&bundle);
    while (bundle.made.count > 0) {
        remove(bundle.made.items[--bundle.made.count]);
    }
    rmdir(bundle.root);
    arena_free(&bundle.arena);
    return result;
}
