// OpenEXR through tinyexr, which trusts its input and so runs in a child process.
#include "base/exr_library.h"
#include "load/image/codec.h"
#include "load/model/assimp/isolate.h"

#include <stdlib.h>
#include <string.h>

enum { PREAMBLE_BYTES = 8, DECODE_SECONDS = 60 };

static int64_t int32_at(const uint8_t *bytes) {
    return (int32_t)(bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                     (uint32_t)bytes[3] << 24);
}

// Where the string at `at` ends; past `size` when it does not.
static size_t skip_string(Bytes bytes, size_t at) {
    return at + (at < bytes.size ? strnlen((const char *)bytes.data + at, bytes.size - at) : 0) + 1;
}

// The header is a run of attributes, each a name, a type, a size and a value.
static bool measure(const ImageSource *source, ImageShape *shape, Diagnostics *diagnostics) {
    const Bytes bytes = source->bytes;
    for (size_t at = PREAMBLE_BYTES; at < bytes.size && bytes.data[at] != '\0';) {
        const size_t value = skip_string(bytes, skip_string(bytes, at)) + 4;
        const int64_t size = value <= bytes.size ? int32_at(&bytes.data[value - 4]) : -1;
        if (size < 0 || (size_t)size > bytes.size - value) {
            break;
        }
        if (size == 16 && strcmp((const char *)&bytes.data[at], "dataWindow") == 0) {
            const uint8_t *box = &bytes.data[value];
            *shape = (ImageShape){int32_at(box + 8) - int32_at(box) + 1,
                                  int32_at(box + 12) - int32_at(box + 4) + 1, true};
            return true;
        }
        at = value + (size_t)size;
    }
    return report_corrupt_image(source, "EXR", "its header has no dataWindow", diagnostics);
}

typedef struct Request {
    ExrLibrary library;
    const ImageSource *source;
} Request;

static bool decode_in_child(const void *context, Text *result, Diagnostics *diagnostics) {
    const Request *request = context;
    const ImageSource *source = request->source;
    float *rgba = NULL;
    int width = 0;
    int height = 0;
    const char *error = NULL;
    if (request->library.load(&rgba, &width, &height, source->bytes.data, source->bytes.size,
                              &error) != TINYEXR_SUCCESS) {
        return diagnose(diagnostics, DIAG_INVALID_ASSET, source->from,
                        "cannot read \"%s\" (%s); save it as a single-part EXR with ZIP or PIZ "
                        "compression",
                        source->name, error ? error : "corrupt");
    }
    text_append_bytes(result, rgba, (size_t)width * (size_t)height * 4 * sizeof *rgba);
    return true;
}

static bool decode(const ImageSource *source, Raster raster, Diagnostics *diagnostics) {
    const size_t size = (size_t)labs(raster.stride) * (size_t)raster.height;
    Request request = {.source = source};
    if (!exr_library_open(&request.library, diagnostics)) {
        return false;
    }
    const IsolatedJob job = {.work = decode_in_child,
                             .context = &request,
                             .name = source->name,
                             .from = source->from,
                             .seconds = DECODE_SECONDS,
                             .memory = 6 * size + ((size_t)1 << 30),
                             .fork_gate = source->fork_gate};
    Arena scratch = {0};
    Bytes rows = {0};
    const bool decoded =
        run_isolated(&job, &scratch, &rows, diagnostics) &&
        (rows.size == size ||
         report_corrupt_image(source, "EXR", "its size contradicts itself", diagnostics));
    if (decoded) {
        raster_fill(raster, rows.data);
    }
    arena_free(&scratch);
    return decoded;
}

const Codec EXR_CODEC = {"\x76\x2f\x31\x01", measure, decode};
