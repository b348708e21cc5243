#include "base/text.h"

#include "base/number.h"

#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

static bool reserve(Text *text, size_t extra) {
    if (text->failed) {
        return false;
    }
    if (extra < text->capacity - text->length) {
        return true;
    }
    const size_t capacity = (text->length + extra) * 2 + 64;
    char *data = realloc(text->data, capacity);
    if (!data) {
        text->failed = true;
        return false;
    }
    text->data = data;
    text->capacity = capacity;
    return true;
}

void text_append_bytes(Text *text, const void *bytes, size_t size) {
    if (size > 0 && reserve(text, size)) {
        memcpy(text->data + text->length, bytes, size);
        text->length += size;
        text->data[text->length] = '\0';
    }
}

void text_append(Text *text, const char *string) {
    text_append_bytes(text, string, strlen(string));
}

void text_append_text(Text *text, const Text *other) {
    text_append_bytes(text, other->data, other->length);
    text->failed |= other->failed;
}

// As vsnprintf in the "C" locale, which is a static object that needs no free.
static PRINTF_LIKE(3, 0) int format_into(char *buffer, size_t size, const char *format,
                                         va_list arguments) {
    const locale_t hosts = uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
    const int length = vsnprintf(buffer, size, format, arguments);
    uselocale(hosts);
    return length;
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    char line[256]; // most texts then need formatting only once
    va_list again;
    va_copy(again, arguments);
    const int length = format_into(line, sizeof line, format, arguments);
    if (length > 0 && length < (int)sizeof line) {
        text_append_bytes(text, line, (size_t)length);
    } else if (length > 0 && reserve(text, (size_t)length)) {
        format_into(text->data + text->length, (size_t)length + 1, format, again);
        text->length += (size_t)length;
    }
    va_end(again);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_truncate(Text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->data[length] = '\0';
    }
}

void text_append_codepoint(Text *text, uint32_t codepoint) {
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    if (codepoint >= UTF8_INVALID) {
        codepoint = REPLACEMENT_CHARACTER;
    }
    const int tail = (codepoint > 0x7F) + (codepoint > 0x7FF) + (codepoint > 0xFFFF);
    uint8_t bytes[4];
    for (int i = tail; i > 0; i--, codepoint >>= 6) {
        bytes[i] = (uint8_t)(0x80 | (codepoint & 0x3F));
    }
    bytes[0] = (uint8_t)(lead[tail] | codepoint);
    text_append_bytes(text, bytes, (size_t)tail + 1);
}

void text_append_float(Text *text, float value) {
    if (value == 0 || value == 1) { // most of a transform, and slow to print
        text_append(text, value == 0 ? "0" : "1");
        return;
    }
    const size_t start = text->length;
    // Starting at FLT_DIG keeps 1000 from becoming 1e+03; %g drops the trailing zeros.
    for (int precision = FLT_DIG; precision <= FLT_DECIMAL_DIG; precision++) {
        text_truncate(text, start);
        text_printf(text, "%.*g", precision, (double)value);
        if (text->failed || parse_float(text->data + start, NULL) == value) {
            break;
        }
    }
}

// Whether a terminal or a line-based reader would act on the character instead of showing it.
static bool is_control(uint32_t c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
           (c >= 0x2066 && c <= 0x2069);
}

// The runners of GitHub Actions and Azure Pipelines obey these anywhere in a line of the log.
static bool starts_log_command(const char *string) {
    return *string == '#' && (strncmp(string, "##[", 3) == 0 || strncmp(string, "##vso[", 6) == 0);
}

static bool never_needs_escape(char c) {
    return c >= ' ' && c <= '~' && c != '#' && c != '"' && c != '\\';
}

static void append_escaped(Text *text, const char *string, bool in_quotes) {
    while (*string) {
        size_t plain = 0;
        while (never_needs_escape(string[plain])) {
            plain++;
        }
        if (plain > 0) {
            text_append_bytes(text, string, plain);
            string += plain;
            continue;
        }
        const bool is_command = starts_log_command(string);
        const uint32_t c = utf8_next(&string);
        if (c == '\n') {
            text_append(text, "\\n");
        } else if (is_control(c) || is_command) {
            text_printf(text, "\\u%04x", (unsigned)c);
        } else if (in_quotes && (c == '"' || c == '\\')) {
            text_printf(text, "\\%c", (char)c);
        } else {
            text_append_codepoint(text, c);
        }
    }
}

void text_append_json(Text *text, const char *string) {
    text_append(text, "\"");
    append_escaped(text, string, true);
    text_append(text, "\"");
}

void text_append_printable(Text *text, const char *string) {
    append_escaped(text, string, false);
}

const char *text_string(const Text *text) {
    return text->data ? text->data : "";
}

void text_free(Text *text) {
    free(text->data);
    *text = (Text){0};
}

uint32_t utf8_next(const char **cursor) {
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)(*cursor)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return UTF8_INVALID;
    }
    const int tail = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t codepoint = bytes[0] & (0x3FU >> tail);
    for (int i = 1; i <= tail; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return UTF8_INVALID;
        }
        codepoint = codepoint << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = codepoint >= 0xD800 && codepoint <= 0xDFFF;
    if (codepoint < smallest[tail] || codepoint >= UTF8_INVALID || surrogate) {
        return UTF8_INVALID;
    }
    *cursor += tail;
    return codepoint;
}
