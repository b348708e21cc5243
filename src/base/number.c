#include "base/number.h"

#include <stdlib.h>

// glibc and musl hand out one static object for this locale, so it cannot fail and needs no free.
static locale_t c_locale(void) {
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

double parse_double(const char *text, const char **end) {
    return strtod_l(text, (char **)end, c_locale());
}

float parse_float(const char *text, const char **end) {
    return strtof_l(text, (char **)end, c_locale());
}

locale_t use_c_locale(void) {
    return uselocale(c_locale());
}
