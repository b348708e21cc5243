// The preprocessor's macros, and their expansion by C's rules.
#pragma once

#include "shader/token.h"

// Start with the first two set and the rest zeroed.
typedef struct Macros {
    Arena *arena;
    Diagnostics *diagnostics;
    Map by_name;
    size_t tokens_spent; // against LIMIT_SHADER_TOKENS
} Macros;

// `line` is what follows "#define", and must outlive the macros. A later definition wins.
bool macros_define(Macros *macros, TokenSpan line, const Token *directive);
bool macros_undefine(Macros *macros, const char *name);
bool macros_is_defined(const Macros *macros, const char *name);

// Appends `input` with its macros expanded.
bool macros_expand(Macros *macros, TokenSpan input, Tokens *out);

// Counts tokens against the limit, and reports at `cause` when it is exceeded.
bool macros_spend(Macros *macros, size_t count, const Token *cause);
