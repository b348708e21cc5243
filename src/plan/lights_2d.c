#include "plan/lights_2d.h"

#include "base/limits.h"
#include "plan/pass_steps.h"

// Global lights lay the ground for the rest.
static int compare_lights(const void *left, const void *right) {
    const Light2d *a = *(const Light2d *const *)left;
    const Light2d *b = *(const Light2d *const *)right;
    const bool a_global = a->type == LIGHT_2D_GLOBAL;
    if (a_global != (b->type == LIGHT_2D_GLOBAL)) {
        return a_global ? -1 : 1;
    }
    if (a->light_order != b->light_order) {
        return a->light_order < b->light_order ? -1 : 1;
    }
    return (a > b) - (a < b);
}

static bool same_lights(const Lights2d *a, const Lights2d *b) {
    bool same = a->lights.count == b->lights.count;
    for (size_t i = 0; same && i < a->lights.count; i++) {
        same = a->lights.items[i] == b->lights.items[i];
    }
    return same;
}

// NULL on failure.
static const Lights2d *set_for_layers(Planner *planner, View *view, LayerMask layers) {
    Lights2d set = {.index = (int32_t)view->lights_2d.count};
    LIST_EACH (const Light2d, light, planner->scene->lights_2d) {
        if (light->node.active && (light->rendering_layers & layers) &&
            !LIST_ADD(planner->arena, set.lights, light)) {
            return NULL;
        }
    }
    if (set.lights.count > 1) {
        qsort(set.lights.items, set.lights.count, sizeof *set.lights.items, compare_lights);
    }
    LIST_EACH (const Lights2d *, known, view->lights_2d) {
        if (same_lights(*known, &set)) {
            return *known;
        }
    }
    if (view->lights_2d.count == LIMIT_LIGHT_2D_SETS) {
        planner_fail(planner, DIAG_LIMIT, view->camera->node.origin.location,
                     "what camera \"%s\" sees gets more than %d different sets of 2D lights; use "
                     "fewer rendering layers",
                     view->camera->node.name, LIMIT_LIGHT_2D_SETS);
        return NULL;
    }
    const Lights2d *kept = arena_copy(planner->arena, &set, sizeof set);
    return kept && LIST_ADD(planner->arena, view->lights_2d, kept) ? kept : NULL;
}

static bool takes_2d_lights(const Material *material) {
    return material && material->pass_2d == PASS_2D_LIT;
}

static void choose_for_list(Planner *planner, View *view, DrawList list) {
    ViewState *state = &planner->state;
    for (size_t i = 0; i < list.count && !planner->halted; i++) {
        const Draw *draw = &list.items[i].draw;
        if (!takes_2d_lights(draw->material)) {
            continue;
        }
        const LayerMask layers = draw->renderable->object->rendering_layers;
        if (map_get(&state->lights_2d, &layers, sizeof layers)) {
            continue;
        }
        const Lights2d *set = set_for_layers(planner, view, layers);
        if (!set ||
            !map_put(&state->lights_2d, &state->scratch, &layers, sizeof layers, (void *)set)) {
            planner_halt(planner);
        }
    }
}

static bool has_active_light(const Scene *scene) {
    LIST_EACH (const Light2d, light, scene->lights_2d) {
        if (light->node.active) {
            return true;
        }
    }
    return false;
}

void choose_lights_2d(Planner *planner, View *view) {
    if (view->camera->renderer == PATH_2D && !view->deferred && has_active_light(planner->scene)) {
        choose_for_list(planner, view, planner->state.culled.all_opaques);
        choose_for_list(planner, view, planner->state.culled.all_transparents);
    }
}

void render_lights_2d(Planner *planner) {
    LIST_EACH (const Lights2d *const, set, planner->view->lights_2d) {
        add_whole_pass(planner, (Pass){PASS_LIGHTS_2D, .lights_2d = *set});
    }
}

const Lights2d *lights_2d_of(const Planner *planner, const Draw *draw) {
    if (draw->pass->light_mode != LIGHT_MODE_2D || !takes_2d_lights(draw->material)) {
        return NULL;
    }
    const LayerMask layers = draw->renderable->object->rendering_layers;
    return map_get(&planner->state.lights_2d, &layers, sizeof layers);
}
