#include "scene/canvas.h"

float canvas_scale(const Canvas *canvas, vec2s pixels) {
    float scale = canvas->scale_factor;
    if (canvas->reference_resolution.x > 0 && canvas->reference_resolution.y > 0) {
        const vec2s ratio = glms_vec2_div(pixels, canvas->reference_resolution);
        scale *= powf(ratio.x, 1 - canvas->match) * powf(ratio.y, canvas->match);
    }
    return fminf(fmaxf(scale, 1e-6f), 1e6f);
}

// Cosine and sine, exact at right angles so that quarter turns stay on whole pixels.
static vec2s direction(float degrees) {
    const float within_turn = fmodf(degrees, 360);
    const vec2s unit = VEC2(cosf(glm_rad(within_turn)), sinf(glm_rad(within_turn)));
    return fmodf(within_turn, 90) == 0 ? VEC2(roundf(unit.x), roundf(unit.y)) : unit;
}

ElementLayout canvas_element_layout(const CanvasElement *element, vec2s size) {
    const Area anchors = {glms_vec2_mul(element->anchor_min, size),
                          glms_vec2_mul(element->anchor_max, size)};
    const vec2s own = glms_vec2_add(area_size(anchors), VEC2(element->rect.z, element->rect.w));
    const vec2s pivot =
        glms_vec2_add(area_point(anchors, element->pivot), VEC2(element->rect.x, element->rect.y));
    const vec2s low = glms_vec2_negate(glms_vec2_mul(element->pivot, own));
    const vec2s across = glms_vec2_scale(direction(element->rotation), element->scale.x);
    const vec2s up = glms_vec2_scale(direction(element->rotation), element->scale.y);
    const mat4s turned = {
        {{across.x, across.y, 0, 0}, {-up.y, up.x, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    const mat4s moved = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {pivot.x, pivot.y, 0, 1}}};
    return (ElementLayout){{low, glms_vec2_add(low, own)},
                           glms_mat4_mul(moved, glms_mat4_mul(element->matrix, turned))};
}

Area canvas_element_cover(const Canvas *canvas, const CanvasElement *element, vec2s pixels) {
    const float scale = canvas_scale(canvas, pixels);
    const ElementLayout layout = canvas_element_layout(element, glms_vec2_divs(pixels, scale));
    const mat4s m = layout.to_canvas;
    const bool upright = m.m01 == 0 && m.m10 == 0 && m.m02 == 0 && m.m12 == 0 && m.m32 == 0;
    const bool whole = element->aspect == 0 && element->fill.amount == 1 &&
                       element->slices.fill_center && element->mask.show && !element->masked &&
                       !element->material;
    if (!upright || !whole || !canvas_element_has_rectangle(element) ||
        element->color.w * element->tint.w < 1) {
        return (Area){0};
    }
    return area_scale(area_transform(area_upright(layout.area), m), scale);
}
