#include "load/image/picture_file.h"

#include "base/limits.h"
#include "base/number.h"
#include "load/image/codec.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

static bool starts_with(Bytes bytes, const char *signature) {
    return bytes.size >= strlen(signature) && memcmp(bytes.data, signature, strlen(signature)) == 0;
}

// Checks the size against the limits.
static bool make_room(const ImageSource *source, Pixels *pixels, Diagnostics *diagnostics) {
    Image image = {0};
    return image_measure(&image, source, false, diagnostics) &&
           pixels_reshape(pixels, image.width, image.height, 4, PIXEL_FLOAT);
}

// Past the codec, images are clamped to half floats, which ids and depths may exceed.
static bool read_exr(const ImageSource *source, Pixels *pixels, Diagnostics *diagnostics) {
    if (!make_room(source, pixels, diagnostics)) {
        return false;
    }
    const Raster raster = {.width = pixels->width,
                           .height = pixels->height,
                           .top_row = pixels->data,
                           .stride = (ptrdiff_t)pixels_row_bytes(pixels)};
    return EXR_CODEC.decode(source, raster, diagnostics);
}

static bool is_16_bit_png(Bytes bytes) {
    enum { BIT_DEPTH_OFFSET = 24 };
    return starts_with(bytes, "\x89PNG") && bytes.size > BIT_DEPTH_OFFSET &&
           bytes.data[BIT_DEPTH_OFFSET] == 16;
}

static void on_png_error(png_structp png, const char *message) {
    text_append(png_get_error_ptr(png), message);
    png_longjmp(png, 1);
}

static void on_png_warning(png_structp png, const char *message) {
    (void)png;
    (void)message;
}

static void on_png_read(png_structp png, png_bytep bytes, size_t size) {
    Bytes *unread = png_get_io_ptr(png);
    if (size > unread->size) {
        png_error(png, "the file is cut short");
    }
    memcpy(bytes, unread->data, size);
    *unread = (Bytes){unread->data + size, unread->size - size};
}

static bool read_png_guarded(png_structp png, png_infop info) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_read_png(png, info, PNG_TRANSFORM_EXPAND | PNG_TRANSFORM_GRAY_TO_RGB, NULL);
    return true;
}

static void convert_png_samples(png_structp png, png_infop info, const Pixels *pixels) {
    double low = 0;
    double high = 1;
    png_textp notes = NULL;
    const int note_count = png_get_text(png, info, &notes, NULL);
    for (int i = 0; i < note_count; i++) {
        if (strcmp(notes[i].key, "urprender:range") == 0) {
            const char *rest = NULL;
            const float first = parse_float(notes[i].text, &rest);
            const float second = parse_float(rest, NULL);
            if (first < second && isfinite(second - first)) {
                low = first;
                high = second;
            }
        }
    }
    const int32_t channels = png_get_channels(png, info);
    float *value = pixels->data;
    for (int32_t y = 0; y < pixels->height; y++) {
        const uint8_t *sample = png_get_rows(png, info)[y];
        for (int32_t x = 0; x < pixels->width; x++, value += 4) {
            value[3] = 1;
            for (int32_t channel = 0; channel < channels; channel++, sample += 2) {
                value[channel] = (float)(low + png_get_uint_16(sample) * (high - low) / UINT16_MAX);
            }
        }
    }
}

static bool read_16_bit_png(const ImageSource *source, Pixels *pixels, Diagnostics *diagnostics) {
    if (!make_room(source, pixels, diagnostics)) {
        return false;
    }
    Text error = {0};
    Bytes unread = source->bytes;
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &error, on_png_error, on_png_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &unread, on_png_read);
    const bool read = info && read_png_guarded(png, info);
    if (read) {
        convert_png_samples(png, info, pixels);
    } else if (error.data && !strcasestr(error.data, "memory")) {
        report_corrupt_image(source, "PNG", error.data, diagnostics);
    }
    png_destroy_read_struct(&png, &info, NULL);
    text_free(&error);
    return read;
}

typedef struct NpyArray {
    int64_t shape[3]; // height, width, channels
    size_t value_bytes;
    size_t offset; // of the data
} NpyArray;

