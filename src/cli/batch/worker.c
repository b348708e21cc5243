#include "cli/batch/worker.h"

#include "cli/batch/scene_diff.h"
#include "cli/options/configure.h"
#include "cli/process.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// A task on its way through the worker. Two take turns: one draws while the other is encoded.
typedef struct Slot {
    const Job *job;
    int socket;
    unsigned threads;
    Task task;
    UrpFrame *frame;
    UrpContext *encoder_context;
    Result result;
} Slot;

typedef struct Worker {
    const Job *job;
    UrpContext *context;
    UrpScene *scene; // the input last used; or NULL
    size_t input;
    Slot slots[2];
    pthread_t encoder;
    bool encoding;
    bool has_drawn;
} Worker;

// Keeps the messages of the call that returned `status`.
static bool collect(const Worker *worker, Slot *slot, UrpStatus status) {
    return collect_status(worker->context, status, &slot->result.diagnostics);
}

static Production production_of(Slot *slot, UrpContext *context) {
    return (Production){slot->job, &slot->task, context, &slot->result};
}

static bool uses_gl(const Job *job) {
    const Options *options = &job->options;
    return job_draws(job) || options->action == ACTION_INFO ||
           (options->action == ACTION_DIFF && !options->no_render);
}

// NULL after an error.
static UrpContext *open_context(Slot *slot, UrpBackend backend) {
    UrpContext *context = urp_context_create(backend, slot->threads);
    if (context && !options_apply(&slot->job->options, context, &slot->result.diagnostics)) {
        urp_context_destroy(context);
        return NULL;
    }
    return context;
}

static bool require_context(Worker *worker, Slot *slot) {
    const Job *job = worker->job;
    if (worker->context) {
        return true;
    }
    const UrpBackend backend = uses_gl(job) ? (UrpBackend)job->options.backend : URP_BACKEND_NONE;
    worker->context = open_context(slot, backend);
    // A diff often finds nothing to draw.
    if (worker->context && job->options.action != ACTION_DIFF) {
        urp_context_preload(worker->context);
    }
    return worker->context != NULL;
}

static bool request_buffers(Worker *worker, Slot *slot) {
    bool ok = true;
    LIST_EACH (const Save, save, worker->job->options.saves) {
        const char *kind = save_needs_buffer(save);
        if (kind) {
            ok &= collect(worker, slot, urp_scene_request_buffer(worker->scene, kind, save->name));
        }
    }
    return ok;
}

static void close_scene(Worker *worker) {
    urp_scene_destroy(worker->scene);
    worker->scene = NULL;
}

static bool open_scene(Worker *worker, Slot *slot) {
    if (worker->scene && worker->input == slot->task.input) {
        return true;
    }
    close_scene(worker);
    worker->input = slot->task.input;
    const Job *job = worker->job;
    const char *path = job->inputs.items[worker->input].path;
    UrpLoadOptions options = job_load_options(job);
    if (strcmp(path, "-") == 0) {
        options.json = bytes_of_text(&job->standard_input);
    }
    const UrpStatus status = urp_scene_open(worker->context, path, &options, &worker->scene);
    // The warnings of loading are part of what inspect prints.
    if (status == URP_OK && job->options.action == ACTION_INSPECT) {
        return true;
    }
    if (collect(worker, slot, status) && request_buffers(worker, slot)) {
        return true;
    }
    close_scene(worker);
    return false;
}

static bool open_input(Worker *worker, Slot *slot) {
    const Job *job = worker->job;
    const Production production = production_of(slot, worker->context);
    if (job->options.action == ACTION_INFO) {
        return produce_driver(&production);
    }
    if (job->options.action == ACTION_DIFF) {
        return produce_diff(&production);
    }
    if (!open_scene(worker, slot)) {
        return false;
    }
    slot->result.frame_count = urp_scene_frame_count(worker->scene);
    if (!produce_asset_list(&production, worker->scene)) {
        return false;
    }
    if (job->options.action == ACTION_CONVERT) {
        return produce_scene(&production, worker->scene);
    }
    if (job->options.action == ACTION_INSPECT) {
        return produce_description(&production, worker->scene);
    }
    const int32_t last_frame = job->options.frames.last != NOT_GIVEN ? job->options.frames.last : 0;
    return collect(worker, slot, urp_scene_check(worker->scene, last_frame));
}

