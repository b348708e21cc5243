// Finds what a mistyped word most likely meant.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Start with {.typed = word}, then offer each candidate.
typedef struct Suggestion {
    const char *typed;
    const char *best; // NULL until a candidate is close enough
    size_t distance;
} Suggestion;

// Letter case and underscores cost nothing, so `clearDepth` finds `clear_depth`.
void suggest_consider(Suggestion *suggestion, const char *candidate);
// Whether the two differ only in letter case and in `_`, `-` and spaces.
bool suggest_same_word(const char *a, const char *b);
