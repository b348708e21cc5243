// Rules about base cameras and what they leave on their targets.
#include "check/coverage.h"
#include "check/rules.h"
#include "plan/labels.h"

static bool read_in_between(const Checker *checker, const StackViews *drawn,
                            const StackViews *overwriter) {
    for (const StackViews *later = drawn + 1; later <= overwriter; later++) {
        if (stack_sampled_texture(checker, later, drawn->stack->target)) {
            return true;
        }
    }
    return false;
}

static const char *how_to_clear(const Checker *checker) {
    return worded(checker, (Wording){"set \"clear\" to \"skybox\" or \"color\"",
                                     "set its Clear Flags to Skybox or Solid Color",
                                     "set its Background Type to Skybox or Solid Color"});
}

static const char *how_to_keep_both(const Checker *checker) {
    const bool urp = checker->scene->pipeline == PIPELINE_URP;
    return worded(
        checker,
        (Wording){
            urp ? "make the later camera an overlay in this one's stack, give them different "
                  "viewports"
                : "set the later camera's \"clear\" to \"depth\", give them different viewports",
            "set the later camera's Clear Flags to Depth only, give each its own Viewport Rect",
            "set the later camera's Render Type to Overlay and add it to this one's Stack, give "
            "each its own Viewport Rect"});
}

void camera_overwritten(Checker *checker) {
    LIST_EACH (const StackViews, drawn, checker->stacks) {
        const Camera *camera = drawn->stack->base;
        const StackViews *later = overwriter_of(checker, drawn);
        if (later && !stack_has_other_use(checker, drawn) &&
            !read_in_between(checker, drawn, later)) {
            report_finding(
                checker, about_camera(camera, later->stack->base), camera->node.origin.location,
                "nothing that camera \"%s\" draws is left once \"%s\" has cleared; %s, or switch "
                "one off",
                camera->node.name, later->stack->base->node.name, how_to_keep_both(checker));
        }
    }
}

// The part of a stack's viewport that nothing has drawn to earlier in the frame.
static Region untouched_part(Checker *checker, const StackViews *views) {
    const Stack *stack = views->stack;
    Region region = {0};
    if (!target_evidence(&checker->evidence, checker->scene, stack->target)->written_by_execute) {
        region_add(&region, stack->viewport, &checker->frame_arena);
    }
    for (const StackViews *earlier = checker->stacks.items; earlier < views; earlier++) {
        if (earlier->stack->target == stack->target) {
            region_subtract(&region, earlier->stack->viewport, &checker->frame_arena);
        }
    }
    return region;
}

static bool shows_through(Checker *checker, const StackViews *views, const Region *region) {
    return region->count > 0 &&
           !already_reported(checker, (Subject){.thing = views->stack->base}) &&
           !overwriter_of(checker, views) &&
           !stack_paints_over(checker->scene, views->first_step, region, &checker->frame_arena);
}

void color_never_cleared(Checker *checker) {
    LIST_EACH (const StackViews, views, checker->stacks) {
        const Camera *camera = views->stack->base;
        if (camera->clear != CLEAR_DEPTH && camera->clear != CLEAR_NOTHING) {
            continue;
        }
        const Region untouched = untouched_part(checker, views);
        if (shows_through(checker, views, &untouched)) {
            report_finding(
                checker, about_camera(camera, NULL), camera_key(checker, camera, "clear"),
                "camera \"%s\" is the first to draw here but does not clear colour, so earlier "
                "frames leave trails; %s",
                camera->node.name, how_to_clear(checker));
        }
    }
}

void uninitialized_not_covered(Checker *checker) {
    const char *how_to_overlay = worded(
        checker, (Wording){"to draw over an earlier camera, make this one an overlay in its stack",
                           .builtin = "to draw over an earlier camera, set this one's Render Type "
                                      "to Overlay and add it to that one's Stack"});
    LIST_EACH (const StackViews, views, checker->stacks) {
        const Camera *camera = views->stack->base;
        Rect viewport = views->stack->viewport;
        if (camera->clear != CLEAR_UNINITIALIZED ||
            !shows_through(checker, views, &(Region){.items = &viewport, .count = 1})) {
            continue;
        }
        report_finding(
            checker, about_camera(camera, NULL), camera_key(checker, camera, "clear"),
            "camera \"%s\" does not draw every pixel of its uninitialized colour buffer, and the "
            "rest varies by platform; %s",
            camera->node.name,
            untouched_part(checker, views).count > 0 ? how_to_clear(checker) : how_to_overlay);
    }
}

void no_base_camera(Checker *checker) {
    if (!checker->evidence.screen.written) {
        const Origin *origin = &checker->scene->origin;
        report_finding(checker, (Subject){0},
                       origin_locate(origin, "cameras", &checker->frame_arena),
                       "no active base camera draws to the screen; add one, or activate one that "
                       "has no %s",
                       worded(checker, (Wording){"render texture as its target", "Target Texture",
                                                 "Output Texture"}));
    }
}

static bool priorities_tie(const Scene *scene, const Camera *a, const Camera *b) {
    const bool same_group = !a->target == !b->target;
    return same_group &&
           (scene->pipeline == PIPELINE_URP ? truncf(a->priority) == truncf(b->priority)
                                            : a->priority == b->priority);
}

