// A rectangle of RGBA texels that is being worked on, with its bottom row first.
#pragma once

#include "scene/texture.h"

#include <string.h>

typedef struct Texels {
    int32_t width, height;
    ImageFormat format;
    void *data;
} Texels;

static inline size_t texels_count(Texels texels) {
    return (size_t)texels.width * (size_t)texels.height;
}

static inline size_t texels_bytes(Texels texels) {
    return texels_count(texels) * image_pixel_bytes(texels.format);
}

// As stored, so sRGB stays encoded. Bytes come out from 0 to 1.
static inline vec4s texel_get(Texels texels, size_t index) {
    if (texels.format == IMAGE_FLOAT) {
        return ((const vec4s *)texels.data)[index];
    }
    const uint8_t *bytes = (const uint8_t *)texels.data + index * 4;
    return glms_vec4_scale(VEC4(bytes[0], bytes[1], bytes[2], bytes[3]), 1.0f / 255);
}

static inline void texel_set(Texels texels, size_t index, vec4s value) {
    if (texels.format == IMAGE_FLOAT) {
        ((vec4s *)texels.data)[index] = value;
        return;
    }
    const vec4s scaled = glms_vec4_adds(glms_vec4_scale(glms_vec4_clamp(value, 0, 1), 255), 0.5f);
    for (size_t i = 0; i < 4; i++) {
        ((uint8_t *)texels.data)[index * 4 + i] = (uint8_t)scaled.raw[i];
    }
}

// Between texels of one format.
static inline void texel_copy(Texels to, size_t to_index, Texels from, size_t from_index) {
    if (to.format == IMAGE_FLOAT) {
        ((vec4s *)to.data)[to_index] = ((const vec4s *)from.data)[from_index];
    } else {
        ((uint32_t *)to.data)[to_index] = ((const uint32_t *)from.data)[from_index];
    }
}
