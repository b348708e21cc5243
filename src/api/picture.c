// Reading, encoding and comparing pictures.
#include "api/handles.h"

#include "load/image/picture_file.h"
#include "output/pictures/compare.h"
#include "output/pictures/float_files.h"
#include "output/pictures/photo_files.h"
#include "output/pictures/png_writer.h"

#include <stdlib.h>

UrpPicture picture_of(Pixels pixels, bool keeps_alpha) {
    const UrpPixelType type = pixels.type == PIXEL_FLOAT ? URP_PIXEL_FLOAT : URP_PIXEL_BYTE;
    return (UrpPicture){
        .pixels = pixels,
        .image = {pixels.width, pixels.height, pixels.channels, type, pixels.data},
        .keeps_alpha = keeps_alpha,
    };
}

// Ends a call that has made `pixels`, which the new picture takes over.
static UrpStatus give_picture(UrpContext *context, bool ok, Pixels *pixels, UrpPicture **picture) {
    *picture = ok ? malloc(sizeof **picture) : NULL;
    const UrpStatus status = context_end_call(context, *picture != NULL);
    if (*picture && status == URP_OK) {
        **picture = picture_of(*pixels, true);
    } else {
        pixels_free(pixels);
        free(*picture);
        *picture = NULL;
    }
    return status;
}

UrpStatus urp_picture_read(UrpContext *context, const char *path, UrpPicture **picture) {
    const Files files = {.diagnostics = context_begin_call(context)};
    Pixels pixels = {0};
    return give_picture(context, picture_read(&files, path, &pixels), &pixels, picture);
}

void urp_picture_destroy(UrpPicture *picture) {
    if (picture) {
        pixels_free(&picture->pixels);
        free(picture);
    }
}

const UrpImage *urp_picture_image(const UrpPicture *picture) {
    return picture ? &picture->image : NULL;
}

bool urp_picture_is_blank(const UrpPicture *picture) {
    return picture_is_blank(&picture->pixels);
}

static bool require_picture(UrpContext *context, const UrpPicture *picture) {
    return picture || MISUSE(context, "there is no picture; render the frame first");
}

static bool encode_png(const UrpPicture *picture, ThreadPool *threads, Text *out) {
    const Pixels *pixels = &picture->pixels;
    if (picture->is_buffer) {
        return buffer_encode_png(pixels, picture->meaning, picture->keeps_alpha, threads, out);
    }
    if (pixels->type == PIXEL_FLOAT) {
        return buffer_encode_png(pixels, (BufferMeaning){.kind = BUFFER_TEXTURE}, true, threads,
                                 out);
    }
    return pixels->channels == 4 ? png_encode_color(pixels, picture->keeps_alpha, threads, out)
                                 : png_encode_bytes(pixels, NULL, threads, out);
}

static bool encode_photo(UrpContext *context, const UrpPicture *picture, UrpImageFormat format,
                         int32_t quality, Text *out) {
    const Pixels *pixels = &picture->pixels;
    if (pixels->type != PIXEL_BYTE || pixels->channels < 3) {
        return MISUSE(context, "JPEG and WebP hold only colours in bytes; use PNG, EXR or NPY");
    }
    if (quality < 0 || quality > 100) {
        return MISUSE(context, "the quality is %d; give 1 to 100, or 0 for the default", quality);
    }
    quality = quality != 0 ? quality : DEFAULT_PICTURE_QUALITY;
    return format == URP_IMAGE_JPEG
               ? jpeg_encode(pixels, quality, out, &context->diagnostics)
               : webp_encode(pixels, picture->keeps_alpha, quality, out, &context->diagnostics);
}

bool picture_encode(UrpContext *context, const UrpPicture *picture, UrpImageFormat format,
                    int32_t quality, Text *out) {
    switch (format) {
    case URP_IMAGE_PNG:
        return encode_png(picture, asset_cache_threads(context->assets), out);
    case URP_IMAGE_EXR:
        return exr_encode(&picture->pixels, out, &context->diagnostics);
    case URP_IMAGE_NPY:
        return npy_encode(&picture->pixels, out);
    case URP_IMAGE_JPEG:
    case URP_IMAGE_WEBP:
        return encode_photo(context, picture, format, quality, out);
    }
    return MISUSE(context, "%d is no UrpImageFormat; use one from the header", (int)format);
}

UrpStatus urp_picture_encode(UrpContext *context, const UrpPicture *picture, UrpImageFormat format,
                             int32_t quality, UrpBytes *file) {
    context_begin_call(context);
    Text text = {0};
    const bool ok = require_picture(context, picture) &&
                    picture_encode(context, picture, format, quality, &text);
    return context_end_call_with(context, ok, &text, file);
}

static bool compare(UrpContext *context, const UrpPicture *a, const UrpPicture *b,
                    PictureDifference *found) {
    if (!require_picture(context, a) || !require_picture(context, b)) {
        return false;
    }
    const Pixels *first = &a->pixels;
    const Pixels *second = &b->pixels;
    if (first->width != second->width || first->height != second->height) {
        return MISUSE(context, "the pictures are %dx%d and %dx%d; make both at one size",
                      first->width, first->height, second->width, second->height);
    }
    if (first->channels != 4 || second->channels != 4) {
        return MISUSE(context, "only RGBA pictures can be compared; encode the buffer and read it");
    }
    return compare_pictures(first, second, found);
}

UrpStatus urp_picture_compare(UrpContext *context, const UrpPicture *a, const UrpPicture *b,
                              const UrpDifference **difference) {
    context_begin_call(context);
    PictureDifference found = {0};
    const bool ok = compare(context, a, b, &found);
    context->difference = (UrpDifference){found.score, found.x, found.y, found.differing};
    *difference = ok ? &context->difference : NULL;
    return context_end_call(context, ok);
}

UrpStatus urp_picture_draw_difference(UrpContext *context, const UrpPicture *a, const UrpPicture *b,
                                      double threshold, UrpPicture **drawn) {
    context_begin_call(context);
    PictureDifference found;
    Pixels pixels = {0};
    const bool ok = compare(context, a, b, &found) &&
                    compare_draw(&a->pixels, &b->pixels, &found, threshold, &pixels);
    return give_picture(context, ok, &pixels, drawn);
}
