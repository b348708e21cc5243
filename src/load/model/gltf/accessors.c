#include "load/model/gltf/accessors.h"

#include "load/model/gltf/buffers.h"
#include "scene/geometry.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "glTF's numbers are read in place");

typedef enum Component {
    COMPONENT_INT8 = 5120,
    COMPONENT_UINT8,
    COMPONENT_INT16,
    COMPONENT_UINT16,
    COMPONENT_UINT32 = 5125,
    COMPONENT_FLOAT,
} Component;

typedef struct Layout {
    const char *type;
    uint32_t width;
    uint32_t negated; // a bit for each component that mirroring in X negates
} Layout;

static const Layout LAYOUTS[] = {
    [MEANING_POSITION] = {"VEC3", 3, 0x1},   [MEANING_NORMAL] = {"VEC3", 3, 0x1},
    [MEANING_TANGENT] = {"VEC4", 4, 0x9}, // a mirror reverses the cross product, so the sign too
    [MEANING_UV] = {"VEC2", 2, 0},           [MEANING_COLOR] = {"VEC4", 4, 0},
    [MEANING_JOINTS] = {"VEC4", 4, 0},       [MEANING_JOINT_WEIGHTS] = {"VEC4", 4, 0},
    [MEANING_ROTATION] = {"VEC4", 4, 0x6},   [MEANING_SCALE] = {"VEC3", 3, 0},
    [MEANING_MATRIX] = {"MAT4", 16, 0x111e}, // the first row and column, but not where they meet
    [MEANING_SCALAR] = {"SCALAR", 1, 0},     [MEANING_TIME] = {"SCALAR", 1, 0},
};

// Elements in a buffer, known to lie inside it.
typedef struct Run {
    const uint8_t *data; // NULL for zeros
    size_t stride;
    uint32_t count, width;
    Component component;
    bool normalized;
} Run;

typedef struct Accessor {
    Run dense;
    Run sparse_indices, sparse_values; // the indices are known to be in range
} Accessor;

static size_t component_bytes(uint32_t component) {
    static const uint8_t sizes[] = {1, 1, 2, 2, 0, 4, 4};
    return component - COMPONENT_INT8 < COUNT_OF(sizes) ? sizes[component - COMPONENT_INT8] : 0;
}

static bool is_index_type(Component component) {
    return component == COMPONENT_UINT8 || component == COMPONENT_UINT16 ||
           component == COMPONENT_UINT32;
}

static uint32_t load_unsigned(const uint8_t *at, Component component) {
    uint32_t value = at[0];
    if (component == COMPONENT_UINT16) {
        value |= (uint32_t)at[1] << 8;
    } else if (component == COMPONENT_UINT32) {
        memcpy(&value, at, sizeof value);
    }
    return value;
}

static uint32_t index_at(const Run *run, uint32_t element) {
    return run->data ? load_unsigned(run->data + element * run->stride, run->component) : 0;
}

static float load_integer(const uint8_t *at, Component component, bool normalized) {
    float value = 0;
    float largest = 0;
    if (component == COMPONENT_INT8) {
        value = (int8_t)at[0];
        largest = INT8_MAX;
    } else if (component == COMPONENT_INT16) {
        value = (int16_t)load_unsigned(at, COMPONENT_UINT16);
        largest = INT16_MAX;
    } else {
        value = (float)load_unsigned(at, component);
        largest = (float)((UINT64_C(1) << 8 * component_bytes(component)) - 1);
    }
    return normalized ? glm_max(value / largest, -1) : value;
}

static void load_element(const Run *run, uint32_t element, float *out) {
    const uint8_t *at = run->data + element * run->stride;
    const size_t size = component_bytes(run->component);
    for (uint32_t i = 0; i < run->width; i++, at += size) {
        if (run->component == COMPONENT_FLOAT) {
            memcpy(&out[i], at, sizeof *out);
        } else {
            out[i] = load_integer(at, run->component, run->normalized);
        }
    }
}

static Component read_component(Gltf *gltf, const cJSON *json) {
    const uint32_t component = gltf_unsigned(gltf, json, "componentType", 0);
    if (component_bytes(component) == 0) {
        gltf_fault(gltf, json, "the componentType is missing or not one of glTF's");
        return COMPONENT_UINT8;
    }
    return (Component)component;
}

