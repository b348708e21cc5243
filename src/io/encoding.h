// Text as people save it, to the one form that parsers read.
#pragma once

#include "io/files.h"

typedef struct Encoding {
    const char *name;
    size_t unit_size;
    bool big_endian;
} Encoding;

// For a reader that goes through ASCII text in place.
const Encoding *encoding_detect(Bytes raw);
// The code unit at `at`, which must have a whole one.
uint32_t encoding_unit(const Encoding *encoding, const uint8_t *at);

// Whether it starts with a byte-order mark of UTF-16.
static inline bool has_wide_mark(Bytes raw) {
    return raw.size >= 2 && raw.data[0] >= 0xFE && raw.data[1] >= 0xFE;
}

// Gives valid UTF-8 with no byte-order mark, no NUL, and "\n" for every line ending. Reads UTF-8,
// UTF-16 and UTF-32, told apart by a byte-order mark or by the NULs around the first character.
// Faults are reported in `file`. `text` may point into `raw`.
bool decode_text(Bytes raw, const char *file, Arena *arena, Diagnostics *diagnostics, Bytes *text);

enum { SURROGATE_HIGH = 0xD800, SURROGATE_LOW = 0xDC00 };

// `half` is SURROGATE_HIGH or SURROGATE_LOW.
static inline bool is_surrogate(uint32_t unit, uint32_t half) {
    return (unit & ~0x3FFU) == half;
}

// The text past UTF-8's byte-order mark, if it starts with one.
Bytes without_byte_order_mark(Bytes text);
