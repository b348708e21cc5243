#include "load/image/channels.h"

// Rec. 601 luma of the stored values, as Unity's Color.grayscale is.
static float grayscale(vec4s texel) {
    return 0.299f * texel.x + 0.587f * texel.y + 0.114f * texel.z;
}

static bool is_clear(Texels texels, size_t index) {
    return texels.format == IMAGE_FLOAT ? ((const vec4s *)texels.data)[index].w == 0
                                        : ((const uint8_t *)texels.data)[index * 4 + 3] == 0;
}

static void copy_color(Texels texels, size_t to, size_t from) {
    if (texels.format == IMAGE_FLOAT) {
        memcpy((vec4s *)texels.data + to, (vec4s *)texels.data + from, 3 * sizeof(float));
    } else {
        memcpy((uint32_t *)texels.data + to, (uint32_t *)texels.data + from, 3);
    }
}

static inline void take_if_nearer(Texels texels, uint16_t *distances, size_t at, size_t neighbour) {
    if (distances[neighbour] + 1 < distances[at]) {
        distances[at] = (uint16_t)(distances[neighbour] + 1);
        copy_color(texels, at, neighbour);
    }
}

// Filtering mixes in the colour of clear texels, which would show as a fringe. This is the two-pass
// city-block distance transform (Rosenfeld and Pfaltz, 1966), carrying colours along.
static bool dilate(Texels texels, Arena *scratch) {
    const size_t count = texels_count(texels);
    const size_t width = (size_t)texels.width;
    size_t first_clear = 0;
    while (first_clear < count && !is_clear(texels, first_clear)) {
        first_clear++;
    }
    if (first_clear == count) {
        return true;
    }
    uint16_t *distances = ARENA_ARRAY(scratch, uint16_t, count);
    if (!distances) {
        return false;
    }
    for (size_t row = 0; row < count; row += width) {
        for (size_t at = row; at < row + width; at++) {
            if (is_clear(texels, at)) {
                distances[at] = UINT16_MAX;
                take_if_nearer(texels, distances, at, at > row ? at - 1 : at);
                take_if_nearer(texels, distances, at, row > 0 ? at - width : at);
            }
        }
    }
    for (size_t end = count; end > 0; end -= width) {
        for (size_t at = end; at-- > end - width;) {
            take_if_nearer(texels, distances, at, at + 1 < end ? at + 1 : at);
            take_if_nearer(texels, distances, at, end < count ? at + width : at);
        }
    }
    return true;
}

bool channels_prepare_alpha(Texels texels, const ImageOptions *options, Arena *scratch) {
    for (size_t i = 0; options->alpha_source != ALPHA_FROM_INPUT && i < texels_count(texels); i++) {
        vec4s texel = texel_get(texels, i);
        texel.w = options->alpha_source == ALPHA_NONE ? 1 : grayscale(texel);
        texel_set(texels, i, texel);
    }
    return !options->alpha_is_transparency || dilate(texels, scratch);
}

// Slopes by central differences, or by Sobel's operator when smooth. The image wraps round.
static bool make_normals(Texels texels, const ImageOptions *options, Arena *scratch) {
    const size_t width = (size_t)texels.width;
    const size_t height = (size_t)texels.height;
    float *heights = ARENA_ARRAY(scratch, float, texels_count(texels));
    if (!heights) {
        return false;
    }
    for (size_t i = 0; i < texels_count(texels); i++) {
        heights[i] = grayscale(texel_get(texels, i)) * options->bump_height;
    }
    const float side = options->bump_filter == HEIGHT_SMOOTH ? 0.25f : 0;
    const float weights[3] = {side, 1 - 2 * side, side};
    for (size_t y = 0; y < height; y++) {
        const float *rows[3] = {heights + (y + height - 1) % height * width, heights + y * width,
                                heights + (y + 1) % height * width};
        for (size_t x = 0; x < width; x++) {
            const size_t columns[3] = {x > 0 ? x - 1 : width - 1, x, x + 1 < width ? x + 1 : 0};
            vec3s normal = VEC3(0, 0, 1);
            for (size_t i = 0; i < 3; i++) {
                normal.x -= weights[i] * (rows[i][columns[2]] - rows[i][columns[0]]) / 2;
                normal.y -= weights[i] * (rows[2][columns[i]] - rows[0][columns[i]]) / 2;
            }
            const vec3s packed =
                glms_vec3_adds(glms_vec3_scale(glms_vec3_normalize(normal), 0.5f), 0.5f);
            texel_set(texels, y * width + x, glms_vec4(packed, 1));
        }
    }
    return true;
}

static void swizzle(Texels texels, const char *letters) {
    static const char known[] = SWIZZLE_LETTERS;
    size_t sources[4];
    for (size_t i = 0; i < 4; i++) {
        sources[i] = (size_t)(strchr(known, letters[i]) - known);
    }
    for (size_t i = 0; i < texels_count(texels); i++) {
        const vec4s in = texel_get(texels, i);
        const float all[] = {in.x, in.y, in.z, in.w, 1 - in.x, 1 - in.y, 1 - in.z, 1 - in.w, 0, 1};
        texel_set(texels, i,
                  VEC4(all[sources[0]], all[sources[1]], all[sources[2]], all[sources[3]]));
    }
}

bool channels_finish(Texels texels, const ImageOptions *options, Arena *scratch) {
    if (options->bump_height > 0 && !make_normals(texels, options, scratch)) {
        return false;
    }
    if (options->flip_green) {
        swizzle(texels, "rGba");
    }
    if (options->swizzle[0]) {
        swizzle(texels, options->swizzle);
    }
    return true;
}
