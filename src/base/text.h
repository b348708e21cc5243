// A growing string, and the escapes that keep names from the input as plain text.
#pragma once

#include "base/arena.h"

#include <stdint.h>

// A zeroed Text is empty. Appends never fail outright: check `failed` once at the end.
typedef struct Text {
    char *data; // NUL-terminated, or NULL while empty; may hold binary data
    size_t length;
    size_t capacity;
    bool failed; // memory ran out, so the contents are incomplete
} Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const void *bytes, size_t size);
// The failure of `other` carries over.
void text_append_text(Text *text, const Text *other);
// Numbers have a decimal point under every locale.
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void text_append_codepoint(Text *text, uint32_t codepoint);
// The shortest decimal that reads back as the same float. `value` must be finite.
void text_append_float(Text *text, float value);
// A quoted JSON string in valid UTF-8.
void text_append_json(Text *text, const char *string);
// `string` with control and direction-changing characters, and the start of a CI runner's commands,
// spelled as escapes, for a terminal or a log.
void text_append_printable(Text *text, const char *string);

// Keeps at most the first `length` bytes.
void text_truncate(Text *text, size_t length);

// The contents; never NULL.
const char *text_string(const Text *text);
void text_free(Text *text);

enum { UTF8_INVALID = 0x110000 };

// Decodes the character at *cursor of a NUL-terminated string and moves past it. A malformed
// sequence gives UTF8_INVALID and moves one byte.
uint32_t utf8_next(const char **cursor);
