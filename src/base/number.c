#include "base/number.h"

#include <float.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

// glibc and musl hand out one static object for this locale, so it cannot fail and needs no free.
static locale_t c_locale(void) {
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

double parse_double(const char *text, const char **end) {
    return strtod_l(text, (char **)end, c_locale());
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

// Appends the digits at `at` to `digits`, which wraps round, and returns their end.
static const char *read_digits(const char *at, uint64_t *digits) {
    for (; is_digit(*at); at++) {
        *digits = *digits * 10 + (uint64_t)(*at - '0');
    }
    return at;
}

// Whether a double lies halfway between two normal floats, so that rounding it again may go wrong.
static bool is_halfway(double value) {
    const uint64_t half = (uint64_t)1 << (DBL_MANT_DIG - FLT_MANT_DIG - 1);
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits % (2 * half) == half;
}

float parse_float(const char *text, const char **end) {
    static const double powers[DBL_DIG] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                           1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
    const char *first = text + (*text == '-');
    uint64_t digits = 0;
    const char *point = read_digits(first, &digits);
    const char *last = *point == '.' ? read_digits(point + 1, &digits) : point;
    // A short number that is all of the text is a ratio of two exact doubles.
    if (point > first && !*last && last - first <= DBL_DIG) {
        const double size = (double)digits / powers[last > point ? last - point - 1 : 0];
        if (!is_halfway(size)) {
            if (end) {
                *end = last;
            }
            return (float)(first > text ? -size : size);
        }
    }
    return strtof_l(text, (char **)end, c_locale());
}

int64_t parse_integer(const char *text, const char **end) {
    const ptrdiff_t most_digits = 19; // more may wrap round
    const char *first = text + (*text == '-');
    uint64_t digits = 0;
    *end = read_digits(first, &digits);
    if (*end == first || *end - first > most_digits || digits > INT64_MAX) {
        return strtoll(text, (char **)end, 10);
    }
    return first > text ? -(int64_t)digits : (int64_t)digits;
}

locale_t use_c_locale(void) {
    return uselocale(c_locale());
}
