#include "load/model/packed_image.h"

#include "load/image/mipmaps.h"

#include <string.h>

enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

static bool decode(ModelImport *import, const ImageSource *source, Image *image, Arena *arena) {
    Diagnostics *diagnostics = import->files.diagnostics;
    return image_measure(image, source, false, diagnostics) &&
           image_decode(image, source, false, arena, diagnostics);
}

// The texel of `image` that covers texel (x, y) of `target`. Floats are linear, and become sRGB
// colours when the target holds those.
static void read_texel(const Image *image, const Image *target, int32_t x, int32_t y,
                       uint8_t texel[CHANNELS]) {
    const size_t column = (size_t)x * (size_t)image->width / (size_t)target->width;
    const size_t row = (size_t)y * (size_t)image->height / (size_t)target->height;
    const size_t at = (row * (size_t)image->width + column) * CHANNELS;
    if (image->format != IMAGE_FLOAT) {
        memcpy(texel, (const uint8_t *)image->levels[0] + at, CHANNELS);
        return;
    }
    for (size_t i = 0; i < CHANNELS; i++) {
        const float value = glm_clamp_zo(((const float *)image->levels[0])[at + i]);
        const bool encoded = target->format == IMAGE_SRGB8 && i != ALPHA;
        texel[i] = (uint8_t)lroundf(255 * (encoded ? linear_to_srgb(value) : value));
    }
}

// A mask is its alpha where it has any, and otherwise its grey.
static int mask_channel(const Image *mask) {
    for (int32_t y = 0; y < mask->height; y++) {
        for (int32_t x = 0; x < mask->width; x++) {
            uint8_t texel[CHANNELS];
            read_texel(mask, mask, x, y, texel);
            if (texel[ALPHA] != UINT8_MAX) {
                return ALPHA;
            }
        }
    }
    return GREEN;
}

static const Image *pack(ModelImport *import, const Image *first, const Image *second,
                         Packing packing) {
    const bool first_is_larger = first->width * first->height > second->width * second->height;
    const Image *larger = first_is_larger ? first : second;
    Image packed = {.id = ++import->store->last_id,
                    .width = larger->width,
                    .height = larger->height,
                    .format = packing == PACK_OPACITY ? IMAGE_SRGB8 : IMAGE_LINEAR8,
                    .level_count = 1};
    const size_t size = (size_t)packed.width * (size_t)packed.height * CHANNELS;
    uint8_t *out = import_alloc(import, import->arena, size + image_mipmap_bytes(&packed), 1);
    if (!out) {
        return NULL;
    }
    packed.levels[0] = out;
    const int channel = packing == PACK_OPACITY ? mask_channel(second) : GREEN;
    for (int32_t y = 0; y < packed.height; y++) {
        for (int32_t x = 0; x < packed.width; x++, out += CHANNELS) {
            uint8_t added[CHANNELS];
            read_texel(first, &packed, x, y, out);
            read_texel(second, &packed, x, y, added);
            if (packing == PACK_ROUGHNESS) {
                out[BLUE] = out[RED];
                out[ALPHA] = UINT8_MAX;
            }
            out[packing == PACK_OPACITY ? ALPHA : GREEN] = added[channel];
        }
    }
    image_add_mipmaps(&packed, out);
    return arena_copy(import->arena, &packed, sizeof packed);
}

const Image *pack_images(ModelImport *import, const ImageSource *first, const ImageSource *second,
                         Packing packing) {
    static const uint8_t white[CHANNELS] = {255, 255, 255, 255};
    Image base = {.width = 1, .height = 1, .format = IMAGE_LINEAR8, .levels = {white}};
    Image added = {0};
    Arena scratch = {0};
    const bool decoded = (!first || decode(import, first, &base, &scratch)) &&
                         decode(import, second, &added, &scratch);
    const Image *packed = decoded ? pack(import, &base, &added, packing) : NULL;
    if (!packed) {
        diagnostics_explain_failure(import->files.diagnostics);
    }
    arena_free(&scratch);
    return packed;
}
