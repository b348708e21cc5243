#include "io/encoding.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF };

// Widest first, since the start of UTF-32 also reads as UTF-16.
static const Encoding wide_encodings[] = {
    {"UTF-32", 4, false}, {"UTF-32", 4, true}, {"UTF-16", 2, false}, {"UTF-16", 2, true}};
static const Encoding utf8 = {"UTF-8", 1, false};

typedef struct Decoder {
    const Encoding *encoding;
    const uint8_t *at, *end;
} Decoder;

uint32_t encoding_unit(const Encoding *encoding, const uint8_t *at) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding->unit_size; i++) {
        unit = unit << 8 | at[encoding->big_endian ? i : encoding->unit_size - 1 - i];
    }
    return unit;
}

// UTF8_INVALID when the input ends inside the unit.
static uint32_t next_unit(Decoder *decoder) {
    const size_t size = decoder->encoding->unit_size;
    if ((size_t)(decoder->end - decoder->at) < size) {
        decoder->at = decoder->end;
        return UTF8_INVALID;
    }
    const uint32_t unit = encoding_unit(decoder->encoding, decoder->at);
    decoder->at += size;
    return unit;
}

static uint32_t next_character(Decoder *decoder) {
    if (decoder->encoding == &utf8) {
        const char *cursor = (const char *)decoder->at;
        const uint32_t character = utf8_next(&cursor);
        decoder->at = (const uint8_t *)cursor;
        return character;
    }
    const uint32_t unit = next_unit(decoder);
    if (decoder->encoding->unit_size == 2 && is_surrogate(unit, SURROGATE_HIGH)) {
        const uint32_t low = next_unit(decoder);
        return is_surrogate(low, SURROGATE_LOW)
                   ? 0x10000 + ((unit - SURROGATE_HIGH) << 10) + (low - SURROGATE_LOW)
                   : UTF8_INVALID;
    }
    const bool half = is_surrogate(unit, SURROGATE_HIGH) || is_surrogate(unit, SURROGATE_LOW);
    return half || unit > UTF8_INVALID ? UTF8_INVALID : unit;
}

// Every format read here starts with an ASCII character, if not with a mark.
const Encoding *encoding_detect(Bytes raw) {
    for (size_t i = 0; i < COUNT_OF(wide_encodings); i++) {
        Decoder decoder = {&wide_encodings[i], raw.data, raw.data + raw.size};
        const uint32_t first = next_unit(&decoder);
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80)) {
            return decoder.encoding;
        }
    }
    return &utf8;
}

static void skip_all(Decoder *decoder, uint32_t character) {
    Decoder ahead = *decoder;
    while (ahead.at < ahead.end && next_character(&ahead) == character) {
        *decoder = ahead;
    }
}

// The common case, which needs no copy.
static bool is_decoded(Decoder decoder) {
    while (decoder.encoding == &utf8 && decoder.at < decoder.end) {
        const uint32_t character = *decoder.at < 0x80 ? *decoder.at++ : next_character(&decoder);
        if (character == '\0' || character == '\r' || character == UTF8_INVALID) {
            return false;
        }
    }
    return decoder.encoding == &utf8;
}

static bool refuse(const Decoder *decoder, uint32_t character, Location at,
                   Diagnostics *diagnostics) {
    if (character == '\0') {
        return diagnose(diagnostics, DIAG_ENCODING, at,
                        "a NUL character, so the file is binary or damaged; expected text");
    }
    if (decoder->encoding == &utf8) {
        return diagnose(diagnostics, DIAG_ENCODING, at,
                        "byte 0x%02X is not valid UTF-8, so the file is probably in a legacy code "
                        "page such as Windows-1252; save it as UTF-8",
                        decoder->at[-1]);
    }
    return diagnose(diagnostics, DIAG_ENCODING, at,
                    "the file starts as %s, but is damaged or cut short here; save it as UTF-8",
                    decoder->encoding->name);
}

static bool transcode(Decoder *decoder, const char *file, Diagnostics *diagnostics, Text *out) {
    Location at = {file, 1, 1, NULL};
    uint32_t previous = 0;
    while (decoder->at < decoder->end) {
        const uint32_t character = next_character(decoder);
        if (character == '\0' || character == UTF8_INVALID) {
            return refuse(decoder, character, at, diagnostics);
        }
        if (character != '\r' && character != '\n') {
            text_append_codepoint(out, character);
            at.column++;
        } else if (character == '\r' || previous != '\r') {
            text_append(out, "\n");
            at.line++;
            at.column = 1;
        }
        previous = character;
    }
    return !out->failed;
}

bool decode_text(Bytes raw, const char *file, Arena *arena, Diagnostics *diagnostics, Bytes *text) {
    Decoder decoder = {encoding_detect(raw), raw.data, raw.data + raw.size};
    skip_all(&decoder, BYTE_ORDER_MARK);
    if (is_decoded(decoder)) {
        *text = (Bytes){decoder.at, (size_t)(decoder.end - decoder.at)};
        return true;
    }
    Text decoded = {0};
    const bool valid = transcode(&decoder, file, diagnostics, &decoded);
    text->data = valid ? arena_copy(arena, text_string(&decoded), decoded.length + 1) : NULL;
    text->size = decoded.length;
    text_free(&decoded);
    return text->data != NULL;
}

Bytes without_byte_order_mark(Bytes text) {
    static const char mark[] = "\xEF\xBB\xBF";
    const size_t length =
        strncmp((const char *)text.data, mark, strlen(mark)) == 0 ? strlen(mark) : 0;
    return (Bytes){text.data + length, text.size - length};
}
