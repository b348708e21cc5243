// Accessors of any layout as plain arrays, converted to Unity's space on the way.
#pragma once

#include "load/model/gltf/fields.h"

// What the numbers mean, which decides how many make an element and how they are converted.
typedef enum Meaning {
    MEANING_POSITION, // or any other offset in space
    MEANING_NORMAL,
    MEANING_TANGENT,
    MEANING_UV,
    MEANING_COLOR, // always with alpha
    MEANING_JOINTS,
    MEANING_JOINT_WEIGHTS,
    MEANING_ROTATION,
    MEANING_SCALE,
    MEANING_MATRIX,
    MEANING_SCALAR,
    MEANING_TIME,
} Meaning;

// Both are empty, with NULL values, when the key is absent and after a fault.
typedef struct Floats {
    const float *values; // lives with the model, and is shared by all who ask for the same
    uint32_t count;      // of elements
} Floats;

typedef struct Indices {
    uint32_t *values; // the caller's own; lives with the model
    uint32_t count;
} Indices;

// The accessor that the key refers to.
Floats gltf_accessor(Gltf *gltf, const cJSON *object, const char *key, Meaning meaning);
Indices gltf_index_accessor(Gltf *gltf, const cJSON *object, const char *key);

// Values that a decompressor gave, with no gaps between them.
typedef struct Packed {
    const uint8_t *data;
    uint32_t count, width;
    uint32_t component; // one of glTF's component types
} Packed;

// The accessor, with these values in place of its own.
Floats gltf_packed_accessor(Gltf *gltf, const cJSON *accessor, Packed packed, Meaning meaning);

// Converts elements that were written in the JSON itself.
void gltf_convert(float *values, size_t count, Meaning meaning);
