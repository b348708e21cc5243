#include "output/pictures/float_files.h"

#include "base/exr_library.h"

#include <stdlib.h>

enum { MAX_CHANNELS = 4 };

static void append_npy_header(const Pixels *pixels, Text *out) {
    // Format 1.0: magic, version, the length of the description, and the description padded so that
    // the data is aligned.
    enum { PREAMBLE = 10, DESCRIPTION = 128 - PREAMBLE };
    static const uint8_t preamble[PREAMBLE] = {0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, DESCRIPTION, 0};
    const char byte_order = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<';
    Text description = {0};
    text_printf(&description, "{'descr': '%cf4', 'fortran_order': False, 'shape': (%d, %d",
                byte_order, pixels->height, pixels->width);
    if (pixels->channels > 1) {
        text_printf(&description, ", %d", pixels->channels);
    }
    text_append(&description, ")}");
    text_append_bytes(out, preamble, sizeof preamble);
    text_printf(out, "%-*s\n", DESCRIPTION - 1, text_string(&description));
    out->failed |= description.failed;
    text_free(&description);
}

bool npy_encode(const Pixels *pixels, Text *out) {
    const size_t count = pixels_count(pixels) * (size_t)pixels->channels;
    append_npy_header(pixels, out);
    float values[1024];
    for (size_t start = 0; start < count; start += COUNT_OF(values)) {
        size_t filled = 0;
        for (; filled < COUNT_OF(values) && start + filled < count; filled++) {
            values[filled] = pixels_value(pixels, start + filled);
        }
        text_append_bytes(out, values, filled * sizeof *values);
    }
    return !out->failed;
}

static float *extract_plane(const Pixels *pixels, int32_t channel, Arena *arena) {
    float *plane = ARENA_ARRAY(arena, float, pixels_count(pixels));
    for (size_t i = 0; plane && i < pixels_count(pixels); i++) {
        plane[i] = pixels_value(pixels, i * (size_t)pixels->channels + (size_t)channel);
    }
    return plane;
}

bool exr_encode(const Pixels *pixels, Text *out, Diagnostics *diagnostics) {
    ExrLibrary library;
    if (!exr_library_open(&library, diagnostics)) {
        return false;
    }
    Arena arena = {0};
    EXRChannelInfo channels[MAX_CHANNELS] = {0};
    unsigned char *planes[MAX_CHANNELS] = {0};
    int types[MAX_CHANNELS] = {0};
    // The format wants its channels in alphabetical order, which is RGBA backwards.
    for (int32_t i = 0; i < pixels->channels; i++) {
        const int32_t source = pixels->channels - 1 - i;
        channels[i].name[0] = (pixels->channels == 1 ? "Y" : "RGBA")[source];
        planes[i] = (unsigned char *)extract_plane(pixels, source, &arena);
        types[i] = TINYEXR_PIXELTYPE_FLOAT;
    }

    const EXRHeader header = {.num_channels = pixels->channels,
                              .channels = channels,
                              .pixel_types = types,
                              .requested_pixel_types = types,
                              .compression_type = TINYEXR_COMPRESSIONTYPE_ZIP};
    const EXRImage image = {.width = pixels->width,
                            .height = pixels->height,
                            .num_channels = pixels->channels,
                            .images = planes};

    unsigned char *file = NULL;
    const size_t size = arena.exhausted ? 0 : library.save(&image, &header, &file, NULL);
    text_append_bytes(out, file, size);
    free(file);
    arena_free(&arena);
    return size > 0 && !out->failed;
}
