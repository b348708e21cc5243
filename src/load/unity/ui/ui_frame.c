#include "load/unity/ui/ui_frame.h"

#include "scene/transform.h"

#define MIDDLE VEC2(0.5f, 0.5f)
#define ZERO VEC2(0, 0)

Anchoring anchoring_read(const Field *rect_transform) {
    return (Anchoring){field_vec2(rect_transform, "m_AnchorMin", MIDDLE),
                       field_vec2(rect_transform, "m_AnchorMax", MIDDLE),
                       field_vec2(rect_transform, "m_Pivot", MIDDLE),
                       field_vec2(rect_transform, "m_AnchoredPosition",
                                  field_vec2(rect_transform, "m_LocalPosition", ZERO)),
                       field_vec2(rect_transform, "m_SizeDelta", ZERO)};
}

Anchoring anchoring_between(vec2s low, vec2s high) {
    return (Anchoring){.anchor_min = low, .anchor_max = high};
}

// extent * factor + pixels
static Extent extent_map(Extent extent, vec2s factor, vec2s pixels) {
    return (Extent){glms_vec2_mul(extent.fraction, factor),
                    glms_vec2_add(glms_vec2_mul(extent.pixels, factor), pixels)};
}

static vec2s extent_at(Extent extent, vec2s canvas) {
    return glms_vec2_add(glms_vec2_mul(extent.fraction, canvas), extent.pixels);
}

RectLayout frame_of_canvas(vec2s size, float scale) {
    return (RectLayout){.canvas = size,
                        .position = {.fraction = MIDDLE},
                        .size = {.fraction = VEC2(1 / scale, 1 / scale)},
                        .pivot = MIDDLE,
                        .scale = VEC2(scale, scale)};
}

RectLayout frame_child(const RectLayout *parent, Anchoring anchoring, const Field *transform) {
    const vec2s span = glms_vec2_sub(anchoring.anchor_max, anchoring.anchor_min);
    const vec2s anchor = glms_vec2_add(anchoring.anchor_min, glms_vec2_mul(span, anchoring.pivot));
    Extent offset =
        extent_map(parent->size, glms_vec2_sub(anchor, parent->pivot), anchoring.position);
    offset = extent_map(offset, parent->scale, ZERO);
    if (parent->angle != 0) { // a rotation mixes the axes, which anchors cannot
        offset =
            (Extent){.pixels = glms_vec2_rotate(extent_at(offset, parent->canvas), parent->angle)};
    }
    // Seen flat on: a turn about X or Y foreshortens or mirrors, and one about Z rotates.
    const vec4s q = field_vec4(transform, "m_LocalRotation", VEC4(0, 0, 0, 1));
    const mat3s turn = glms_quat_mat3(quaternion_normalized((versors){{q.x, q.y, q.z, q.w}}));
    const bool tilted = q.x != 0 || q.y != 0;
    const float width = tilted ? copysignf(hypotf(turn.m00, turn.m01), turn.m22) : 1;
    const float height = tilted ? hypotf(turn.m10, turn.m11) : 1;
    const float angle = atan2f(-turn.m10, turn.m11);
    const vec2s scale =
        glms_vec2_mul(field_vec2(transform, "m_LocalScale", VEC2(1, 1)), VEC2(width, height));
    return (RectLayout){.canvas = parent->canvas,
                        .position = {glms_vec2_add(parent->position.fraction, offset.fraction),
                                     glms_vec2_add(parent->position.pixels, offset.pixels)},
                        .size = extent_map(parent->size, span, anchoring.size_delta),
                        .pivot = anchoring.pivot,
                        .scale = glms_vec2_mul(parent->scale, scale),
                        .angle = parent->angle +
                                 (parent->scale.x * parent->scale.y < 0 ? -angle : angle)};
}

vec2s frame_size(const RectLayout *frame) {
    return extent_at(frame->size, frame->canvas);
}

vec4s frame_box(const RectLayout *frame) {
    const vec2s size = glms_vec2_mul(frame_size(frame), frame->scale);
    const vec2s corner =
        glms_vec2_sub(extent_at(frame->position, frame->canvas), glms_vec2_mul(frame->pivot, size));
    return VEC4(corner.x, corner.y, corner.x + size.x, corner.y + size.y);
}

void put_frame(Entry element, const RectLayout *frame) {
    vec4s rect;
    vec2s low;
    vec2s high;
    vec2s pivots;
    for (int axis = 0; axis < 2; axis++) {
        const float scale = frame->scale.raw[axis];

        const float pivot = interval_clamp(INTERVAL_ANY, scale < 0 ? 1 - frame->pivot.raw[axis]
                                                                   : frame->pivot.raw[axis]);

        const float span = frame->size.fraction.raw[axis] * fabsf(scale);
        low.raw[axis] = frame->position.fraction.raw[axis] - pivot * span;
        high.raw[axis] = low.raw[axis] + span;
        rect.raw[axis] = frame->position.pixels.raw[axis];
        rect.raw[axis + 2] = frame->size.pixels.raw[axis] * fabsf(scale);
        pivots.raw[axis] = pivot;
    }
    put_floats(element, "rect", "m_AnchoredPosition", rect.raw, NULL, 4);
    put_floats(element, "anchor_min", "m_AnchorMin", low.raw, ZERO.raw, 2);
    put_floats(element, "anchor_max", "m_AnchorMax", high.raw, ZERO.raw, 2);
    put_floats(element, "pivot", "m_Pivot", pivots.raw, ZERO.raw, 2);
    put_number(element, "rotation", "m_LocalRotation",
               interval_clamp(INTERVAL_ANY, roundf(glm_deg(frame->angle) * 1000) / 1000), 0);
}
