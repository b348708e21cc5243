#include "check/check.h"

#include "base/suggest.h"
#include "check/rules.h"

#include <string.h>

typedef enum When {
    EACH_FRAME, // one frame is enough to show the mistake
    AT_END,     // it needs the evidence of all frames, or of none
} When;

enum {
    // What decides which cameras draw where, and in what order.
    ARRANGES = SCRIPT_SWITCHES_CAMERA | SCRIPT_SETS_TARGET | SCRIPT_SETS_STACK |
               SCRIPT_SETS_PRIORITY | SCRIPT_SETS_VIEWPORT,
    RESTACKS = SCRIPT_SWITCHES_CAMERA | SCRIPT_SETS_STACK,
    PAINTS = SCRIPT_SETS_CLEAR | SCRIPT_DRAWS,
    SHOWS_MORE = SCRIPT_SWITCHES_CAMERA | SCRIPT_SETS_VIEWPORT | SCRIPT_SETS_CULLING |
                 SCRIPT_SETS_VIEW | SCRIPT_DRAWS | SCRIPT_SPAWNS,
};

static const struct {
    DiagnosticId id;
    When when;
    void (*run)(Checker *checker);
    uint32_t overturned_by; // ScriptEffect bits
} rules[] = {
    {DIAG_COLOR_NEVER_CLEARED, EACH_FRAME, color_never_cleared, ARRANGES | PAINTS},
    {DIAG_UNINITIALIZED_NOT_COVERED, EACH_FRAME, uninitialized_not_covered, RESTACKS | PAINTS},
    {DIAG_DRAWN_TWICE_IN_STACK, EACH_FRAME, drawn_twice_in_stack, RESTACKS | SCRIPT_SETS_CULLING},
    {DIAG_TEXTURE_NOT_REQUESTED, EACH_FRAME, texture_not_requested, SCRIPT_MAKES_TEXTURES},
    {DIAG_READ_BEFORE_WRITE, EACH_FRAME, read_before_write,
     SCRIPT_MAKES_TEXTURES | SCRIPT_SETS_PRIORITY | SCRIPT_SETS_CULLING | SCRIPT_DRAWS},
    {DIAG_MISSING_FROM_DEPTH, EACH_FRAME, missing_from_depth, 0},
    {DIAG_NO_BASE_CAMERA, AT_END, no_base_camera, RESTACKS | SCRIPT_SETS_TARGET | SCRIPT_SPAWNS},
    {DIAG_CAMERA_OVERWRITTEN, AT_END, camera_overwritten, ARRANGES | PAINTS},
    {DIAG_PRIORITY_TIE, AT_END, priority_tie, ARRANGES},
    {DIAG_OVERLAY_NOT_STACKED, AT_END, overlay_not_stacked, RESTACKS},
    {DIAG_OVERLAY_PROPERTY_IGNORED, AT_END, overlay_property_ignored, SCRIPT_SETS_STACK},
    {DIAG_STACK_MEMBER_INVALID, AT_END, stack_member_invalid, SCRIPT_SETS_STACK},
    {DIAG_POST_NOT_LAST, AT_END, post_not_last, RESTACKS | SCRIPT_SETS_POST},
    {DIAG_TEXTURE_NOT_REQUESTED, AT_END, texture_never_written, 0},
    {DIAG_TEXTURE_NEVER_READ, AT_END, texture_never_read, 0},
    {DIAG_EVENT_NEVER_FIRES, AT_END, event_never_fires, 0},
    {DIAG_NOTHING_VISIBLE, AT_END, nothing_visible, SHOWS_MORE},
    {DIAG_OFF_SCREEN, AT_END, off_screen, 0},
    {DIAG_SETTING_IGNORED, AT_END, setting_ignored, 0},
};

