// C# source as words and punctuation, without its comments, literals and preprocessor lines.
#pragma once

#include "base/arena.h"

#include <stdint.h>

// A word, a number, or one character of punctuation. A whole string literal is its opening quote.
typedef struct CsharpToken {
    const char *start; // in the source
    uint32_t length;
    uint32_t line;
} CsharpToken;

typedef LIST(CsharpToken) CsharpTokens;

// `source` ends with a NUL and need not be valid. False when memory runs out.
bool csharp_tokenize(const char *source, Arena *arena, CsharpTokens *tokens);

bool csharp_token_is(CsharpToken token, const char *text);
bool csharp_token_is_word(CsharpToken token);
