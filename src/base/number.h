// Numbers in text, read the same way under every locale.
#pragma once

#include <locale.h>
#include <stdint.h>

// As strtod and strtof in the "C" locale. `end` may be NULL.
double parse_double(const char *text, const char **end);
float parse_float(const char *text, const char **end);
// As strtoll in base 10, and several times as fast.
int64_t parse_integer(const char *text, const char **end);

// Puts the calling thread, and no other, in the "C" locale, for the sake of printf and of other
// libraries. Returns the locale to give back to uselocale.
locale_t use_c_locale(void);