// Finds the data of a run whose shape is known.
static bool place_run(Gltf *gltf, const cJSON *json, Run *run) {
    const size_t offset = gltf_unsigned(gltf, json, "byteOffset", 0);
    const size_t element_bytes = run->width * component_bytes(run->component);
    BufferView view;
    if (!gltf_buffer_view(gltf, json, &view)) {
        return false;
    }
    run->stride = view.stride ? view.stride : element_bytes;
    if (run->stride < element_bytes) {
        return gltf_fault(gltf, json, "elements of %zu bytes overlap at a stride of %zu",
                          element_bytes, run->stride);
    }
    const uint64_t extent =
        run->count ? (uint64_t)(run->count - 1) * run->stride + element_bytes : 0;
    if (offset + extent > view.bytes.size) {
        return gltf_fault(gltf, json, "%u elements run past the end of a view of %zu bytes",
                          run->count, view.bytes.size);
    }
    run->data = view.bytes.data + offset;
    return true;
}

static bool open_sparse(Gltf *gltf, const cJSON *sparse, Accessor *accessor) {
    gltf_require(gltf, sparse, "indices");
    gltf_require(gltf, sparse, "values");
    const cJSON *indices = gltf_object(gltf, sparse, "indices");
    const uint32_t count = gltf_unsigned(gltf, sparse, "count", 0);
    accessor->sparse_indices =
        (Run){.count = count, .width = 1, .component = read_component(gltf, indices)};
    accessor->sparse_values = accessor->dense;
    accessor->sparse_values.count = count;
    if (count > accessor->dense.count || !is_index_type(accessor->sparse_indices.component)) {
        return gltf_fault(gltf, sparse, "expected at most %u indices, of an unsigned type",
                          accessor->dense.count);
    }
    if (!place_run(gltf, indices, &accessor->sparse_indices) ||
        !place_run(gltf, gltf_object(gltf, sparse, "values"), &accessor->sparse_values)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (index_at(&accessor->sparse_indices, i) >= accessor->dense.count) {
            return gltf_fault(gltf, indices, "an index is beyond the accessor's %u elements",
                              accessor->dense.count);
        }
    }
    return true;
}

static bool open_accessor(Gltf *gltf, const cJSON *json, Meaning meaning, Accessor *accessor) {
    const char *type = gltf_string(gltf, json, "type", "");
    const bool without_alpha = meaning == MEANING_COLOR && strcmp(type, "VEC3") == 0;
    if (!without_alpha && strcmp(type, LAYOUTS[meaning].type) != 0) {
        gltf_fault(gltf, json, "it is used as a %s but its type is \"%s\"", LAYOUTS[meaning].type,
                   type);
    }
    gltf_require(gltf, json, "count");
    *accessor = (Accessor){0};
    accessor->dense.count = gltf_unsigned(gltf, json, "count", 0);
    accessor->dense.width = without_alpha ? 3 : LAYOUTS[meaning].width;
    accessor->dense.component = read_component(gltf, json);
    accessor->dense.normalized = gltf_bool(gltf, json, "normalized") || meaning == MEANING_COLOR;
    const cJSON *sparse = gltf_object(gltf, json, "sparse");
    return !gltf->failed &&
           (!gltf_member(json, "bufferView") || place_run(gltf, json, &accessor->dense)) &&
           (!sparse || open_sparse(gltf, sparse, accessor));
}

static void load_floats(const Accessor *accessor, size_t width, float *values) {
    const Run *dense = &accessor->dense;
    if (dense->data && dense->component == COMPONENT_FLOAT && dense->width == width &&
        dense->stride == width * sizeof *values) {
        memcpy(values, dense->data, dense->count * dense->stride);
    } else {
        for (uint32_t i = 0; dense->data && i < dense->count; i++) {
            load_element(dense, i, &values[i * width]);
        }
    }
    for (uint32_t i = 0; i < accessor->sparse_values.count; i++) {
        load_element(&accessor->sparse_values, i,
                     &values[index_at(&accessor->sparse_indices, i) * width]);
    }
    for (uint32_t i = 0; dense->width < width && i < dense->count; i++) {
        values[i * width + 3] = 1;
    }
}

// Exporters leave zeros and NaNs at degenerate triangles, where no direction is better than
// another.
static void mend_direction(float *direction) {
    const vec3s given = VEC3(direction[0], direction[1], direction[2]);
    if (!(fabsf(glms_vec3_norm2(given) - 1) < 1e-3f)) {
        const vec3s unit = direction_or(given, VEC3(0, 1, 0));
        memcpy(direction, unit.raw, sizeof unit.raw);
    }
}

