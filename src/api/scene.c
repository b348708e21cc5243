#include "api/handles.h"

#include "load/format/rebase.h"
#include "load/format/schema.h"
#include "output/scene_json.h"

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

const char *urp_scene_file(const UrpScene *scene, size_t index) {
    const FileLog *log = &scene->loaded->used_files;
    return index < log->paths.count ? log->paths.items[index] : NULL;
}

const char *urp_scene_object_name(const UrpScene *scene, uint32_t id) {
    const Scene *data = &scene->loaded->scene;
    return id > 0 && id <= data->objects.count ? data->objects.items[id - 1].node.name : NULL;
}

// Frees `tree`, which is NULL after a failure.
static UrpStatus give_tree(UrpContext *context, cJSON *tree, UrpBytes *json) {
    Text text = {0};
    const bool made = tree != NULL;
    if (made) {
        scene_json_print(tree, &text);
    }
    cJSON_Delete(tree);
    return context_end_call_with(context, made, &text, json);
}

UrpStatus urp_scene_schema(UrpContext *context, UrpBytes *json) {
    context_begin_call(context);
    return give_tree(context, scene_schema(), json);
}

UrpStatus urp_scene_convert(UrpScene *scene, const char *path, UrpBytes *json) {
    Diagnostics *diagnostics = context_begin_call(scene->context);
    RebasedScene rebased = {0};
    document_rebase(&scene->loaded->document, path, &rebased, diagnostics);
    arena_free(&rebased.arena);
    return give_tree(scene->context, rebased.tree, json);
}

const char *const *urp_buffer_kinds(void) {
    return buffer_kind_names;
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
    return LIST_ADD(&scene->arena, scene->requests, request);
}

UrpStatus urp_scene_request_buffer(UrpScene *scene, const char *kind, const char *name) {
    Diagnostics *diagnostics = context_begin_call(scene->context);
    return context_end_call(scene->context, add_request(scene, kind, name, diagnostics));
}

bool scene_check(const UrpScene *scene, int32_t last_frame, Diagnostics *found) {
    CheckOptions options = scene->context->rules;
    options.requests = scene->requests.items;
    options.request_count = scene->requests.count;
    options.last_frame = last_frame;
    return check_scene(&scene->loaded->scene, &options, found);
}

UrpStatus urp_scene_check(UrpScene *scene, int32_t last_frame) {
    Diagnostics *diagnostics = context_begin_call(scene->context);
    return context_end_call(scene->context, scene_check(scene, last_frame, diagnostics));
}
