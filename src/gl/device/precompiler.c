#include "gl/device/precompiler.h"

#include "base/cpus.h"
#include "base/thread_pool.h"
#include "gl/context/shader_cache.h"
#include "gl/device/device.h"

#include <stdlib.h>

typedef enum JobState { JOB_WAITING, JOB_RUNNING, JOB_COMPILED, JOB_WITHDRAWN } JobState;

typedef struct CompileJob {
    DrawPipeline pipeline;
    ProgramBinary binary;
    JobState state;
    bool is_split;   // the thread compiles only the vertex stage, and the draw the rest
    bool is_claimed; // by a draw; only the drawing thread looks at this
    struct CompileJob *older;
} CompileJob;

// The newest; or the oldest, for a thread that starts while the frame is far from needing it.
static CompileJob *find_waiting(const Precompiler *precompiler, bool oldest) {
    CompileJob *found = NULL;
    for (CompileJob *job = precompiler->newest; job && (oldest || !found); job = job->older) {
        found = job->state == JOB_WAITING ? job : found;
    }
    return found;
}

// Marks `done` as compiled, unless it is NULL, and waits for another job. NULL when none is left.
static CompileJob *next_job(Precompiler *precompiler, CompileJob *done) {
    pthread_mutex_lock(&precompiler->lock);
    if (done) {
        done->state = JOB_COMPILED;
        pthread_cond_broadcast(&precompiler->changed);
    }
    CompileJob *job;
    for (;;) {
        job = find_waiting(precompiler, done == NULL);
        if (job || precompiler->complete) {
            break;
        }
        pthread_cond_wait(&precompiler->changed, &precompiler->lock);
    }
    if (job) {
        job->state = JOB_RUNNING;
    }
    pthread_mutex_unlock(&precompiler->lock);
    return job;
}

static void *compile_jobs(void *argument) {
    Precompiler *precompiler = argument;
    Diagnostics ignored = {0};
    Device *device = calloc(1, sizeof *device);
    const Backend backend = precompiler->backend == &egl_backend ? BACKEND_EGL : BACKEND_OSMESA;
    if (device && device_open(device, backend, &ignored)) {
        device->color_space = precompiler->color_space;
        for (CompileJob *job = NULL; (job = next_job(precompiler, job));) {
            const DrawPipeline pipeline =
                job->is_split ? pipeline_vertex_stage(job->pipeline) : job->pipeline;
            pipeline_compile(&pipeline, &job->binary, device);
        }
    }
    if (device) {
        device_close(device);
    }
    free(device);
    diagnostics_free(&ignored);
    return NULL;
}

static size_t spare_cores(const Device *device) {
    // Where memory is limited, more contexts could be what ends the process.
    if (address_space_is_limited()) {
        return 0;
    }
    const unsigned cores = device->thread_count;
    return cores > MAX_COMPILING_THREADS ? MAX_COMPILING_THREADS : cores - 1;
}

bool precompiler_start(Device *device) {
    Precompiler *precompiler = &device->precompiler;
    const bool cache_is_warm = precompiler->has_rehearsed && !precompiler->cache_is_cold;
    const size_t thread_limit = cache_is_warm ? 0 : spare_cores(device);
    if (thread_limit == 0) {
        return false;
    }
    // Mesa offers program binaries only when it has a disk cache.
    GLint binary_formats = 0;
    device->gl.GetIntegerv(GL_NUM_PROGRAM_BINARY_FORMATS, &binary_formats);
    if (binary_formats == 0) {
        return false;
    }
    *precompiler = (Precompiler){.rehearsing = true,
                                 .has_rehearsed = true,
                                 .backend = device->context.backend,
                                 .color_space = device->color_space,
                                 .thread_limit = thread_limit,
                                 .active = true};
    pthread_mutex_init(&precompiler->lock, NULL);
    pthread_cond_init(&precompiler->changed, NULL);
    return true;
}

