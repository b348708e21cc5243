// Numbers in text, read the same way under every locale.
#pragma once

// As strtod and strtof in the "C" locale. `end` may be NULL.
double parse_double(const char *text, const char **end);
float parse_float(const char *text, const char **end);