static unsigned frame_flags(const Options *options) {
    const bool measures = options->overdraw_table || options->max_overdraw != NOT_GIVEN;
    return (options->alpha ? URP_FRAME_ALPHA : 0U) |
           (options->uninitialized == UNINITIALIZED_POISON ? URP_FRAME_POISON : 0U) |
           (options->trace_format == URP_TRACE_CHROME ? URP_FRAME_TIME_STEPS : 0U) |
           (options->ids == IDS_PER_NODE ? URP_FRAME_IDS_PER_NODE : 0U) |
           (options->transparent_depth ? URP_FRAME_TRANSPARENT_DEPTH : 0U) |
           (measures ? URP_FRAME_MEASURE_OVERDRAW : 0U);
}

static UrpStatus render(Worker *worker, UrpFrame *frame) {
    const Options *options = &worker->job->options;
    const UrpCamera *camera;
    // The driver is still starting, and will then want this much for each pixel.
    const size_t pixel_bytes = 22;
    if (!worker->has_drawn && urp_frame_camera(frame, NULL, &camera) == URP_OK) {
        process_warm_heap(pixel_bytes * (size_t)camera->width * (size_t)camera->height);
    }
    worker->has_drawn = true;
    return options->stop_at == NOT_GIVEN ? urp_frame_render(frame)
                                         : urp_frame_render_until(frame, (size_t)options->stop_at);
}

static bool make_frame(Worker *worker, Slot *slot) {
    const Options *options = &worker->job->options;
    if (!slot->frame) {
        slot->frame = urp_frame_create(worker->context, frame_flags(options));
    }
    if (!slot->frame || !open_scene(worker, slot) ||
        !collect(worker, slot, urp_frame_plan(slot->frame, worker->scene, slot->task.frame))) {
        return false;
    }
    if (slot->task.kind == TASK_DRAW && !collect(worker, slot, render(worker, slot->frame))) {
        return false;
    }
    const Production production = production_of(slot, worker->context);
    return produce_from_plan(&production, slot->frame);
}

static bool perform(Worker *worker, Slot *slot) {
    return result_add_parts(&slot->result, worker->job->outputs.count) &&
           require_context(worker, slot) &&
           (slot->task.kind == TASK_OPEN ? open_input(worker, slot) : make_frame(worker, slot));
}

static void reply(Slot *slot, bool succeeded) {
    slot->result.succeeded = succeeded;
    send_result(slot->socket, &slot->result);
    result_free(&slot->result);
}

static void *encode_and_reply(void *argument) {
    Slot *slot = argument;
    if (!slot->encoder_context) {
        slot->encoder_context = open_context(slot, URP_BACKEND_NONE);
    }
    const Production production = production_of(slot, slot->encoder_context);
    reply(slot, slot->encoder_context && produce_from_pixels(&production, slot->frame));
    return NULL;
}

// Until this returns, the socket is the encoder's to write to.
static void wait_for_encoder(Worker *worker) {
    if (worker->encoding) {
        pthread_join(worker->encoder, NULL);
        worker->encoding = false;
    }
}

static void serve(Worker *worker, int socket) {
    size_t turn = 0;
    while (receive_task(socket, &worker->slots[turn].task)) {
        Slot *slot = &worker->slots[turn];
        // Loading may fork, and a sanitizer's allocator, unlike the C library's, is not safe then.
        if (PROCESS_SANITIZED) {
            wait_for_encoder(worker);
        }
        const bool ok = perform(worker, slot);
        wait_for_encoder(worker);
        if (!ok || slot->task.kind != TASK_DRAW) {
            reply(slot, ok);
            continue;
        }
        send_drawn(socket);
        worker->encoding = pthread_create(&worker->encoder, NULL, encode_and_reply, slot) == 0;
        if (worker->encoding) {
            turn = 1 - turn;
        } else {
            encode_and_reply(slot);
        }
    }
    wait_for_encoder(worker);
}

_Noreturn void worker_main(const Job *job, int socket, unsigned threads) {
    if (uses_gl(job)) {
        process_prepare_driver(threads);
    }
    const Slot slot = {.job = job, .socket = socket, .threads = threads};
    Worker worker = {.job = job, .slots = {slot, slot}};
    serve(&worker, socket);
    // The kernel frees everything faster, so only a leak checker gains from tidying up.
    if (!PROCESS_SANITIZED) {
        _exit(EXIT_SUCCESS);
    }
    for (size_t i = 0; i < COUNT_OF(worker.slots); i++) {
        urp_frame_destroy(worker.slots[i].frame);
        urp_context_destroy(worker.slots[i].encoder_context);
    }
    close_scene(&worker);
    urp_context_destroy(worker.context);
    exit(EXIT_SUCCESS);
}