// NumPy's format 1.0: magic, version, the header's length in two bytes, then a Python dictionary.
static bool parse_npy_header(Bytes bytes, NpyArray *array) {
    enum { PREAMBLE = 10, MAX_HEADER = 1024 };
    const size_t length = bytes.size >= PREAMBLE ? bytes.data[8] | (size_t)bytes.data[9] << 8 : 0;
    if (length == 0 || length >= MAX_HEADER || length > bytes.size - PREAMBLE ||
        bytes.data[6] != 1) {
        return false;
    }
    char header[MAX_HEADER] = {0};
    memcpy(header, bytes.data + PREAMBLE, length);
    const bool big_endian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
    const char *type = strstr(header, big_endian ? "'>f" : "'<f");
    char *at = strchr(header, '(');
    if (!type || !at || !strstr(header, "False") || (type[3] != '4' && type[3] != '8')) {
        return false;
    }
    *array = (NpyArray){{0, 0, 1}, (size_t)(type[3] - '0'), PREAMBLE + length};
    for (size_t i = 0; i < COUNT_OF(array->shape) && (*at == '(' || *at == ','); i++) {
        array->shape[i] = strtoll(at + 1, &at, 10);
    }
    const int64_t *shape = array->shape;
    return *at == ')' && shape[0] >= 1 && shape[0] <= LIMIT_IMAGE_SIDE && shape[1] >= 1 &&
           shape[1] <= LIMIT_IMAGE_SIDE && shape[0] * shape[1] <= LIMIT_IMAGE_PIXELS &&
           shape[2] >= 1 && shape[2] <= 4;
}

static float npy_value(const uint8_t *bytes, size_t size) {
    union {
        float single;
        double wide;
    } value = {0};
    memcpy(&value, bytes, size);
    return size == sizeof(float) ? value.single : (float)value.wide;
}

static bool read_npy(const ImageSource *source, Pixels *pixels, Diagnostics *diagnostics) {
    NpyArray array;
    if (!parse_npy_header(source->bytes, &array)) {
        return diagnose(diagnostics, DIAG_UNSUPPORTED, source->from,
                        "\"%s\" is not a picture; save float32 or float64 in C order, of shape "
                        "(H, W) or (H, W, C) with up to 4 channels",
                        source->name);
    }
    const size_t channels = (size_t)array.shape[2];
    const size_t size = (size_t)(array.shape[0] * array.shape[1]) * channels * array.value_bytes;
    if (size > source->bytes.size - array.offset) {
        return report_corrupt_image(source, "NumPy", "the file is cut short", diagnostics);
    }
    if (!pixels_reshape(pixels, (int32_t)array.shape[1], (int32_t)array.shape[0], 4, PIXEL_FLOAT)) {
        return false;
    }
    for (size_t i = 0; i < pixels_count(pixels); i++) {
        const uint8_t *stored =
            source->bytes.data + array.offset + i * channels * array.value_bytes;
        float *rgba = (float *)pixels->data + 4 * i;
        rgba[1] = rgba[2] = channels == 1 ? npy_value(stored, array.value_bytes) : 0;
        rgba[3] = 1;
        for (size_t channel = 0; channel < channels; channel++) {
            rgba[channel] = npy_value(stored + channel * array.value_bytes, array.value_bytes);
        }
    }
    return true;
}

static bool decode(const Files *files, const ImageSource *source, Pixels *pixels) {
    if (is_16_bit_png(source->bytes)) {
        return read_16_bit_png(source, pixels, files->diagnostics);
    }
    if (starts_with(source->bytes, EXR_CODEC.signature)) {
        return read_exr(source, pixels, files->diagnostics);
    }
    if (starts_with(source->bytes, "\x93NUMPY")) {
        return read_npy(source, pixels, files->diagnostics);
    }
    return image_read_pixels(files, source->name, pixels);
}

bool picture_read(const Files *files, const char *path, Pixels *pixels) {
    Arena scratch = {0};
    ImageSource source = {.name = path, .from = {.file = path}};
    const bool read =
        files_read(files, path, LIMIT_ASSET_FILE_BYTES, source.from, &scratch, &source.bytes) &&
        decode(files, &source, pixels);
    arena_free(&scratch);
    return read;
}
