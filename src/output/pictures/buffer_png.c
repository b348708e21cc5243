#include "output/pictures/buffer_png.h"

#include "output/pictures/heat_map.h"
#include "output/pictures/png_writer.h"

#include <math.h>

static const char kind_keyword[] = "urprender:buffer";
static const char decode_keyword[] = "urprender:decode";

typedef struct Quantizer {
    const Pixels *pixels;
    ValueRange range;
    int32_t channels; // in the file
} Quantizer;

// The smallest range that holds `start` and every finite value.
static ValueRange widen_to_values(ValueRange start, const Pixels *pixels) {
    const float *values = pixels->data;
    const size_t count = pixels_row_bytes(pixels) / sizeof *values * (size_t)pixels->height;
    for (size_t i = 0; i < count; i++) {
        if (isfinite(values[i])) {
            start.low = values[i] < start.low ? values[i] : start.low;
            start.high = values[i] > start.high ? values[i] : start.high;
        }
    }
    return start;
}

// From -reach to nearly reach, such that sample 32768 is exactly zero.
static ValueRange signed_range(float reach) {
    return (ValueRange){-reach, reach * (32767.0f / 32768)};
}

static ValueRange motion_range(const Pixels *pixels) {
    const ValueRange used = widen_to_values((ValueRange){0, 1.0f / 1024}, pixels);
    int exponent = 0;
    frexpf(fmaxf(-used.low, used.high), &exponent);
    return signed_range(ldexpf(1, exponent));
}

static ValueRange range_for(const Pixels *pixels, BufferMeaning meaning) {
    if (meaning.kind == BUFFER_EYE_DEPTH) {
        return meaning.range;
    }
    if (meaning.kind == BUFFER_NORMALS) {
        return signed_range(1);
    }
    if (meaning.kind == BUFFER_MOTION_VECTORS) {
        return motion_range(pixels);
    }
    if (meaning.kind == BUFFER_OBJECT_IDS) {
        return (ValueRange){0, UINT16_MAX};
    }
    return widen_to_values((ValueRange){0, 1}, pixels);
}

static void fill_quantized_row(const void *context, int32_t row, uint8_t *samples) {
    const Quantizer *quantizer = context;
    const Pixels *pixels = quantizer->pixels;
    const double low = quantizer->range.low;
    const double scale = UINT16_MAX / (quantizer->range.high - low);
    const float *values = pixels_row(pixels, row);
    for (int32_t x = 0; x < pixels->width; x++, values += pixels->channels) {
        for (int32_t channel = 0; channel < quantizer->channels; channel++) {
            const double scaled = channel < pixels->channels ? (values[channel] - low) * scale : 0;
            const uint16_t sample = (uint16_t)fmin(fmax(scaled + 0.5, 0), UINT16_MAX);
            *samples++ = (uint8_t)(sample >> 8);
            *samples++ = (uint8_t)sample;
        }
    }
}

static bool encode_quantized(const Pixels *pixels, BufferMeaning meaning, ThreadPool *threads,
                             Text *out) {
    // PNG's two-channel form is grey with alpha, which viewers would show wrongly.
    const Quantizer quantizer = {pixels, range_for(pixels, meaning),
                                 pixels->channels == 2 ? 3 : pixels->channels};
    Text range = {0};
    text_append_float(&range, quantizer.range.low);
    text_append(&range, " ");
    text_append_float(&range, quantizer.range.high);
    const bool is_depth = meaning.kind == BUFFER_DEPTH || meaning.kind == BUFFER_EYE_DEPTH;
    const PngNote notes[] = {
        {kind_keyword, buffer_kind_names[meaning.kind]},
        {"urprender:range", text_string(&range)},
        {decode_keyword, "value = low + sample / 65535 * (high - low)"},
        {is_depth ? "urprender:empty" : NULL, "65535"},
        {0},
    };
    const PngImage image = {
        pixels->width, pixels->height, quantizer.channels, 16, fill_quantized_row,
        &quantizer,    notes};
    const bool ok = !range.failed && png_encode(&image, threads, out);
    text_free(&range);
    return ok;
}

static void fill_wide_id_row(const void *context, int32_t row, uint8_t *samples) {
    const Pixels *pixels = context;
    const float *ids = pixels_row(pixels, row);
    for (int32_t x = 0; x < pixels->width; x++) {
        for (int shift = 16; shift >= 0; shift -= 8) {
            *samples++ = (uint8_t)((uint32_t)ids[x] >> shift);
        }
    }
}

// For more objects than 16 bits can number.
static bool encode_wide_ids(const Pixels *pixels, ThreadPool *threads, Text *out) {
    const PngNote notes[] = {
        {kind_keyword, buffer_kind_names[BUFFER_OBJECT_IDS]},
        {decode_keyword, "id = red * 65536 + green * 256 + blue"},
        {0},
    };
    const PngImage image = {pixels->width, pixels->height, 3, 8, fill_wide_id_row, pixels, notes};
    return png_encode(&image, threads, out);
}

static bool encode_heat_map(const Pixels *counts, ThreadPool *threads, Text *out) {
    Pixels map = {0};
    const bool ok = heat_map_draw(counts, &map) && png_encode_bytes(&map, NULL, threads, out);
    pixels_free(&map);
    return ok;
}

bool buffer_encode_png(const Pixels *pixels, BufferMeaning meaning, bool keep_alpha,
                       ThreadPool *threads, Text *out) {
    if (meaning.is_color) {
        return png_encode_color(pixels, keep_alpha, threads, out);
    }
    if (pixels->type == PIXEL_BYTE) {
        const PngNote notes[] = {{kind_keyword, buffer_kind_names[meaning.kind]}, {0}};
        return png_encode_bytes(pixels, notes, threads, out);
    }
    if (meaning.kind == BUFFER_OVERDRAW) {
        return encode_heat_map(pixels, threads, out);
    }
    if (meaning.kind == BUFFER_OBJECT_IDS && meaning.range.high > UINT16_MAX) {
        return encode_wide_ids(pixels, threads, out);
    }
    return encode_quantized(pixels, meaning, threads, out);
}
