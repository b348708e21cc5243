#include "api/handles.h"

#include "base/cpus.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *urp_version(void) {
    return URPRENDER_VERSION;
}

UrpContext *urp_context_create(UrpBackend backend, unsigned threads) {
    UrpContext *context = calloc(1, sizeof *context);
    if (!context) {
        return NULL;
    }
    context->backend = backend;
    context->assets =
        asset_cache_create(backend != URP_BACKEND_NONE, threads ? threads : usable_cpu_count());
    if (!context->assets) {
        free(context);
        return NULL;
    }
    return context;
}

void urp_context_destroy(UrpContext *context) {
    if (!context) {
        return;
    }
    context_close_renderer(context);
    asset_cache_destroy(context->assets);
    diagnostics_free(&context->diagnostics);
    text_free(&context->formatted);
    text_free(&context->bytes);
    unity_projects_free(&context->projects);
    config_free(&context->config);
    baseline_free(&context->baseline);
    arena_free(&context->listing);
    free(context->asset_root);
    free(context);
}

static char *resolve_folder(const char *folder, Diagnostics *diagnostics) {
    char *resolved = realpath(folder, NULL);
    struct stat status;
    if (resolved && stat(resolved, &status) == 0 && S_ISDIR(status.st_mode)) {
        return resolved;
    }
    diagnose(diagnostics, DIAG_USAGE, (Location){0},
             "the asset root %s cannot be used: %s; name a folder that exists", folder,
             strerror(resolved ? ENOTDIR : errno));
    free(resolved);
    return NULL;
}

UrpStatus urp_context_set_asset_root(UrpContext *context, const char *folder) {
    Diagnostics *diagnostics = context_begin_call(context);
    char *root = folder ? resolve_folder(folder, diagnostics) : NULL;
    if (folder && !root) {
        return context_end_call(context, false);
    }
    free(context->asset_root);
    context->asset_root = root;
    return context_end_call(context, true);
}

UrpStatus urp_context_disable_rule(UrpContext *context, const char *id) {
    Diagnostics *diagnostics = context_begin_call(context);
    return context_end_call(context, check_disable(&context->rules, id, diagnostics));
}

UrpStatus urp_context_set_baseline(UrpContext *context, const char *path) {
    const Files files = {.root = context->asset_root, .diagnostics = context_begin_call(context)};
    baseline_free(&context->baseline);
    const bool ok = !path || (files_require(&files, path, (Location){0}) &&
                              baseline_read(&context->baseline, path, files.diagnostics));
    if (!ok) {
        baseline_free(&context->baseline);
    }
    return context_end_call(context, ok);
}

UrpStatus urp_context_configure(UrpContext *context, const char *path) {
    const Files files = {.root = context->asset_root, .diagnostics = context_begin_call(context)};
    config_free(&context->config);
    const bool ok = !path || config_read(&context->config, &files, path);
    if (!ok) {
        config_free(&context->config);
    }
    return context_end_call(context, ok);
}

const UrpSetting *urp_context_setting(const UrpContext *context, size_t index) {
    return index < context->config.settings.count ? &context->config.settings.items[index] : NULL;
}

UrpStatus urp_config_schema(UrpContext *context, UrpBytes *json) {
    context_begin_call(context);
    return context_end_call_with_tree(context, config_schema(), json);
}
