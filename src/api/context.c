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

static void finish_preload(UrpContext *context) {
    Preload *preload = &context->preload;
    sem_post(&preload->may_end);
    pthread_join(preload->thread, NULL);
    sem_destroy(&preload->may_end);
    context->renderer = preload->renderer;
    diagnostics_merge(&context->diagnostics, &preload->diagnostics);
    diagnostics_free(&preload->diagnostics);
    *preload = (Preload){0};
}

void urp_context_destroy(UrpContext *context) {
    if (!context) {
        return;
    }
    if (context->preload.running) {
        finish_preload(context);
    }
    renderer_destroy(context->renderer);
    asset_cache_destroy(context->assets);
    diagnostics_free(&context->diagnostics);
    text_free(&context->formatted);
    free(context->asset_root);
    free(context);
}

Diagnostics *context_begin_call(UrpContext *context) {
    diagnostics_free(&context->diagnostics);
    return &context->diagnostics;
}

// Loaders warn too, and know nothing of the rules that are switched off.
static void drop_disabled(UrpContext *context) {
    Diagnostics *diagnostics = &context->diagnostics;
    size_t kept = 0;
    LIST_EACH (const Diagnostic, diagnostic, diagnostics->list) {
        if (!context->rules.disabled[diagnostic->id]) {
            diagnostics->list.items[kept++] = *diagnostic;
        }
    }
    diagnostics->list.count = kept;
}

UrpStatus context_end_call(UrpContext *context, bool ok) {
    Diagnostics *diagnostics = &context->diagnostics;
    drop_disabled(context);
    if (ok) {
        return URP_OK;
    }
    diagnostics_explain_failure(diagnostics);
    return diagnostics->fault == FAULT_SYSTEM ? URP_SYSTEM_FAILED : URP_BAD_INPUT;
}

const UrpMessage *urp_context_message(UrpContext *context, size_t index) {
    if (index >= context->diagnostics.list.count) {
        return NULL;
    }
    const Diagnostic *diagnostic = &context->diagnostics.list.items[index];
    const DiagnosticKind *kind = diagnostic_kind(diagnostic->id);
    text_free(&context->formatted);
    diagnostic_format(diagnostic, &context->formatted);
    context->message = (UrpMessage){
        .id = kind->id,
        .is_error = kind->severity == SEVERITY_ERROR,
        .file = diagnostic->location.file,
        .line = diagnostic->location.line,
        .column = diagnostic->location.column,
        .path = diagnostic->location.path,
        .text = diagnostic->message,
        .formatted = text_string(&context->formatted),
    };
    return &context->message;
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

static Renderer *create_renderer(UrpBackend backend, Diagnostics *diagnostics) {
    switch (backend) {
    case URP_BACKEND_AUTO:
        return renderer_create(BACKEND_AUTO, diagnostics);
    case URP_BACKEND_OSMESA:
        return renderer_create(BACKEND_OSMESA, diagnostics);
    case URP_BACKEND_EGL:
        return renderer_create(BACKEND_EGL, diagnostics);
    default:
        diagnose(diagnostics, DIAG_USAGE, (Location){0},
                 "this context cannot draw; create it with URP_BACKEND_AUTO");
        return NULL;
    }
}

static void *run_preload(void *argument) {
    UrpContext *context = argument;
    pthread_mutex_t *fork_gate = asset_cache_fork_gate(context->assets);
    pthread_mutex_lock(fork_gate);
    context->preload.renderer = create_renderer(context->backend, &context->preload.diagnostics);
    pthread_mutex_unlock(fork_gate);
    // Ending a thread takes locks too, just when a fork that waited at the gate would go ahead.
    while (sem_wait(&context->preload.may_end) != 0 && errno == EINTR) {
    }
    return NULL;
}

void urp_context_preload(UrpContext *context) {
    Preload *preload = &context->preload;
    if (!context->renderer && !preload->running && context->backend != URP_BACKEND_NONE) {
        asset_cache_start_threads(context->assets);
        preload->running = sem_init(&preload->may_end, 0, 0) == 0 &&
                           pthread_create(&preload->thread, NULL, run_preload, context) == 0;
    }
}

Renderer *context_renderer(UrpContext *context) {
    if (context->preload.running) {
        finish_preload(context);
    } else if (!context->renderer) {
        context->renderer = create_renderer(context->backend, &context->diagnostics);
    }
    return context->renderer;
}

UrpStatus urp_context_driver(UrpContext *context, const UrpDriver **driver) {
    context_begin_call(context);
    const Renderer *renderer = context_renderer(context);
    *driver = NULL;
    if (renderer) {
        const DriverInfo info = renderer_driver(renderer);
        context->driver = (UrpDriver){info.backend, info.renderer, info.version};
        *driver = &context->driver;
    }
    return context_end_call(context, renderer != NULL);
}
