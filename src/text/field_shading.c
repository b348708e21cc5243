#include "text/field_shading.h"

// TextMeshPro's edges fade over the diagonal of a pixel. Distances below are in such fades.
#define FADES_PER_TEXEL 0.70710678f

bool style_needs_fields(const TextStyle *style) {
    return style->typesetter == TYPESETTER_TEXT_MESH_PRO || style->face.dilate != 0 ||
           style->face.softness > 0 || style->outline.width > 0 || style->underlay.color.w > 0 ||
           style->glow.color.w > 0;
}

float style_reach(const TextStyle *style) {
    const float edge = (style->outline.width + style->face.softness) / 2;
    const float underlay = fabsf(style->underlay.dilate) + style->underlay.softness / 2;
    const float glow = fabsf(style->glow.offset) + fmaxf(style->glow.inner, style->glow.outer);
    return fabsf(style->face.dilate) + fabsf(style->face.bold_dilate) +
           fmaxf(edge, fmaxf(underlay, style->glow.color.w > 0 ? glow : 0));
}

static float saturate(float value) {
    return value > 0 ? fminf(value, 1) : 0;
}

static float texel_at(const DistanceField *field, int32_t x, int32_t y) {
    const bool inside = x >= 0 && y >= 0 && x < field->width && y < field->height;
    return inside ? (float)field->texels[(ptrdiff_t)y * field->stride + x] / UINT8_MAX : 0;
}

// Bilinear, and 0 beyond the field.
static float sample(const DistanceField *field, vec2s point) {
    const vec2s size = area_size(field->area);
    const float x = (point.x - field->area.low.x) / size.x * (float)field->width - 0.5f;
    const float y = (point.y - field->area.low.y) / size.y * (float)field->height - 0.5f;
    if (!(x > -1 && y > -1 && x < (float)field->width && y < (float)field->height)) {
        return 0;
    }
    const int32_t column = (int32_t)(x + 1) - 1;
    const int32_t row = (int32_t)(y + 1) - 1;
    const float across = x - (float)column;
    return glm_lerp(
        glm_lerp(texel_at(field, column, row), texel_at(field, column + 1, row), across),
        glm_lerp(texel_at(field, column, row + 1), texel_at(field, column + 1, row + 1), across),
        y - (float)row);
}

// How far inside the dilated edge the point is, in ems; -INFINITY where the field has run out.
static float depth_at(const FieldShader *shader, vec2s point) {
    const TextFace *face = &shader->style->face;
    const float value = sample(&shader->field, point);
    if (value == 0) {
        return -INFINITY;
    }
    return (2 * value - 1) * shader->field.spread + face->dilate +
           (shader->bold ? face->bold_dilate : 0);
}

// The share of a pixel that lies inside an edge, which is blurred over `softness`.
static float edge_coverage(float depth, float softness) {
    return saturate(depth / (1 + softness) + 0.5f);
}

static vec4s brightened(vec4s color, float intensity) {
    return VEC4(color.x * intensity, color.y * intensity, color.z * intensity, color.w);
}

static vec4s premultiplied(vec4s color) {
    return VEC4(color.x * color.w, color.y * color.w, color.z * color.w, color.w);
}

vec4s face_color(const TextFace *face, vec4s color) {
    return premultiplied(brightened(glms_vec4_mul(color, face->color), face->intensity));
}

static vec4s add_underlay(const FieldShader *shader, vec2s point, float depth, vec4s color) {
    const TextUnderlay *underlay = &shader->style->underlay;
    const float fades = shader->texels_per_em * FADES_PER_TEXEL;
    const float shifted = depth_at(shader, glms_vec2_sub(point, underlay->offset));
    float coverage =
        edge_coverage((shifted + underlay->dilate) * fades, underlay->softness * fades);
    if (underlay->inner) {
        coverage = (1 - coverage) * edge_coverage(depth, 0);
    }
    return color_over(color, glms_vec4_scale(premultiplied(underlay->color), coverage));
}

// Light that is added to what lies behind, so alpha stays as it is.
static vec4s add_glow(const TextGlow *glow, float depth, float fades, vec4s color) {
    const float beyond = 0.5f - depth - glow->offset * fades;
    const float reach = (beyond < 0 ? glow->inner : glow->outer) * fades;
    const float falloff = 1 - powf(saturate(fabsf(beyond) / (1 + reach)), glow->power);
    const float amount = saturate(2 * glow->color.w * falloff * sqrtf(fminf(reach, 1)));
    const vec4s light = glms_vec4(glms_vec3(glow->color), 0);
    return glms_vec4_muladds(light, amount * glow->intensity, color);
}

vec4s field_shade(const FieldShader *shader, vec2s point, vec4s color) {
    const TextStyle *style = shader->style;
    const float opacity = color.w;
    color.w = 1;
    const vec4s face = face_color(&style->face, color);
    if (shader->field.spread == 0) {
        return glms_vec4_scale(face, opacity * sample(&shader->field, point));
    }
    const float fades = shader->texels_per_em * FADES_PER_TEXEL;
    const float depth = depth_at(shader, point) * fades;
    const float width = style->outline.width * fades;
    // An outline thinner than a pixel is fainter instead.
    const float outlined = edge_coverage(width / 2 - depth, 0) * sqrtf(fminf(width, 1));
    const vec4s outline = premultiplied(brightened(style->outline.color, style->outline.intensity));
    vec4s shaded = glms_vec4_scale(glms_vec4_lerp(face, outline, outlined),
                                   edge_coverage(depth + width / 2, style->face.softness * fades));
    if (style->underlay.color.w > 0) {
        shaded = add_underlay(shader, point, depth, shaded);
    }
    if (style->glow.color.w > 0) {
        shaded = add_glow(&style->glow, depth, fades, shaded);
    }
    return glms_vec4_scale(shaded, opacity);
}
