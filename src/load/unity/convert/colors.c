#include "load/unity/convert/colors.h"

float saved_to_scene_space(const Import *import, float saved) {
    const ColorSpace space = import->settings.color_space;
    const float value = interval_clamp((Interval){0, 1e4f}, saved);
    if (space == COLOR_SPACE_LINEAR && value >= 1) {
        return powf(value, 2.2f);
    }
    return channel_convert(value, COLOR_SPACE_GAMMA, space);
}

vec4s saved_color_to_scene_space(const Import *import, vec4s saved) {
    return VEC4(saved_to_scene_space(import, saved.x), saved_to_scene_space(import, saved.y),
                saved_to_scene_space(import, saved.z), saved.w);
}

vec4s document_color(const Import *import, vec4s color) {
    vec4s srgb = color_convert(color, import->settings.color_space, COLOR_SPACE_GAMMA);
    // Converting there and back leaves noise in the last digits of what was a short decimal.
    for (int i = 0; i < 3; i++) {
        const float tidy = roundf(srgb.raw[i] * 1e4f) / 1e4f;
        srgb.raw[i] = fabsf(tidy - srgb.raw[i]) < 3e-7f ? tidy : srgb.raw[i];
    }
    return srgb;
}

void put_bright_color(const Import *import, Entry entry, ColorKeys keys, vec4s color) {
    const float intensity = color_take_intensity(&color);
    put_color(entry, keys.color, keys.path, document_color(import, color), keys.default_value);
    put_number(entry, keys.intensity, keys.path, interval_clamp(INTERVAL_NOT_NEGATIVE, intensity),
               1);
}
