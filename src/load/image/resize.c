#include "load/image/resize.h"

#include "load/image/mipmaps.h"

int32_t round_side(int32_t side, PowerOfTwo rounding) {
    int32_t smaller = 1;
    while (smaller * 2 <= side) {
        smaller *= 2;
    }
    if (rounding == POWER_OF_TWO_NONE || smaller == side) {
        return side;
    }
    const bool up = rounding == POWER_OF_TWO_LARGER ||
                    (rounding == POWER_OF_TWO_NEAREST && 2 * side >= 3 * smaller);
    return up ? 2 * smaller : smaller;
}

void imported_size(const ImageOptions *options, int32_t *width, int32_t *height) {
    *width = round_side(*width, options->power_of_two);
    *height = round_side(*height, options->power_of_two);
    const int32_t longer = max_int(*width, *height);
    if (options->max_size > 0 && longer > options->max_size) {
        *width = max_int((*width * options->max_size + longer / 2) / longer, 1);
        *height = max_int((*height * options->max_size + longer / 2) / longer, 1);
    }
}

// The cubic of Mitchell and Netravali (1988) with B = C = 1/3, which is Unity's default.
static float mitchell(float x) {
    x = fabsf(x);
    if (x < 1) {
        return (16 + x * x * (21 * x - 36)) / 18;
    }
    return x < 2 ? (32 + x * (-60 + x * (36 - 7 * x))) / 18 : 0;
}

// For each texel along one side of the result, the `taps` source texels that make it.
typedef struct Kernel {
    size_t taps;
    int32_t *sources;
    float *weights;
} Kernel;

static bool build_kernel(Kernel *kernel, int32_t from, int32_t to, Arena *scratch) {
    const float step = (float)from / (float)to;
    const float stretch = fmaxf(step, 1);
    // The cubic would blur a side that keeps its length.
    const size_t taps = from == to ? 1 : (size_t)ceilf(4 * stretch);
    *kernel = (Kernel){taps, ARENA_ARRAY(scratch, int32_t, taps * (size_t)to),
                       ARENA_ARRAY(scratch, float, taps *(size_t)to)};
    if (!kernel->sources || !kernel->weights) {
        return false;
    }
    for (size_t i = 0; i < (size_t)to; i++) {
        const float center = ((float)i + 0.5f) * step - 0.5f;
        const int32_t first = from == to ? (int32_t)i : (int32_t)floorf(center - 2 * stretch) + 1;
        float *weights = &kernel->weights[i * taps];
        float sum = 0;
        for (size_t tap = 0; tap < taps; tap++) {
            const int32_t source = first + (int32_t)tap;
            kernel->sources[i * taps + tap] = min_int(max_int(source, 0), from - 1);
            weights[tap] = mitchell(((float)source - center) / stretch);
            sum += weights[tap];
        }
        for (size_t tap = 0; tap < taps; tap++) {
            weights[tap] /= sum;
        }
    }
    return true;
}

// Adds a row as plain numbers, which compilers vectorise. Bytes stay from 0 to 255.
static void add_row(Texels from, size_t row, float weight, float *restrict sums) {
    const size_t count = (size_t)from.width * 4;
    if (from.format == IMAGE_FLOAT) {
        const float *restrict values = (const float *)from.data + row * count;
        for (size_t i = 0; i < count; i++) {
            sums[i] += weight * values[i];
        }
    } else {
        const uint8_t *restrict values = (const uint8_t *)from.data + row * count;
        for (size_t i = 0; i < count; i++) {
            sums[i] += weight * (float)values[i];
        }
    }
}

static bool filter(Texels from, Texels to, Arena *scratch) {
    Kernel across;
    Kernel up;
    vec4s *blended = ARENA_ARRAY(scratch, vec4s, (size_t)from.width);
    if (!blended || !build_kernel(&across, from.width, to.width, scratch) ||
        !build_kernel(&up, from.height, to.height, scratch)) {
        return false;
    }
    const float unit = from.format == IMAGE_FLOAT ? 1 : 1.0f / 255;
    for (size_t y = 0; y < (size_t)to.height; y++) {
        memset(blended, 0, (size_t)from.width * sizeof *blended);
        for (size_t tap = y * up.taps; tap < (y + 1) * up.taps; tap++) {
            add_row(from, (size_t)up.sources[tap], up.weights[tap] * unit, (float *)blended);
        }
        for (size_t x = 0; x < (size_t)to.width; x++) {
            vec4s sum = glms_vec4_zero();
            for (size_t tap = x * across.taps; tap < (x + 1) * across.taps; tap++) {
                sum = glms_vec4_muladds(blended[across.sources[tap]], across.weights[tap], sum);
            }
            // The cubic rings, and would make negative light around a sun.
            texel_set(to, y * (size_t)to.width + x, glms_vec4_maxv(sum, glms_vec4_zero()));
        }
    }
    return true;
}

bool resize_texels(Texels from, Texels to, Arena *scratch) {
    // Halving is many times faster than the cubic, and the usual case needs nothing else.
    while (from.width >= 2 * to.width && from.height >= 2 * to.height) {
        Texels half = {from.width / 2, from.height / 2, from.format, NULL};
        if (half.width == to.width && half.height == to.height) {
            halve_texels(from, to.data);
            return true;
        }
        half.data = arena_alloc(scratch, 1, texels_bytes(half));
        if (!half.data) {
            return false;
        }
        halve_texels(from, half.data);
        from = half;
    }
    return filter(from, to, scratch);
}
