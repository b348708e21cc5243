// Post Processing v2's auto exposure, as it is once the eye has adapted.
#include "base/color_space.h"
#include "gl/frame/blit.h"
#include "gl/frame/resources.h"
#include "gl/passes/effect.h"

#include <stdlib.h>

enum { GRID_SIDE = 64, SAMPLE_COUNT = GRID_SIDE * GRID_SIDE };

typedef struct Reading {
    float luminance, weight;
} Reading;

static int by_luminance(const void *left, const void *right) {
    const Reading *a = left;
    const Reading *b = right;
    return (a->luminance > b->luminance) - (a->luminance < b->luminance);
}

// Returns the sum of the weights, which favour the middle of the picture.
static float take_readings(const float *rgba, ColorSpace space, Reading *readings) {
    const float darkest = 0x1p-9f; // the ends of Unity's histogram
    const float brightest = 0x1p9f;
    float total = 0;
    for (int32_t y = 0; y < GRID_SIDE; y++) {
        for (int32_t x = 0; x < GRID_SIDE; x++, rgba += 4, readings++) {
            const vec2s away = glms_vec2_subs(
                glms_vec2_divs(VEC2((float)x + 0.5f, (float)y + 0.5f), GRID_SIDE), 0.5f);
            const float centrality = 1 - glms_vec2_norm2(away);
            const vec4s color =
                color_convert(VEC4(rgba[0], rgba[1], rgba[2], 1), space, COLOR_SPACE_LINEAR);
            *readings = (Reading){fminf(fmaxf(luminance(glms_vec3(color)), darkest), brightest),
                                  centrality * centrality};
            total += readings->weight;
        }
    }
    return total;
}

// The mean luminance between two percentiles.
static float filtered_mean(const float *rgba, ColorSpace space, vec2s percentiles) {
    Reading readings[SAMPLE_COUNT];
    const float total = take_readings(rgba, space, readings);
    qsort(readings, SAMPLE_COUNT, sizeof *readings, by_luminance);
    const float low = total * percentiles.x / 100;
    const float high = total * percentiles.y / 100;
    float passed = 0;
    float sum = 0;
    for (size_t i = 0; i < SAMPLE_COUNT; i++) {
        const float counted = fminf(passed + readings[i].weight, high) - fmaxf(passed, low);
        sum += readings[i].luminance * fmaxf(counted, 0);
        passed += readings[i].weight;
    }
    return sum / (high - low);
}

bool effect_measure_exposure(const Effect *effect) {
    Frame *frame = effect->frame;
    const AutoExposure *settings = &effect->settings->auto_exposure;
    Target grid = target_shape(STORAGE_RGBA32F, GRID_SIDE, GRID_SIDE);
    if (!frame_scratch(frame, &grid)) {
        return false;
    }
    frame_bind(frame, &(Attachments){.color = {grid}});
    Sampled source;
    Pixels pixels = {0};
    const bool read = sample_target(frame, effect->source, FILTER_BILINEAR, &source) &&
                      blit(frame, source, NULL) && target_read(frame->device, grid, &pixels);
    if (read) {
        const float mean =
            filtered_mean(pixels.data, frame->scene->color_space, settings->filtering);
        frame->exposure =
            effect_bounded(settings->key_value) /
            glm_clamp(mean, exp2f(settings->luminance_range.x), exp2f(settings->luminance_range.y));
    }
    pixels_free(&pixels);
    return read;
}
