#include "gl/passes/overdraw.h"

#include "gl/passes/mesh_draw.h"

// By pixel, with row 0 at the top.
typedef struct TargetCounts {
    int32_t width, height;
    uint32_t *writes;
    uint32_t *covering_view; // the last to clear the pixel or draw it without blending
} TargetCounts;

typedef struct CountedPass {
    PassOverdraw figures;
    const View *view;
    const TargetCounts *counts;
    uint8_t *written; // a bit for each pixel of the target
} CountedPass;

static size_t pixel_count(const TargetCounts *counts) {
    return (size_t)counts->width * (size_t)counts->height;
}

static TargetCounts *counts_of(Overdraw *overdraw, const Scene *scene,
                               const RenderTexture *texture) {
    Arena *arena = &overdraw->arena;
    if (!overdraw->targets) {
        overdraw->targets = ARENA_ARRAY(arena, TargetCounts, scene->render_textures.count + 1);
    }
    if (!overdraw->targets) {
        return NULL;
    }
    TargetCounts *counts = &overdraw->targets[history_target_index(scene, texture)];
    if (!counts->writes) {
        counts->width = texture ? texture->width : scene->width;
        counts->height = texture ? texture->height : scene->height;
        counts->writes = ARENA_ARRAY(arena, uint32_t, pixel_count(counts));
        counts->covering_view = ARENA_ARRAY(arena, uint32_t, pixel_count(counts));
    }
    return arena->exhausted ? NULL : counts;
}

// Binds a zeroed counter, with `area` of the surface as the viewport.
static bool bind_counter(Frame *frame, Rect area, Attachments *attachments) {
    const Stack *stack = frame->view ? frame->view->stack : NULL;
    *attachments = (Attachments){0};
    if (!history_plane(frame->history, frame->device, frame->scene, stack ? stack->target : NULL,
                       PLANE_COUNTED_DEPTH, false, &attachments->depth)) {
        return false;
    }
    const Rect whole = stack ? stack->viewport : target_rect(attachments->depth);
    attachments->viewport =
        rect_is_empty(area) ? whole
                            : (Rect){whole.x + area.x, whole.y + area.y, area.width, area.height};
    attachments->color[0] =
        target_shape(STORAGE_RG32F, attachments->depth.width, attachments->depth.height);
    if (!frame_scratch(frame, &attachments->color[0])) {
        return false;
    }
    target_fill(frame->device, attachments->color[0], glms_vec4_zero());
    targets_bind(frame->device, attachments);
    targets_scissor(frame->device, rect_intersect(attachments->viewport, whole));
    return true;
}

static bool clear_counted_depth(Frame *frame, Rect area, float depth) {
    Attachments attachments;
    if (!bind_counter(frame, area, &attachments)) {
        return false;
    }
    targets_clear(frame->device, NULL, &depth);
    return true;
}

static bool count_clear(Overdraw *overdraw, Frame *frame, const Step *step) {
    const Stack *stack = frame->view->stack;
    const TargetCounts *counts = counts_of(overdraw, frame->scene, stack->target);
    if (!counts) {
        return false;
    }
    const Rect area = stack->viewport;
    for (int32_t y = area.y; step->clear.color && y < area.y + area.height; y++) {
        uint32_t *row =
            counts->covering_view + (size_t)(counts->height - 1 - y) * (size_t)counts->width;
        for (int32_t x = area.x; x < area.x + area.width; x++) {
            row[x] = frame->view->index;
        }
    }
    return !step->clear.depth || clear_counted_depth(frame, (Rect){0}, 1);
}

static bool count_sky(Frame *frame) {
    if (!fullscreen_use(frame, "count_fragment.glsl", 0, NULL)) {
        return false;
    }
    RenderState state = state_plain(BLEND_OFF);
    state.z_test = COMPARE_LESS_EQUAL;
    state_apply(frame->device, &state, false);
    fullscreen_draw_as_set(frame);
    return true;
}

static bool count_draws(Frame *frame, const Step *first, const Step *last) {
    frame->drawing = (Drawing){.output = OUTPUT_COUNT};
    for (const Step *step = first; step <= last; step++) {
        const DrawKind kind = step->draw.kind;
        if ((kind == DRAW_MESH || kind == DRAW_MESH_DEPTH_ONLY) && !draw_mesh(frame, &step->draw)) {
            return false;
        }
    }
    return true;
}

