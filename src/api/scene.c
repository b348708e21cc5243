#include "api/handles.h"

#include <stdlib.h>
#include <string.h>

static LoadOptions load_options(const UrpContext *context, const char *const *overrides) {
    LoadOptions options = {.asset_root = context->asset_root, .overrides = overrides};
    while (overrides && overrides[options.override_count]) {
        options.override_count++;
    }
    return options;
}

static UrpStatus adopt(UrpContext *context, LoadedScene *loaded, UrpScene **scene) {
    *scene = loaded ? malloc(sizeof **scene) : NULL;
    if (*scene) {
        **scene = (UrpScene){.context = context, .loaded = loaded};
    } else {
        loaded_scene_free(loaded);
    }
    const UrpStatus status = context_end_call(context, *scene != NULL);
    if (*scene) {
        diagnostics_merge(&(*scene)->load_warnings, &context->diagnostics);
    }
    return status;
}

UrpStatus urp_scene_load(UrpContext *context, const char *path, const char *const *overrides,
                         UrpScene **scene) {
    Diagnostics *diagnostics = context_begin_call(context);
    const LoadOptions options = load_options(context, overrides);
    return adopt(context, load_scene(path, &options, context->assets, diagnostics), scene);
}

UrpStatus urp_scene_parse(UrpContext *context, const char *json, size_t length, const char *path,
                          const char *const *overrides, UrpScene **scene) {
    Diagnostics *diagnostics = context_begin_call(context);
    const LoadOptions options = load_options(context, overrides);
    return adopt(context,
                 load_scene_text(json, length, path, &options, context->assets, diagnostics),
                 scene);
}

void urp_scene_destroy(UrpScene *scene) {
    if (!scene) {
        return;
    }
    while (scene->planned) {
        frame_drop_plan(scene->planned);
    }
    loaded_scene_free(scene->loaded);
    diagnostics_free(&scene->load_warnings);
    arena_free(&scene->arena);
    free(scene);
}

int32_t urp_scene_frame_count(const UrpScene *scene) {
    return scene->loaded->scene.frames;
}

static bool add_request(UrpScene *scene, const char *kind, const char *name,
                        Diagnostics *diagnostics) {
    size_t index = 0;
    while (buffer_kind_names[index] && strcmp(buffer_kind_names[index], kind) != 0) {
        index++;
    }
    if (!buffer_kind_names[index]) {
        return diagnose(diagnostics, DIAG_USAGE, (Location){0},
                        "no buffer is called \"%s\"; use a kind that --save takes", kind);
    }
    BufferRequest request;
    if (!plan_resolve_request(&scene->loaded->scene, (BufferKind)index, name, &request,
                              diagnostics)) {
        return false;
    }
    BufferRequest *slot = LIST_PUSH(&scene->arena, scene->requests);
    if (slot) {
        *slot = request;
    }
    return slot != NULL;
}

UrpStatus urp_scene_request_buffer(UrpScene *scene, const char *kind, const char *name) {
    Diagnostics *diagnostics = context_begin_call(scene->context);
    return context_end_call(scene->context, add_request(scene, kind, name, diagnostics));
}

UrpStatus urp_scene_check(UrpScene *scene, int32_t last_frame) {
    Diagnostics *diagnostics = context_begin_call(scene->context);
    CheckOptions options = scene->context->rules;
    options.requests = scene->requests.items;
    options.request_count = scene->requests.count;
    options.last_frame = last_frame;
    return context_end_call(scene->context,
                            check_scene(&scene->loaded->scene, &options, diagnostics));
}
