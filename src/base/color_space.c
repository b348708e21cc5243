#include "base/color_space.h"

float channel_convert(float value, ColorSpace from, ColorSpace to) {
    if (from == to) {
        return value;
    }
    return to == COLOR_SPACE_LINEAR ? srgb_to_linear(value) : linear_to_srgb(value);
}

vec4s color_convert(vec4s color, ColorSpace from, ColorSpace to) {
    return VEC4(channel_convert(color.x, from, to), channel_convert(color.y, from, to),
                channel_convert(color.z, from, to), color.w);
}
