// The rule about canvas elements that no screen size shows.
#include "check/rules.h"

// The edge that the element is anchored to and lies wholly beyond; or NULL.
static const char *edge_beyond(const CanvasElement *element) {
    static const char *const edges[2][2] = {{"left", "right"}, {"bottom", "top"}};
    for (int axis = 0; axis < 2; axis++) {
        const float size = element->rect.raw[axis + 2];
        const float low = element->rect.raw[axis] - element->pivot.raw[axis] * size;
        if (size > 0 && element->anchor_max.raw[axis] <= 0 && low + size <= 0) {
            return edges[axis][0];
        }
        if (size > 0 && element->anchor_min.raw[axis] >= 1 && low >= 0) {
            return edges[axis][1];
        }
    }
    return NULL;
}

static bool is_transformed(const CanvasElement *element) {
    return element->rotation != 0 || !glms_vec2_eq(element->scale, 1) ||
           origin_has_key(&element->origin, "matrix");
}

void off_screen(Checker *checker) {
    if (checker->scene->imported) {
        return; // games keep panels there, to slide them in
    }
    LIST_EACH (const Canvas, canvas, checker->scene->canvases) {
        if (!canvas->node.active || canvas->render_mode == CANVAS_WORLD_SPACE) {
            continue;
        }
        LIST_EACH (const CanvasElement, element, canvas->elements) {
            const char *edge = is_transformed(element) ? NULL : edge_beyond(element);
            if (edge) {
                report_finding(checker, (Subject){.thing = element, .name = canvas->node.name},
                               origin_locate(&element->origin, "rect", &checker->frame_arena),
                               "the element lies beyond the %s edge of the screen; x runs right "
                               "and y up from its anchor, so change the sign of its offset",
                               edge);
            }
        }
    }
}
