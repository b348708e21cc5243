#include "load/model/gltf/meshopt.h"

#include "base/library.h"

typedef int Decoder(void *out, size_t count, size_t stride, const unsigned char *bytes,
                    size_t size);
typedef void Filter(void *values, size_t count, size_t stride);

typedef enum Mode { MODE_ATTRIBUTES, MODE_TRIANGLES, MODE_INDICES } Mode;
typedef enum FilterKind {
    FILTER_NONE,
    FILTER_OCTAHEDRAL,
    FILTER_QUATERNION,
    FILTER_EXPONENTIAL
} FilterKind;

static const char *const MODES[] = {"ATTRIBUTES", "TRIANGLES", "INDICES"};
static const char *const DECODERS[] = {"meshopt_decodeVertexBuffer", "meshopt_decodeIndexBuffer",
                                       "meshopt_decodeIndexSequence"};
static const char *const FILTER_KINDS[] = {"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL"};
static const char *const FILTERS[] = {NULL, "meshopt_decodeFilterOct", "meshopt_decodeFilterQuat",
                                      "meshopt_decodeFilterExp"};

const cJSON *gltf_meshopt_extension(Gltf *gltf, const cJSON *view) {
    const cJSON *extension = gltf_extension(gltf, view, "EXT_meshopt_compression");
    return extension ? extension : gltf_extension(gltf, view, "KHR_meshopt_compression");
}

// The library asserts these, so they are checked first.
static bool is_valid_layout(Mode mode, FilterKind filter, size_t count, size_t stride) {
    if (mode != MODE_ATTRIBUTES) {
        return (stride == 2 || stride == 4) && filter == FILTER_NONE &&
               (mode == MODE_INDICES || count % 3 == 0);
    }
    const bool suits_filter = (filter != FILTER_OCTAHEDRAL || stride <= 8) &&
                              (filter != FILTER_QUATERNION || stride == 8);
    return stride > 0 && stride <= 256 && stride % 4 == 0 && suits_filter;
}

bool gltf_decode_meshopt(Gltf *gltf, const cJSON *extension, Bytes encoded, Bytes *decoded) {
    gltf_require(gltf, extension, "mode");
    const Mode mode = (Mode)gltf_choice(gltf, extension, "mode", MODES, COUNT_OF(MODES), 0);
    const FilterKind kind = (FilterKind)gltf_choice(gltf, extension, "filter", FILTER_KINDS,
                                                    COUNT_OF(FILTER_KINDS), FILTER_NONE);
    const size_t count = gltf_unsigned(gltf, extension, "count", 0);
    const size_t stride = gltf_unsigned(gltf, extension, "byteStride", 0);
    if (!is_valid_layout(mode, kind, count, stride)) {
        return gltf_fault(gltf, extension,
                          "%zu elements of %zu bytes do not suit this mode and filter", count,
                          stride);
    }
    void *library = library_open(MESHOPT_SONAME, false);
    Decoder *decode = (Decoder *)library_function(library, DECODERS[mode]);
    Filter *filter =
        kind == FILTER_NONE ? NULL : (Filter *)library_function(library, FILTERS[kind]);
    if (!decode || (kind != FILTER_NONE && !filter)) {
        return gltf_refuse(gltf, DIAG_MISSING_DEPENDENCY, extension,
                           "the model is compressed with meshopt, and " MESHOPT_SONAME
                           " cannot be loaded; install meshoptimizer");
    }
    uint8_t *out = gltf_alloc(gltf, &gltf->import->scratch, extension, count, stride);
    if (!out) {
        return false;
    }
    if (decode(out, count, stride, encoded.data, encoded.size) != 0) {
        return gltf_refuse(gltf, DIAG_INVALID_ASSET, extension,
                           "the compressed data is corrupt, or newer than " MESHOPT_SONAME
                           "; export the model without compression");
    }
    if (filter) {
        filter(out, count, stride);
    }
    *decoded = (Bytes){out, count * stride};
    return true;
}
