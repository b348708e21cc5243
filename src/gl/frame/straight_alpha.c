// Turns the screen, which was drawn over its cameras' backgrounds, into straight alpha.
#include "gl/frame/readback.h"

static uint8_t encode(float value, ColorSpace color_space) {
    const float srgb = channel_convert(value, color_space, COLOR_SPACE_GAMMA);
    return (uint8_t)(glm_clamp(srgb, 0, 1) * 255 + 0.5f);
}

static float decode(uint8_t byte, ColorSpace color_space) {
    return channel_convert((float)byte / 255, COLOR_SPACE_GAMMA, color_space);
}

// The stack that last cleared the pixel; or NULL.
static const Stack *stack_at(const Plan *plan, int32_t x, int32_t y) {
    for (size_t i = plan->views.count; i-- > 0;) {
        const Stack *stack = plan->views.items[i]->stack;
        const ClearMode clear = stack->base->clear;
        if (!stack->target && (clear == CLEAR_COLOR || clear == CLEAR_SKYBOX) &&
            !rect_is_empty(rect_intersect(stack->viewport, (Rect){x, y, 1, 1}))) {
            return stack;
        }
    }
    return NULL;
}

// In each channel, the least byte of the pixels that nothing covered.
static void darkest_uncovered(const Pixels *screen, uint8_t darkest[3]) {
    const uint8_t *pixel = screen->data;
    darkest[0] = darkest[1] = darkest[2] = UINT8_MAX;
    for (size_t i = 0; i < (size_t)screen->width * (size_t)screen->height; i++, pixel += 4) {
        for (int c = 0; c < 3 && pixel[3] == 0; c++) {
            darkest[c] = pixel[c] < darkest[c] ? pixel[c] : darkest[c];
        }
    }
}

// Blending over a background B leaves C = P + (1 - alpha) B, where P is what was drawn,
// premultiplied. Additive light and bloom add to P but not to alpha, so alpha rises until P / alpha
// fits in a byte.
static void unblend(uint8_t pixel[4], vec3s background, ColorSpace color_space) {
    const float covered = (float)pixel[3] / 255;
    vec3s drawn;
    for (int c = 0; c < 3; c++) {
        drawn.raw[c] = decode(pixel[c], color_space) - (1 - covered) * background.raw[c];
    }
    // Rounding to bytes must not raise the alpha of an ordinary edge.
    const float rounding = 2.0f / 255;
    const float brightest = glms_vec3_max(drawn);
    const float slack = covered > 0 ? rounding : 0;
    const float alpha = brightest > covered + slack ? fminf(brightest, 1) : covered;
    pixel[3] = (uint8_t)(alpha * 255 + 0.5f);
    for (int c = 0; c < 3 && pixel[3] > 0; c++) {
        // A channel that equals the background's stays, whatever its rounding would give.
        if (alpha != covered || pixel[c] != encode(background.raw[c], color_space)) {
            pixel[c] = encode(drawn.raw[c] / alpha, color_space);
        }
    }
}

// Keeps the background's bytes where nothing was drawn, and keeps them out of edges and glass.
void remove_background(const Plan *plan, Pixels *screen) {
    const ColorSpace color_space = plan->scene->color_space;
    uint8_t darkest[3];
    darkest_uncovered(screen, darkest);
    const Stack *last = NULL;
    vec3s background = glms_vec3_zero();
    uint8_t empty[3] = {darkest[0], darkest[1],
                        darkest[2]}; // at most, where there is only background
    for (int32_t row = 0; row < screen->height; row++) {
        uint8_t *pixel = pixels_row(screen, row);
        for (int32_t x = 0; x < screen->width; x++, pixel += 4) {
            if (pixel[3] == UINT8_MAX) {
                continue;
            }
            const Stack *stack = stack_at(plan, x, screen->height - 1 - row);
            if (stack != last) {
                background = stack ? glms_vec3(stack->base->background) : glms_vec3_zero();
                // Colour grading may have brightened the background itself.
                for (int c = 0; c < 3; c++) {
                    empty[c] = (uint8_t)max_int(encode(background.raw[c], color_space), darkest[c]);
                }
                last = stack;
            }
            // One level more is only dithering.
            const bool glows =
                pixel[0] > empty[0] + 1 || pixel[1] > empty[1] + 1 || pixel[2] > empty[2] + 1;
            if (pixel[3] > 0 || glows) {
                unblend(pixel, background, color_space);
            }
        }
    }
}