void gltf_convert(float *values, size_t count, Meaning meaning) {
    const size_t width = LAYOUTS[meaning].width;
    for (size_t component = 0; component < width; component++) {
        for (size_t i = 0; (LAYOUTS[meaning].negated >> component & 1) && i < count; i++) {
            values[i * width + component] *= -1;
        }
    }
    for (size_t i = 0; meaning == MEANING_UV && i < count; i++) {
        values[i * 2 + 1] = 1 - values[i * 2 + 1];
    }
    for (size_t i = 0; (meaning == MEANING_NORMAL || meaning == MEANING_TANGENT) && i < count;
         i++) {
        mend_direction(&values[i * width]);
    }
}

static bool check_values(Gltf *gltf, const cJSON *json, const float *values, size_t count,
                         Meaning meaning) {
    if (!floats_are_finite(values, count)) {
        return gltf_fault(gltf, json, "it holds a number that is not finite");
    }
    for (size_t i = 1; meaning == MEANING_TIME && i < count; i++) {
        if (values[i] < values[i - 1]) {
            return gltf_fault(gltf, json, "the times of an animation go backwards");
        }
    }
    return true;
}

static Floats decode(Gltf *gltf, const cJSON *json, const Accessor *accessor, Meaning meaning) {
    const uint32_t count = accessor->dense.count;
    const size_t width = LAYOUTS[meaning].width;
    float *values = gltf_alloc(gltf, gltf->import->arena, json, count, width * sizeof *values);
    if (!values) {
        return (Floats){0};
    }
    load_floats(accessor, width, values);
    gltf_convert(values, count, meaning);
    return check_values(gltf, json, values, count * width, meaning) ? (Floats){values, count}
                                                                    : (Floats){0};
}

Floats gltf_accessor(Gltf *gltf, const cJSON *object, const char *key, Meaning meaning) {
    const cJSON *json = gltf_follow(gltf, object, key, GLTF_ACCESSORS);
    if (!json || gltf->failed) {
        return (Floats){0};
    }
    const float *known = gltf_recall(gltf, json, meaning);
    if (known) {
        return (Floats){known, gltf_unsigned(gltf, json, "count", 0)};
    }
    Accessor accessor;
    const Floats decoded = open_accessor(gltf, json, meaning, &accessor)
                               ? decode(gltf, json, &accessor, meaning)
                               : (Floats){0};
    gltf_remember(gltf, json, meaning, decoded.values);
    return decoded;
}

Floats gltf_packed_accessor(Gltf *gltf, const cJSON *accessor, Packed packed, Meaning meaning) {
    if (packed.width != LAYOUTS[meaning].width &&
        !(meaning == MEANING_COLOR && packed.width == 3)) {
        gltf_fault(gltf, accessor, "it is used as a %s but decodes to %u components",
                   LAYOUTS[meaning].type, packed.width);
        return (Floats){0};
    }
    const Run run = {packed.data,
                     packed.width * component_bytes(packed.component),
                     packed.count,
                     packed.width,
                     (Component)packed.component,
                     gltf_bool(gltf, accessor, "normalized") || meaning == MEANING_COLOR};
    return decode(gltf, accessor, &(Accessor){.dense = run}, meaning);
}

Indices gltf_index_accessor(Gltf *gltf, const cJSON *object, const char *key) {
    const cJSON *json = gltf_follow(gltf, object, key, GLTF_ACCESSORS);
    Accessor accessor;
    if (!json || !open_accessor(gltf, json, MEANING_SCALAR, &accessor)) {
        return (Indices){0};
    }
    if (!is_index_type(accessor.dense.component)) {
        gltf_fault(gltf, json, "indices must be of an unsigned type");
    }
    const uint32_t count = accessor.dense.count;
    uint32_t *values = gltf_alloc(gltf, gltf->import->arena, json, count, sizeof *values);
    if (!values) {
        return (Indices){0};
    }
    for (uint32_t i = 0; i < count; i++) {
        values[i] = index_at(&accessor.dense, i);
    }
    for (uint32_t i = 0; i < accessor.sparse_values.count; i++) {
        values[index_at(&accessor.sparse_indices, i)] = index_at(&accessor.sparse_values, i);
    }
    return (Indices){values, count};
}
