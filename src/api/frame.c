#include "api/handles.h"

#include "base/limits.h"
#include "plan/images.h"

#include <stdlib.h>

UrpFrame *urp_frame_create(UrpContext *context, unsigned flags) {
    UrpFrame *frame = malloc(sizeof *frame);
    if (frame) {
        *frame = (UrpFrame){.context = context, .flags = flags};
    }
    return frame;
}

void frame_drop_plan(UrpFrame *frame) {
    if (!frame->plan) {
        return;
    }
    UrpFrame **link = &frame->scene->planned;
    while (*link != frame) {
        link = &(*link)->next_planned;
    }
    *link = frame->next_planned;
    plan_free(frame->plan);
    frame->plan = NULL;
    frame->plan_drawn = false;
}

void urp_frame_destroy(UrpFrame *frame) {
    if (!frame) {
        return;
    }
    frame_drop_plan(frame);
    frame_output_free(&frame->output);
    text_free(&frame->trace);
    text_free(&frame->report);
    arena_free(&frame->arena);
    free(frame);
}

static bool plan_frame(UrpFrame *frame, UrpScene *scene, int32_t number, Diagnostics *diagnostics) {
    frame_drop_plan(frame);
    if (scene->context != frame->context) {
        return MISUSE(frame->context,
                      "the scene belongs to another context; load it through the frame's own");
    }
    if (number < 0 || number >= LIMIT_FRAMES) {
        return MISUSE(frame->context, "there is no frame %d; frames run from 0 to %d", number,
                      LIMIT_FRAMES - 1);
    }
    const PlanOptions options = {
        .poison_uninitialized = frame->flags & URP_FRAME_POISON,
        .ids_per_node = frame->flags & URP_FRAME_IDS_PER_NODE,
        .transparent_depth = frame->flags & URP_FRAME_TRANSPARENT_DEPTH,
        .requests = scene->requests.items,
        .request_count = scene->requests.count,
    };
    frame->plan = plan_build(&scene->loaded->scene, number, &options, diagnostics);
    if (frame->plan) {
        frame->scene = scene;
        frame->next_planned = scene->planned;
        scene->planned = frame;
    }
    return frame->plan != NULL;
}

UrpStatus urp_frame_plan(UrpFrame *frame, UrpScene *scene, int32_t number) {
    Diagnostics *diagnostics = context_begin_call(frame->context);
    return context_end_call(frame->context, plan_frame(frame, scene, number, diagnostics));
}

size_t urp_frame_step_count(const UrpFrame *frame) {
    return frame->plan ? frame->plan->steps.count : 0;
}

const char *urp_frame_object_name(const UrpFrame *frame, uint32_t id) {
    const bool exists = frame->plan && id > 0 && id <= instance_count(frame->plan);
    return exists ? instance_of_id(frame->plan, id).name : NULL;
}

bool frame_require_plan(const UrpFrame *frame, Diagnostics *diagnostics) {
    return frame->plan || diagnose(diagnostics, DIAG_USAGE, (Location){0},
                                   "the frame has no plan; call urp_frame_plan first");
}

static BufferMeaning meaning_of(const BufferRequest *request, const Plan *plan) {
    BufferMeaning meaning = {.kind = request->kind};
    if (request->kind == BUFFER_EYE_DEPTH) {
        meaning.range = (ValueRange){request->camera->near, request->camera->far};
    } else if (request->kind == BUFFER_OBJECT_IDS) {
        meaning.range = (ValueRange){0, (float)instance_count(plan)};
    } else if (request->kind == BUFFER_TEXTURE) {
        meaning.is_color = request->texture->format == FORMAT_ARGB32;
    }
    return meaning;
}

static bool describe_buffers(UrpFrame *frame) {
    const PlanOptions *options = &frame->plan->options;
    arena_free(&frame->arena);
    frame->buffer_count = options->request_count;
    frame->buffers = ARENA_ARRAY(&frame->arena, UrpPicture, frame->buffer_count);
    for (size_t i = 0; frame->buffers && i < frame->buffer_count; i++) {
        UrpPicture *buffer = &frame->buffers[i];
        *buffer = picture_of(frame->output.buffers.items[i], frame->flags & URP_FRAME_ALPHA);
        buffer->is_buffer = true;
        buffer->meaning = meaning_of(&options->requests[i], frame->plan);
    }
    return !frame->arena.exhausted;
}

