#include "plan/forward_draws.h"

#include "plan/lights_2d.h"
#include "plan/selection.h"

void add_lit_draws(const OpenPass *open, Draw draw, LightingScope scope) {
    Planner *planner = open->planner;
    draw.lighting = choose_lighting(planner, &draw, scope);
    draw.lights_2d = lights_2d_of(planner, &draw);
    if (draw.pass->light_mode != LIGHT_MODE_FORWARD_ADD) {
        add_draw(open, draw);
        return;
    }
    const DrawLighting *all = draw.lighting;
    for (size_t i = 0; all && i < all->lights.count; i++) {
        draw.lighting = lighting_of_one(planner, all, all->lights.items[i]);
        add_draw(open, draw);
    }
}

void add_forward_draws(const OpenPass *open, Draw draw, LightingScope scope) {
    const View *view = open->planner->view;
    if (draw.kind != DRAW_MESH) {
        add_draw(open, draw);
        return;
    }
    const RenderPath path = view->camera->renderer;
    while ((draw.pass = next_color_pass(draw.material, view->pipeline, path, draw.pass))) {
        add_lit_draws(open, draw, scope);
    }
}
