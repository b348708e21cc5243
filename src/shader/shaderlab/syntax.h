// What the parts of the ShaderLab parser share. Keywords are matched in any letter case.
#pragma once

#include "shader/token.h"

#include <strings.h>

typedef struct LabParser {
    TokenSpan span;
    Location end; // of the file
    Arena *arena;
    Diagnostics *diagnostics;
} LabParser;

static inline const Token *lab_peek(const LabParser *parser) {
    return span_peek(parser->span, 0);
}

bool lab_accept(LabParser *parser, const char *keyword);
// These report what is there instead.
bool lab_expect(LabParser *parser, const char *symbol);
bool lab_unexpected(const LabParser *parser, const char *wanted);
bool lab_string(LabParser *parser, const char **text);
bool lab_number(LabParser *parser, float *number);
// Up to four numbers in parentheses. The rest keep their values.
bool lab_vector(LabParser *parser, float numbers[4]);
// Takes a block in braces whose contents do not matter.
bool lab_skip_block(LabParser *parser);

// The position of `word` among the space-separated `words`, in any letter case; or -1.
int lab_word_index(const char *word, const char *words);