typedef struct Drawing {
    UrpFrame *frame;
    const DrawOptions *options;
} Drawing;

static bool run_drawing(Renderer *renderer, void *argument, Diagnostics *diagnostics) {
    const Drawing *drawing = argument;
    UrpFrame *frame = drawing->frame;
    return renderer_draw(renderer, frame->plan, drawing->options, &frame->output, diagnostics);
}

// In parallel, and while a preload may still be starting GL.
static bool decode_images(const UrpFrame *frame) {
    Arena scratch = {0};
    ImageList images = {0};
    const bool listed = plan_images(frame->plan, &scratch, &images);
    if (listed) {
        asset_cache_prefetch(frame->context->assets, images.items, images.count);
    }
    arena_free(&scratch);
    return listed;
}

static bool draw(UrpFrame *frame, DrawOptions options, Diagnostics *diagnostics) {
    if (!frame_require_plan(frame, diagnostics)) {
        return false;
    }
    const Plan *plan = frame->plan;
    if (options.stop_early && options.last_step >= plan->steps.count) {
        return diagnose(diagnostics, DIAG_USAGE,
                        (Location){.file = plan->scene->origin.location.file},
                        "frame %d has no step %zu; its steps run from 0 to %zu", plan->frame,
                        options.last_step, plan->steps.count - 1);
    }
    options.straight_alpha = frame->flags & URP_FRAME_ALPHA;
    options.time_steps = frame->flags & URP_FRAME_TIME_STEPS;
    options.measure_overdraw = frame->flags & URP_FRAME_MEASURE_OVERDRAW;
    if (!decode_images(frame) ||
        !context_use_renderer(frame->context, run_drawing, &(Drawing){frame, &options})) {
        return false;
    }
    return describe_buffers(frame);
}

static UrpStatus render(UrpFrame *frame, DrawOptions options) {
    frame->color = (UrpPicture){0};
    frame->rendered = draw(frame, options, context_begin_call(frame->context));
    frame->plan_drawn = frame->rendered;
    return context_end_call(frame->context, frame->rendered);
}

UrpStatus urp_frame_render(UrpFrame *frame) {
    return render(frame, (DrawOptions){0});
}

UrpStatus urp_frame_render_until(UrpFrame *frame, size_t step) {
    return render(frame, (DrawOptions){.stop_early = true, .last_step = step});
}

static void make_opaque(const Pixels *color) {
    const union {
        uint8_t bytes[4];
        uint32_t word;
    } alpha = {{0, 0, 0, UINT8_MAX}};
    uint32_t *pixels = color->data;
    const size_t count = (size_t)color->width * (size_t)color->height;
    for (size_t i = 0; i < count; i++) {
        pixels[i] |= alpha.word;
    }
}

const UrpPicture *urp_frame_picture(UrpFrame *frame) {
    if (frame->rendered && !frame->color.pixels.data) {
        const bool keeps_alpha = frame->flags & URP_FRAME_ALPHA;
        if (!keeps_alpha) {
            make_opaque(&frame->output.color);
        }
        frame->color = picture_of(frame->output.color, keeps_alpha);
    }
    return frame->rendered ? &frame->color : NULL;
}

const UrpPicture *urp_frame_buffer_picture(const UrpFrame *frame, size_t index) {
    const bool there =
        frame->rendered && index < frame->buffer_count && frame->buffers[index].image.width > 0;
    return there ? &frame->buffers[index] : NULL;
}

const UrpImage *urp_frame_color(UrpFrame *frame) {
    return urp_picture_image(urp_frame_picture(frame));
}

const UrpImage *urp_frame_buffer(const UrpFrame *frame, size_t index) {
    return urp_picture_image(urp_frame_buffer_picture(frame, index));
}

double urp_frame_mean_overdraw(const UrpFrame *frame) {
    return frame->rendered ? frame->output.mean_overdraw : 0;
}
