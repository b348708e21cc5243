// Finding scenes and loading them.
#include "api/handles.h"

#include "base/limits.h"
#include "io/path.h"
#include "load/folder.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

bool urp_path_is_scene(const char *path) {
    return is_scene_path(path);
}

UrpStatus urp_folder_list(UrpContext *context, const char *folder, bool all_scenes,
                          const char *const **paths) {
    const Files files = {.root = context->asset_root, .diagnostics = context_begin_call(context)};
    Arena *arena = &context->listing;
    arena_free(arena);
    ScenePaths found = {0};
    ScenePaths kept = {0};
    bool ok = folder_list_scenes(folder, all_scenes, &files, &context->projects, arena, &found);
    for (size_t i = 0; ok && i < found.count; i++) {
        const char *path = found.items[i];
        if (!config_excludes(&context->config, path_join(folder, path, arena), arena)) {
            ok = LIST_ADD(arena, kept, path);
        }
    }
    ok = ok && LIST_ADD(arena, kept, NULL) && !arena->exhausted;
    *paths = ok ? kept.items : NULL;
    return context_end_call(context, ok);
}

static size_t count_strings(const char *const *strings) {
    size_t count = 0;
    while (strings && strings[count]) {
        count++;
    }
    return count;
}

static bool is_frame_count(int32_t count) {
    return count >= 0 && count <= LIMIT_FRAMES;
}

static bool check_view(UrpContext *context, const UrpLoadOptions *given) {
    const bool has_list = given->views_file || given->view_count != 0;
    const int sequences =
        (given->turntable != 0) + (given->views_file != NULL) + (given->view_count != 0);
    const bool is_framed = given->has_view || given->focus || given->up != URP_UP_DEFAULT ||
                           given->orthographic || sequences > 0;
    if (!isfinite(given->azimuth) || !(fabsf(given->elevation) <= 90) ||
        !(isfinite(given->time) && given->time >= 0) || (unsigned)given->up > URP_UP_NEGATIVE_Z ||
        !is_frame_count(given->turntable) || !is_frame_count(given->view_count)) {
        return MISUSE(context,
                      "a view's option is out of range; keep the elevation within 90 degrees, the "
                      "time from 0 on, and counts within 0 to %d",
                      LIMIT_FRAMES);
    }
    if (sequences > 1 || (has_list && given->has_view) || (is_framed && given->camera)) {
        return MISUSE(context, "the options choose the camera in two ways; keep one");
    }
    return true;
}

// In the scene, a relative path would start from the input's folder.
static const char *absolute_path(const char *path, Arena *arena) {
    char current[PATH_MAX];
    return path && getcwd(current, sizeof current) ? path_join(current, path, arena) : path;
}

static ViewOptions view_options(const UrpLoadOptions *given, Arena *scratch) {
    _Static_assert((int)URP_UP_NEGATIVE_Z == (int)UP_NEGATIVE_Z, "one is cast to the other");
    return (ViewOptions){
        .has_view = given->has_view,
        .azimuth = given->azimuth,
        .elevation = given->elevation,
        .focus = given->focus,
        .up = (UpAxis)given->up,
        .orthographic = given->orthographic,
        .turntable = given->turntable,
        .views_file = given->views_file,
        .view_count = given->view_count,
        .seed = given->seed,
        .hdri = absolute_path(given->hdri, scratch),
        .ground = given->ground,
        .has_time = given->has_time,
        .time = given->time,
        .clip = given->clip,
        .variant = given->variant,
    };
}

static LoadedScene *load(UrpContext *context, const char *path, const UrpLoadOptions *given,
                         Arena *scratch) {
    ConfigWords additive = {0};
    if (path_has_extension(path, ".unity")) {
        config_add_additive(&context->config, path, &additive, scratch);
    }
    for (size_t i = 0; i < count_strings(given->additive); i++) {
        (void)LIST_ADD(scratch, additive, given->additive[i]);
    }
    const LoadOptions options = {
        .asset_root = context->asset_root,
        .overrides = given->overrides,
        .override_count = count_strings(given->overrides),
        .additive = additive.items,
        .additive_count = additive.count,
        .blender = given->blender,
        .projects = &context->projects,
        .view = view_options(given, scratch),
        .camera = given->camera,
    };
    if (scratch->exhausted) {
        return NULL;
    }
    return given->json.data ? load_scene_text(given->json.data, given->json.size, path, &options,
                                              context->assets, &context->diagnostics)
                            : load_scene(path, &options, context->assets, &context->diagnostics);
}

static UrpStatus adopt(UrpContext *context, LoadedScene *loaded, UrpScene **scene) {
    *scene = loaded ? malloc(sizeof **scene) : NULL;
    if (!*scene) {
        loaded_scene_free(loaded);
        return context_end_call(context, false);
    }
    **scene = (UrpScene){.context = context, .loaded = loaded};
    diagnostics_merge(&(*scene)->load_warnings, &context->diagnostics);
    const UrpStatus status = context_end_call(context, (*scene)->load_warnings.fault == FAULT_NONE);
    if (status != URP_OK) {
        urp_scene_destroy(*scene);
        *scene = NULL;
    }
    return status;
}

UrpStatus urp_scene_open(UrpContext *context, const char *path, const UrpLoadOptions *options,
                         UrpScene **scene) {
    context_begin_call(context);
    UrpLoadOptions copy;
    Arena scratch = {0};
    const bool understood =
        context_copy_options(context, &copy, sizeof copy, options) && check_view(context, &copy);
    LoadedScene *loaded = understood ? load(context, path, &copy, &scratch) : NULL;
    arena_free(&scratch);
    return adopt(context, loaded, scene);
}

UrpStatus urp_scene_load(UrpContext *context, const char *path, const char *const *overrides,
                         UrpScene **scene) {
    const UrpLoadOptions options = {.size = sizeof options, .overrides = overrides};
    return urp_scene_open(context, path, &options, scene);
}

UrpStatus urp_scene_parse(UrpContext *context, const char *json, size_t length, const char *path,
                          const char *const *overrides, UrpScene **scene) {
    const UrpLoadOptions options = {
        .size = sizeof options, .json = {json ? json : "", length}, .overrides = overrides};
    return urp_scene_open(context, path, &options, scene);
}