// Whether `reader` samples the render texture or the depth that `maker` makes.
static bool depends_on(const Checker *checker, const StackViews *reader, const StackViews *maker) {
    const bool reads_last_depth =
        checker->evidence.views[reader->first].read & TARGET_BIT(TARGET_LAST_DEPTH);
    return stack_sampled_texture(checker, reader, maker->stack->target) ||
           (reads_last_depth && checker->plan->views.items[maker->first]->textures & MODE_DEPTH);
}

// NULL when the picture is the same in either order.
static const char *why_order_matters(const Checker *checker, const StackViews *a,
                                     const StackViews *b) {
    if (a->stack->target == b->stack->target &&
        !rect_is_empty(rect_intersect(a->stack->viewport, b->stack->viewport))) {
        return "their viewports overlap";
    }
    return depends_on(checker, a, b) || depends_on(checker, b, a) ? "one reads what the other draws"
                                                                  : NULL;
}

void priority_tie(Checker *checker) {
    LIST_EACH (const StackViews, later, checker->stacks) {
        for (const StackViews *earlier = checker->stacks.items; earlier < later; earlier++) {
            const Camera *a = earlier->stack->base;
            const Camera *b = later->stack->base;
            const char *why = priorities_tie(checker->scene, a, b)
                                  ? why_order_matters(checker, earlier, later)
                                  : NULL;
            if (why) {
                report_finding(
                    checker, about_camera(b, a), camera_key(checker, b, "priority"),
                    "cameras \"%s\" and \"%s\" have the same %s%s, and %s, so Unity may give "
                    "either result; give them different whole numbers",
                    a->node.name, b->node.name,
                    worded(checker, (Wording){"priority", "Depth", "Priority"}),
                    a->priority == b->priority ? "" : " once URP drops the fraction", why);
            }
        }
    }
}

static bool has_effects(const Camera *camera) {
    for (EffectKind effect = 0; effect < EFFECT_COUNT; effect++) {
        if (camera->post.enabled[effect]) {
            return true;
        }
    }
    return false;
}

static bool any_camera_drew(const Checker *checker) {
    for (size_t i = 0; i < checker->plan->views.count; i++) {
        if (checker->evidence.views[i].drew) {
            return true;
        }
    }
    return false;
}

// An empty view may be there for its effects, be a backdrop, or wait for what a script will spawn.
static bool may_be_empty(const Checker *checker, const Camera *camera) {
    const bool overlay = camera->render_type == CAMERA_OVERLAY;
    if (overlay && has_effects(camera)) {
        return true;
    }
    const bool backdrop = !overlay && camera->culling_mask == 0;
    return (backdrop || checker->scene->imported) && any_camera_drew(checker);
}

static void warn_of_empty_view(Checker *checker, const View *view) {
    static const struct {
        Visibility cause;
        const char *key;
        Wording fix;
    } causes[] = {
        {HIDDEN_BY_FRUSTUM,
         "position",
         {"check where it stands and looks, and its near and far",
          .builtin = "check its Transform and its Clipping Planes"}},
        {HIDDEN_BY_REPLACEMENT, "replacement", {"add one that has", .builtin = "add one that has"}},
        {HIDDEN_BY_LAYER,
         "culling_mask",
         {"add the layer to culling_mask", .builtin = "add the layer to its Culling Mask"}},
    };
    const Camera *camera = view->camera;
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        for (size_t object = 0; object < checker->scene->objects.count; object++) {
            if (view->visibility[object] == causes[i].cause) {
                report_finding(
                    checker, about_camera(camera, NULL), camera_key(checker, camera, causes[i].key),
                    "camera \"%s\" draws nothing: \"%s\", for one, is left out because %s; %s",
                    camera->node.name, checker->scene->objects.items[object].node.name,
                    visibility_text(causes[i].cause), worded(checker, causes[i].fix));
                return;
            }
        }
    }
}

static void warn_of_enclosure(Checker *checker, const Camera *camera, const Object *object) {
    report_finding(
        checker, about_camera(camera, NULL), camera_key(checker, camera, "position"),
        "camera \"%s\" draws nothing: it is inside \"%s\", whose faces show only from "
        "outside; move one of the two%s",
        camera->node.name, object->node.name,
        worded(checker, (Wording){", or set the material's \"cull\" to \"front\"", .builtin = ""}));
}

void nothing_visible(Checker *checker) {
    size_t view_index = 0;
    LIST_EACH (const ScheduledCamera, scheduled, checker->schedule) {
        const Camera *camera = scheduled->camera;
        if (scheduled->skipped && !scheduled->base) {
            report_finding(
                checker, about_camera(camera, NULL), camera_key(checker, camera, "viewport"),
                "camera \"%s\" draws nothing, because %s; give it a width and a height inside 0 "
                "to 1",
                camera->node.name, skip_reason_text(scheduled->reason));
        } else if (!scheduled->skipped) {
            const View *view = checker->plan->views.items[view_index++];
            ViewEvidence seen;
            if (!scheduled->last_of_camera || !camera_evidence(checker, camera, &seen) ||
                seen.drew || may_be_empty(checker, camera)) {
                continue;
            }
            if (seen.enclosure) {
                warn_of_enclosure(checker, camera, seen.enclosure);
            } else {
                warn_of_empty_view(checker, view);
            }
        }
    }
}
