#include "cli/worker.h"

#include "cli/process.h"
#include "cli/products.h"
#include "output/trace.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// A task on its way through the worker. Two take turns: one draws while the other is encoded.
typedef struct Lane {
    const Job *job;
    int socket;
    Task task;
    UrpFrame *frame;
    Result result;
} Lane;

typedef struct Worker {
    const Job *job;
    unsigned threads;
    UrpContext *context;
    UrpScene *scene; // the input last used; or NULL
    size_t input;
    Lane lanes[2];
    pthread_t encoder;
    bool encoding;
} Worker;

// Keeps the messages of the call that returned `status`.
static bool went_well(const Worker *worker, Lane *lane, UrpStatus status) {
    diagnostics_merge(&lane->result.diagnostics, &worker->context->diagnostics);
    return status == URP_OK;
}

static bool uses_gl(const Job *job) {
    return job_draws(job) || job->options.action == ACTION_INFO;
}

static bool open_context(Worker *worker, Lane *lane) {
    const Options *options = &worker->job->options;
    const UrpBackend backend =
        uses_gl(worker->job) ? (UrpBackend)options->backend : URP_BACKEND_NONE;
    UrpContext *context = urp_context_create(backend, worker->threads);
    worker->context = context;
    bool ok = context &&
              went_well(worker, lane, urp_context_set_asset_root(context, options->asset_root));
    LIST_EACH (const char *, id, options->disabled_rules) {
        ok = ok && went_well(worker, lane, urp_context_disable_rule(context, *id));
    }
    if (!ok) {
        urp_context_destroy(context);
        worker->context = NULL;
        return false;
    }
    urp_context_preload(context);
    return true;
}

static bool request_buffers(Worker *worker, Lane *lane) {
    bool ok = true;
    LIST_EACH (const Save, save, worker->job->options.saves) {
        if (strcmp(save->kind, SAVE_CAMERA) != 0) {
            ok &= went_well(worker, lane,
                            urp_scene_request_buffer(worker->scene, save->kind, save->name));
        }
    }
    return ok;
}

static void close_scene(Worker *worker) {
    urp_scene_destroy(worker->scene);
    worker->scene = NULL;
}

static bool open_scene(Worker *worker, Lane *lane) {
    if (worker->scene && worker->input == lane->task.input) {
        return true;
    }
    close_scene(worker);
    worker->input = lane->task.input;
    const Job *job = worker->job;
    const char *path = job->options.inputs.items[worker->input];
    const char *const *overrides = job->options.overrides.items;
    const Text *piped = &job->standard_input;
    const UrpStatus status = strcmp(path, "-") == 0
                                 ? urp_scene_parse(worker->context, text_string(piped),
                                                   piped->length, path, overrides, &worker->scene)
                                 : urp_scene_load(worker->context, path, overrides, &worker->scene);
    if (went_well(worker, lane, status) && request_buffers(worker, lane)) {
        return true;
    }
    close_scene(worker);
    return false;
}

static bool open_input(Worker *worker, Lane *lane) {
    const Job *job = worker->job;
    if (job->options.action == ACTION_INFO) {
        const UrpDriver *driver = NULL;
        return went_well(worker, lane, urp_context_driver(worker->context, &driver)) &&
               produce_driver(driver, &lane->result);
    }
    if (!open_scene(worker, lane)) {
        return false;
    }
    lane->result.frame_count = urp_scene_frame_count(worker->scene);
    if (!produce_asset_list(worker->scene, &lane->result)) {
        return false;
    }
    if (job->options.action == ACTION_CONVERT) {
        return produce_scene(job, &lane->task, worker->scene, &lane->result);
    }
    const int32_t last_frame = job->options.frames.last != NOT_GIVEN ? job->options.frames.last : 0;
    return went_well(worker, lane, urp_scene_check(worker->scene, last_frame));
}

static unsigned frame_flags(const Options *options) {
    const bool measures = options->overdraw_table || options->max_overdraw != NOT_GIVEN;
    return (options->alpha ? URP_FRAME_ALPHA : 0U) |
           (options->uninitialized == UNINITIALIZED_POISON ? URP_FRAME_POISON : 0U) |
           (options->trace_format == TRACE_CHROME ? URP_FRAME_TIME_STEPS : 0U) |
           (measures ? URP_FRAME_MEASURE_OVERDRAW : 0U);
}

static UrpStatus render(const Options *options, UrpFrame *frame) {
    return options->stop_at == NOT_GIVEN ? urp_frame_render(frame)
                                         : urp_frame_render_until(frame, (size_t)options->stop_at);
}

static bool draw_frame(Worker *worker, Lane *lane) {
    const Options *options = &worker->job->options;
    const char *html = NULL; // the frame keeps it too
    return went_well(worker, lane, render(options, lane->frame)) &&
           (!options->report || went_well(worker, lane, urp_frame_report(lane->frame, &html)));
}

static bool make_frame(Worker *worker, Lane *lane) {
    const Options *options = &worker->job->options;
    if (!lane->frame) {
        lane->frame = urp_frame_create(worker->context, frame_flags(options));
    }
    return lane->frame && open_scene(worker, lane) &&
           went_well(worker, lane, urp_frame_plan(lane->frame, worker->scene, lane->task.frame)) &&
           (lane->task.kind == TASK_PLAN || draw_frame(worker, lane)) &&
           produce_from_plan(worker->job, &lane->task, lane->frame, &lane->result);
}

static bool perform(Worker *worker, Lane *lane) {
    return result_add_parts(&lane->result, worker->job->outputs.count) &&
           (worker->context || open_context(worker, lane)) &&
           (lane->task.kind == TASK_OPEN ? open_input(worker, lane) : make_frame(worker, lane));
}

static void reply(Lane *lane, bool succeeded) {
    lane->result.succeeded = succeeded;
    send_result(lane->socket, &lane->result);
    result_free(&lane->result);
}

static void *encode_and_reply(void *argument) {
    Lane *lane = argument;
    reply(lane, produce_from_pixels(lane->job, &lane->task, lane->frame, &lane->result));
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
    while (receive_task(socket, &worker->lanes[turn].task)) {
        Lane *lane = &worker->lanes[turn];
        // Loading may fork, and a sanitizer's allocator, unlike the C library's, is not safe then.
        if (PROCESS_SANITIZED) {
            wait_for_encoder(worker);
        }
        const bool ok = perform(worker, lane);
        wait_for_encoder(worker);
        if (!ok || lane->task.kind != TASK_DRAW) {
            reply(lane, ok);
            continue;
        }
        send_drawn(socket);
        worker->encoding = pthread_create(&worker->encoder, NULL, encode_and_reply, lane) == 0;
        if (worker->encoding) {
            turn = 1 - turn;
        } else {
            encode_and_reply(lane);
        }
    }
    wait_for_encoder(worker);
}

_Noreturn void worker_main(const Job *job, int socket, unsigned threads) {
    if (uses_gl(job)) {
        process_prepare_driver(threads);
    }
    const Lane lane = {.job = job, .socket = socket};
    Worker worker = {.job = job, .threads = threads, .lanes = {lane, lane}};
    serve(&worker, socket);
    // The kernel frees everything faster, so only a leak checker gains from tidying up.
    if (!PROCESS_SANITIZED) {
        _exit(EXIT_SUCCESS);
    }
    urp_frame_destroy(worker.lanes[0].frame);
    urp_frame_destroy(worker.lanes[1].frame);
    close_scene(&worker);
    urp_context_destroy(worker.context);
    exit(EXIT_SUCCESS);
}