static bool tally(Overdraw *overdraw, Frame *frame, size_t step, Target counter) {
    const View *view = frame->view;
    const TargetCounts *counts =
        counts_of(overdraw, frame->scene, view ? view->stack->target : NULL);
    uint8_t *written =
        counts ? arena_alloc(&overdraw->arena, pixel_count(counts) / 8 + 1, 1) : NULL;
    CountedPass *pass = written ? LIST_PUSH(&overdraw->arena, overdraw->passes) : NULL;
    if (!pass || !target_read(frame->device, counter, &overdraw->counter)) {
        return false;
    }
    *pass = (CountedPass){{.step = step}, view, counts, written};
    const float(*values)[2] = overdraw->counter.data;
    for (size_t i = 0; i < pixel_count(counts); i++) {
        const uint32_t writes = (uint32_t)values[i][0];
        counts->writes[i] += writes;
        pass->figures.writes += writes;
        pass->figures.pixels += writes > 0;
        written[i / 8] |= (uint8_t)((writes > 0) << i % 8);
        if (view && values[i][1] > 0) {
            counts->covering_view[i] = view->index;
        }
    }
    return true;
}

static bool is_on_camera(const Resource *resource) {
    return resource->kind == TARGET_CAMERA || resource->kind == TARGET_GBUFFER;
}

static bool draws_objects_to_camera(const Step *step) {
    if (step->kind == STEP_COMMAND) {
        return is_on_camera(&step->command->dest);
    }
    const PassKind kind = step->pass->kind;
    return kind == PASS_GBUFFER || kind == PASS_FORWARD_OPAQUE || kind == PASS_FORWARD_ALPHA;
}

// Counts the pass or command at `first`, with the draws after it up to `last`.
static bool count_pass(Overdraw *overdraw, Frame *frame, size_t first, size_t last) {
    const Step *steps = frame->plan->steps.items;
    const Rect area =
        steps[first].kind == STEP_COMMAND ? steps[first].command->viewport : (Rect){0};
    Attachments counter;
    return bind_counter(frame, area, &counter) &&
           (first == last ? count_sky(frame)
                          : count_draws(frame, &steps[first + 1], &steps[last])) &&
           tally(overdraw, frame, first, counter.color[0]);
}

bool overdraw_after_step(Overdraw *overdraw, Frame *frame, size_t index) {
    const Step *steps = frame->plan->steps.items;
    const Step *step = &steps[index];
    if (step->kind == STEP_CLEAR) {
        return count_clear(overdraw, frame, step);
    }
    if (step->kind == STEP_PASS && step->pass->kind == PASS_SKYBOX) {
        return count_pass(overdraw, frame, index, index);
    }
    if (step->kind == STEP_COMMAND && step->command->command->op == OP_CLEAR_RENDER_TARGET) {
        const ClearOptions *clear = &step->command->command->clear;
        return !clear->clears_depth || !is_on_camera(&step->command->depth) ||
               clear_counted_depth(frame, step->command->viewport, clear->depth);
    }
    // A plan ends with frame_end, so a draw always has a step after it.
    if (step->kind != STEP_DRAW || step[1].kind == STEP_DRAW) {
        return true;
    }
    size_t first = index;
    while (steps[first].kind == STEP_DRAW) {
        first--;
    }
    return !draws_objects_to_camera(&steps[first]) || count_pass(overdraw, frame, first, index);
}

static uint64_t covered_pixels(const CountedPass *pass) {
    uint64_t covered = 0;
    for (size_t i = 0; pass->view && i < pixel_count(pass->counts); i++) {
        covered += (pass->written[i / 8] >> i % 8 & 1) &&
                   pass->counts->covering_view[i] > pass->view->index;
    }
    return covered;
}

static bool save_counts(const TargetCounts *counts, Pixels *pixels) {
    if (!pixels_reshape(pixels, counts->width, counts->height, 1, PIXEL_FLOAT)) {
        return false;
    }
    for (size_t i = 0; i < pixel_count(counts); i++) {
        ((float *)pixels->data)[i] = (float)counts->writes[i];
    }
    return true;
}

bool overdraw_finish(Overdraw *overdraw, const Frame *frame, FrameOutput *output) {
    const TargetCounts *screen = counts_of(overdraw, frame->scene, NULL);
    if (!screen) {
        return false;
    }
    uint64_t screen_writes = 0;
    LIST_EACH (const CountedPass, pass, overdraw->passes) {
        PassOverdraw *figures = LIST_PUSH(&output->arena, output->overdraw);
        if (!figures) {
            return false;
        }
        *figures = pass->figures;
        figures->covered = covered_pixels(pass);
        screen_writes += pass->counts == screen ? figures->writes : 0;
    }
    output->mean_overdraw = (double)screen_writes / (double)pixel_count(screen);
    const PlanOptions *options = &frame->plan->options;
    for (size_t i = 0; i < options->request_count; i++) {
        if (options->requests[i].kind == BUFFER_OVERDRAW &&
            !save_counts(screen, &output->buffers.items[i])) {
            return false;
        }
    }
    return true;
}

void overdraw_free(Overdraw *overdraw) {
    arena_free(&overdraw->arena);
    pixels_free(&overdraw->counter);
}
