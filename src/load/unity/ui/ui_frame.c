#include "load/unity/ui/ui_frame.h"

#include "scene/transform.h"

#define MIDDLE VEC2(0.5f, 0.5f)
#define ZERO VEC2(0, 0)
#define ROUNDING_NOISE 1e-6f // in a rotation matrix that was made from a saved quaternion

Anchoring anchoring_read(const Field *rect_transform) {
    return (Anchoring){field_vec2(rect_transform, "m_AnchorMin", MIDDLE),
                       field_vec2(rect_transform, "m_AnchorMax", MIDDLE),
                       field_vec2(rect_transform, "m_Pivot", MIDDLE),
                       field_vec2(rect_transform, "m_AnchoredPosition",
                                  field_vec2(rect_transform, "m_LocalPosition", ZERO)),
                       field_vec2(rect_transform, "m_SizeDelta", ZERO)};
}

vec2s anchoring_size(const Anchoring *place, vec2s outer) {
    return glms_vec2_muladd(glms_vec2_sub(place->anchor_max, place->anchor_min), outer,
                            place->size_delta);
}

void anchoring_resize(Anchoring *place, int axis, float size) {
    place->anchor_min.raw[axis] = place->anchor_max.raw[axis] =
        glm_lerp(place->anchor_min.raw[axis], place->anchor_max.raw[axis], place->pivot.raw[axis]);
    place->size_delta.raw[axis] = size;
}

// extent * factor + pixels
static Extent extent_map(Extent extent, vec2s factor, vec2s pixels) {
    return (Extent){glms_vec2_mul(extent.fraction, factor),
                    glms_vec2_muladd(extent.pixels, factor, pixels)};
}

static vec2s extent_at(Extent extent, vec2s canvas) {
    return glms_vec2_muladd(extent.fraction, canvas, extent.pixels);
}

RectLayout frame_of_canvas(vec2s size, vec2s pivot) {
    return (RectLayout){.canvas = size,
                        .position = {.fraction = pivot},
                        .size = {.fraction = VEC2(1, 1)},
                        .pivot = pivot,
                        .basis = glms_mat3_identity()};
}

static mat3s local_basis(const Field *transform) {
    const vec4s q = field_vec4(transform, "m_LocalRotation", VEC4(0, 0, 0, 1));
    const vec3s scale = field_vec3(transform, "m_LocalScale", VEC3(1, 1, 1));
    mat3s basis = glms_quat_mat3(quaternion_normalized((versors){{q.x, q.y, q.z, q.w}}));
    for (int column = 0; column < 3; column++) {
        for (int row = 0; row < 3; row++) {
            const float value = basis.raw[column][row];
            const bool whole = fabsf(value - roundf(value)) < ROUNDING_NOISE;
            basis.raw[column][row] = (whole ? roundf(value) : value) * scale.raw[column];
        }
    }
    return basis;
}

RectLayout frame_child(const RectLayout *parent, Anchoring anchoring, const Field *transform) {
    const vec2s span = glms_vec2_sub(anchoring.anchor_max, anchoring.anchor_min);
    const vec2s anchor = glms_vec2_muladd(span, anchoring.pivot, anchoring.anchor_min);
    const Extent local =
        extent_map(parent->size, glms_vec2_sub(anchor, parent->pivot), anchoring.position);
    // A rotation mixes the axes, which anchors cannot, so that part is fixed at the present size.
    const vec2s present = extent_at(local, parent->canvas);
    mat3s mixing = parent->basis;
    mixing.m00 = mixing.m11 = 0;
    const vec3s mixed = glms_mat3_mulv(
        mixing, VEC3(present.x, present.y, field_float(transform, "m_LocalPosition.z", 0)));
    const Extent offset =
        extent_map(local, VEC2(parent->basis.m00, parent->basis.m11), glms_vec2(mixed));
    return (RectLayout){.canvas = parent->canvas,
                        .position = {glms_vec2_add(parent->position.fraction, offset.fraction),
                                     glms_vec2_add(parent->position.pixels, offset.pixels)},
                        .depth = parent->depth + mixed.z,
                        .size = extent_map(parent->size, span, anchoring.size_delta),
                        .pivot = anchoring.pivot,
                        .basis = glms_mat3_mul(parent->basis, local_basis(transform))};
}

RectLayout frame_in_units(RectLayout frame, float unit) {
    frame.size = extent_map(frame.size, VEC2(1 / unit, 1 / unit), ZERO);
    frame.basis = glms_mat3_scale(frame.basis, unit);
    return frame;
}

vec2s frame_size(const RectLayout *frame) {
    return extent_at(frame->size, frame->canvas);
}

bool frame_is_collapsed(const RectLayout *frame) {
    return !(glms_vec3_norm2(glms_vec3_cross(frame->basis.col[0], frame->basis.col[1])) > 0);
}

// As a scale and a rotation where those can say it, and else as a matrix.
static void put_basis(Entry element, mat3s basis, float depth) {
    const vec2s across = glms_vec2(basis.col[0]);
    const vec2s up = glms_vec2(basis.col[1]);
    const float width = glms_vec2_norm(across);
    const bool flat = basis.m02 == 0 && basis.m12 == 0 && depth == 0;
    const bool square =
        fabsf(glms_vec2_dot(across, up)) < ROUNDING_NOISE * width * glms_vec2_norm(up);
    if (flat && across.y == 0 && up.x == 0) {
        put_floats(element, "scale", "m_LocalScale", VEC2(across.x, up.y).raw, VEC2(1, 1).raw, 2);
    } else if (flat && square) {
        const vec2s scale = VEC2(width, glms_vec2_cross(across, up) / width);
        put_floats(element, "scale", "m_LocalScale", scale.raw, VEC2(1, 1).raw, 2);
        put_number(element, "rotation", "m_LocalRotation",
                   roundf(glm_deg(atan2f(across.y, across.x)) * 1000) / 1000, 0);
    } else {
        const float rows[] = {basis.m00, basis.m10, 0, 0,     basis.m01, basis.m11, 0, 0,
                              basis.m02, basis.m12, 1, depth, 0,         0,         0, 1};
        put_floats(element, "matrix", "m_LocalRotation", rows, NULL, COUNT_OF(rows));
    }
}

void put_frame(Entry element, const RectLayout *frame) {
    const vec2s span = frame->size.fraction;
    const vec2s low = glms_vec2_sub(frame->position.fraction, glms_vec2_mul(frame->pivot, span));
    const vec4s rect = VEC4(frame->position.pixels.x, frame->position.pixels.y,
                            frame->size.pixels.x, frame->size.pixels.y);
    put_floats(element, "rect", "m_AnchoredPosition", rect.raw, NULL, 4);
    put_floats(element, "anchor_min", "m_AnchorMin", low.raw, ZERO.raw, 2);
    put_floats(element, "anchor_max", "m_AnchorMax", glms_vec2_add(low, span).raw, ZERO.raw, 2);
    put_floats(element, "pivot", "m_Pivot", frame->pivot.raw, ZERO.raw, 2);
    put_basis(element, frame->basis, frame->depth);
}
