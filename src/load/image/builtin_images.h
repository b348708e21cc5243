// Images drawn by code: look-alikes of those that ship inside Unity.
#pragma once

#include "base/maths.h"

#include <stddef.h>

typedef struct BuiltinImage {
    const char *name; // NULL ends a table
    int32_t width, height;
    // sRGB with straight alpha, at a texel's centre in pixels from the bottom left.
    vec4s (*texel)(vec2s at);
} BuiltinImage;

// NULL when there is none of that name.
const BuiltinImage *builtin_image_find(const char *name);
// All of them in turn, then NULL.
const BuiltinImage *builtin_image_at(size_t index);
