// Data buffers as PNG files that say how to read them.
#pragma once

#include "base/pixels.h"
#include "base/text.h"
#include "base/thread_pool.h"
#include "plan/view.h"

typedef struct ValueRange {
    float low, high;
} ValueRange;

// What a buffer's pixels mean. It stays true after the scene is gone.
typedef struct BufferMeaning {
    BufferKind kind;
    ValueRange range; // eye depth: near and far; object ids: 0 and the largest there can be
    bool is_color;    // an sRGB render texture
} BufferMeaning;

// Appends a whole file. Floats become 16-bit samples with the range they span in a text chunk,
// bytes stay as they are, and overdraw becomes a heat map. Only colour heeds `keep_alpha`.
bool buffer_encode_png(const Pixels *pixels, BufferMeaning meaning, bool keep_alpha,
                       ThreadPool *threads, Text *out);