bool check_disable(CheckOptions *options, const char *id, Diagnostics *diagnostics) {
    Suggestion suggestion = {.typed = id};
    for (DiagnosticId candidate = 0; candidate < DIAG_COUNT; candidate++) {
        const DiagnosticKind *kind = diagnostic_kind(candidate);
        if (kind->severity != SEVERITY_WARNING) {
            continue;
        }
        if (strcmp(kind->id, id) == 0) {
            options->disabled[candidate] = true;
            return true;
        }
        suggest_consider(&suggestion, kind->id);
    }
    if (suggestion.best) {
        return diagnose(diagnostics, DIAG_USAGE, (Location){0},
                        "no warning has the id \"%s\"; did you mean \"%s\"?", id, suggestion.best);
    }
    return diagnose(diagnostics, DIAG_USAGE, (Location){0},
                    "no warning has the id \"%s\"; give the id that ends the message, without its "
                    "brackets",
                    id);
}

static bool run_rules(Checker *checker, const CheckOptions *options, When when) {
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i].when == when && !options->disabled[rules[i].id]) {
            checker->rule = rules[i].id;
            checker->overturned_by = rules[i].overturned_by;
            rules[i].run(checker);
        }
    }
    return !checker->arena.exhausted && !checker->frame_arena.exhausted;
}

static bool group_stacks(Checker *checker) {
    checker->stacks.count = 0;
    LIST_EACH (const Step, step, checker->plan->steps) {
        if (step->kind != STEP_CULL) {
            continue;
        }
        const View *view = step->view;
        const StackViews begun = {view->stack, view->index, view->index, step};
        if (view->camera == view->stack->base &&
            !LIST_ADD(&checker->arena, checker->stacks, begun)) {
            return false;
        }
        checker->stacks.items[checker->stacks.count - 1].end++;
    }
    return true;
}

// Replaces *plan with that of the frame.
static bool check_frame(Checker *checker, const CheckOptions *options, int32_t frame, Plan **plan) {
    const PlanOptions plan_options = {.pose_detail = POSE_POSITIONS,
                                      .requests = options->requests,
                                      .request_count = options->request_count};
    plan_free(*plan);
    arena_free(&checker->frame_arena);
    *plan = plan_build(checker->scene, frame, &plan_options, checker->diagnostics);
    checker->plan = *plan;
    return *plan && group_stacks(checker) &&
           gather_evidence(&checker->evidence, *plan, &checker->arena) &&
           run_rules(checker, options, EACH_FRAME);
}

static bool is_animated(const Scene *scene) {
    for (size_t i = 0; i < scene->nodes.count; i++) {
        if (scene->nodes.items[i]->keyframes.count > 0) {
            return true;
        }
    }
    LIST_EACH (const Object, object, scene->objects) {
        if (object->animation) {
            return true;
        }
    }
    return false;
}

// How many frames after the first to look at. Every render runs the checks, so they get a few
// milliseconds; a plan's size stands in for its cost, which keeps the choice repeatable.
static int32_t further_frames(const Plan *first, int32_t last_frame) {
    enum { BUDGET_BYTES = 3 << 20, FEWEST = 2 };
    if (!is_animated(first->scene)) {
        return 0;
    }
    const int32_t affordable = (int32_t)(BUDGET_BYTES / first->arena.reserved);
    return min_int(last_frame, max_int(affordable, FEWEST));
}

static bool check_frames(Checker *checker, const CheckOptions *options, Plan **plan) {
    if (!check_frame(checker, options, 0, plan)) {
        return false;
    }
    const int32_t last_frame = checker->last_frame;
    const int32_t count = further_frames(*plan, last_frame);
    for (int64_t i = 1; i <= count; i++) {
        if (!check_frame(checker, options, (int32_t)(last_frame * i / count), plan)) {
            return false;
        }
    }
    return true;
}

bool check_scene(const Scene *scene, const CheckOptions *options, Diagnostics *diagnostics) {
    Checker checker = {.scene = scene,
                       .diagnostics = diagnostics,
                       .last_frame = max_int(scene->frames - 1, options->last_frame)};
    Plan *plan = NULL;
    const bool checked = schedule_cameras(&checker.schedule, scene, &checker.arena) &&
                         check_frames(&checker, options, &plan) &&
                         run_rules(&checker, options, AT_END);
    plan_free(plan);
    arena_free(&checker.frame_arena);
    arena_free(&checker.arena);
    return checked;
}
