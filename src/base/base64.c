#include "base/base64.h"

#include <string.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void base64_append(Text *out, const uint8_t *bytes, size_t size) {
    char encoded[4096];
    size_t length = 0;
    for (size_t start = 0; start < size; start += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (start + i < size ? bytes[start + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            encoded[length++] =
                (char)(start + i <= size ? alphabet[group >> (18 - 6 * i) & 63] : '=');
        }
        if (length == sizeof encoded) {
            text_append_bytes(out, encoded, length);
            length = 0;
        }
    }
    text_append_bytes(out, encoded, length);
}

bool base64_decode(const char *text, uint8_t *bytes, size_t *size) {
    uint8_t digits[256] = {['-'] = 63, ['_'] = 64}; // each one more than its value
    for (uint8_t i = 0; i < 64; i++) {
        digits[(uint8_t)alphabet[i]] = (uint8_t)(i + 1);
    }
    uint32_t bits = 0;
    unsigned bit_count = 0;
    size_t count = 0;
    for (; digits[(uint8_t)*text] != 0; text++) {
        bits = bits << 6 | (digits[(uint8_t)*text] - 1U);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes[count++] = (uint8_t)(bits >> bit_count);
        }
    }
    *size = count;
    return text[strspn(text, "=")] == '\0';
}