static void add_thread(Precompiler *precompiler) {
    if (precompiler->thread_count < precompiler->thread_limit &&
        thread_start(&precompiler->threads[precompiler->thread_count], compile_jobs, precompiler)) {
        precompiler->thread_count++;
    }
}

static bool add_job(Device *device, const DrawPipeline *pipeline) {
    Precompiler *precompiler = &device->precompiler;
    Arena *arena = &precompiler->arena;
    CompileJob *job = ARENA_NEW(arena, CompileJob);
    if (!job || !program_binary(device, arena, &job->binary) ||
        !map_put(&precompiler->jobs, arena, pipeline, pipeline_size(pipeline), job)) {
        return false;
    }
    job->pipeline = *pipeline;
    pthread_mutex_lock(&precompiler->lock);
    job->older = precompiler->newest;
    precompiler->newest = job;
    pthread_cond_broadcast(&precompiler->changed);
    pthread_mutex_unlock(&precompiler->lock);
    if (job->older) {
        add_thread(precompiler);
    }
    return true;
}

// Waits for the job if a thread has it, and otherwise leaves it to the draw that follows.
static void claim(Device *device, CompileJob *job, const Geometry *geometry) {
    Precompiler *precompiler = &device->precompiler;
    job->is_claimed = true;
    if (job->is_split) {
        geometry_draw_nothing(device, geometry);
    }
    pthread_mutex_lock(&precompiler->lock);
    if (job->state == JOB_RUNNING) {
        device->gl.Flush(); // the draws so far can be rasterised meanwhile
    }
    while (job->state == JOB_RUNNING) {
        pthread_cond_wait(&precompiler->changed, &precompiler->lock);
    }
    const bool handed_over = job->state == JOB_COMPILED;
    job->state = handed_over ? JOB_COMPILED : JOB_WITHDRAWN;
    pthread_mutex_unlock(&precompiler->lock);
    if (handed_over) {
        shader_cache_wait_for_writes();
    }
}

bool precompiler_admits(Device *device, const Geometry *geometry) {
    Precompiler *precompiler = &device->precompiler;
    precompiler->draws_since_news++;
    if (precompiler->active && device->programs.current->is_new) {
        DrawPipeline pipeline;
        pipeline_of_draw(&pipeline, device, geometry);
        CompileJob *job = map_get(&precompiler->jobs, &pipeline, pipeline_size(&pipeline));
        if (job && !job->is_claimed && !precompiler->rehearsing) {
            claim(device, job, geometry);
        } else if (!job && precompiler->rehearsing && add_job(device, &pipeline)) {
            precompiler->draws_since_news = 0;
        }
    }
    return !precompiler->rehearsing;
}

void precompiler_end_rehearsal(Device *device) {
    Precompiler *precompiler = &device->precompiler;
    precompiler->rehearsing = false;
    // A lone job has no thread yet. Without textures, its fragment stage is compiled sooner than
    // one can start.
    CompileJob *job = precompiler->newest;
    if (job && !job->older && job->pipeline.sampler_count > 0 && job->pipeline.attributes != 0) {
        job->is_split = true;
        add_thread(precompiler);
    }
    pthread_mutex_lock(&precompiler->lock);
    precompiler->complete = true;
    pthread_cond_broadcast(&precompiler->changed);
    pthread_mutex_unlock(&precompiler->lock);
}

void precompiler_finish(Device *device) {
    Precompiler *precompiler = &device->precompiler;
    if (!precompiler->active) {
        return;
    }
    pthread_mutex_lock(&precompiler->lock);
    precompiler->newest = NULL;
    pthread_mutex_unlock(&precompiler->lock);
    precompiler_end_rehearsal(device);
    for (size_t i = 0; i < precompiler->thread_count; i++) {
        pthread_join(precompiler->threads[i], NULL);
    }
    pthread_cond_destroy(&precompiler->changed);
    pthread_mutex_destroy(&precompiler->lock);
    arena_free(&precompiler->arena);
    *precompiler =
        (Precompiler){.cache_is_cold = precompiler->cache_is_cold, .has_rehearsed = true};
}
