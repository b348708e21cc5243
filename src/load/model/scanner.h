// Words and numbers on the lines of an OBJ, MTL, PLY or STL file.
//
// A line ends at LF, CR or both, unless a backslash precedes that. A word that starts with # begins
// a comment. The text must be followed by a NUL.
#pragma once

#include "base/arena.h"

typedef struct Scanner {
    const char *at, *end;
} Scanner;

// Part of the text; not NUL-terminated.
typedef struct Word {
    const char *text;
    size_t length;
} Word;

// Skips blanks, and gives whether anything but a comment is left on the line.
bool scan_has_more(Scanner *scanner);
// Moves to the start of the next line.
void scan_next_line(Scanner *scanner);
// Moves past blank lines and comments. False at the end of the text.
bool scan_to_content(Scanner *scanner);

// Empty at the end of the line.
Word scan_word(Scanner *scanner);
// The rest of the line without the blanks around it. A # is part of it, as in "Material #25".
Word scan_rest(Scanner *scanner);
// Takes the next word if it is a number, with a decimal point or comma. It may be NaN or infinite.
bool scan_number(Scanner *scanner, double *number);

// Ignores letter case.
bool word_is(Word word, const char *text);
// The word without the quotes around it, in `arena`. NULL when memory runs out.
const char *unquoted(Word word, Arena *arena);

// Reads a number at `text` and gives its end, or NULL. `point` is a second decimal separator.
const char *read_decimal(const char *text, char point, double *number);
