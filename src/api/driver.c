// A context's renderer: making it, using it and ending it, all on the GL thread.
#include "api/handles.h"

static void create_renderer(void *argument) {
    static const Backend backends[] = {[URP_BACKEND_AUTO] = BACKEND_AUTO,
                                       [URP_BACKEND_OSMESA] = BACKEND_OSMESA,
                                       [URP_BACKEND_EGL] = BACKEND_EGL};
    UrpContext *context = argument;
    pthread_mutex_t *fork_gate = asset_cache_fork_gate(context->assets);
    pthread_mutex_lock(fork_gate);
    context->renderer = renderer_create(backends[context->backend], &context->start_faults);
    pthread_mutex_unlock(fork_gate);
}

static bool can_draw(const UrpContext *context) {
    return (unsigned)context->backend < URP_BACKEND_NONE;
}

void urp_context_preload(UrpContext *context) {
    if (can_draw(context) && !gl_thread_is_lost(&context->gl_thread) && !context->starting &&
        !context->renderer) {
        thread_pool_start(asset_cache_threads(context->assets));
        context->starting = true;
        gl_thread_post(&context->gl_thread, create_renderer, context);
    }
}

static bool require_renderer(UrpContext *context) {
    if (!can_draw(context)) {
        return MISUSE(context, "this context cannot draw; create it with URP_BACKEND_AUTO");
    }
    if (gl_thread_is_lost(&context->gl_thread)) {
        return MISUSE(context, "this context was made before a fork; make a new one in the child");
    }
    urp_context_preload(context);
    gl_thread_wait(&context->gl_thread);
    context->starting = false;
    diagnostics_merge(&context->diagnostics, &context->start_faults);
    diagnostics_free(&context->start_faults);
    return context->renderer != NULL;
}

typedef struct Errand {
    UrpContext *context;
    RendererWork *work;
    void *argument;
    bool succeeded;
} Errand;

static void run_errand(void *argument) {
    Errand *errand = argument;
    UrpContext *context = errand->context;
    errand->succeeded = errand->work(context->renderer, errand->argument, &context->diagnostics);
}

bool context_use_renderer(UrpContext *context, RendererWork *work, void *argument) {
    if (!require_renderer(context)) {
        return false;
    }
    Errand errand = {.context = context, .work = work, .argument = argument};
    gl_thread_post(&context->gl_thread, run_errand, &errand);
    gl_thread_wait(&context->gl_thread);
    return errand.succeeded;
}

static void destroy_renderer(void *argument) {
    UrpContext *context = argument;
    renderer_destroy(context->renderer);
    diagnostics_free(&context->start_faults);
}

void context_close_renderer(UrpContext *context) {
    // In a forked child the driver would wait for threads that are gone, so it is left as it is.
    if (gl_thread_is_lost(&context->gl_thread)) {
        return;
    }
    if (context->starting || context->renderer) {
        gl_thread_post(&context->gl_thread, destroy_renderer, context);
    }
    gl_thread_stop(&context->gl_thread);
}

UrpStatus urp_context_driver(UrpContext *context, const UrpDriver **driver) {
    context_begin_call(context);
    const bool ready = require_renderer(context);
    if (ready) {
        const DriverInfo info = renderer_driver(context->renderer);
        context->driver = (UrpDriver){info.backend, info.renderer, info.version};
    }
    *driver = ready ? &context->driver : NULL;
    return context_end_call(context, ready);
}
