#include "base/suggest.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { MAX_WORD_LENGTH = 48 };

static size_t fold(const char *word, char folded[MAX_WORD_LENGTH + 1]) {
    size_t length = 0;
    for (; *word && length < MAX_WORD_LENGTH; word++) {
        if (!strchr("_- ", *word)) {
            folded[length++] = (char)tolower((unsigned char)*word);
        }
    }
    folded[length] = '\0';
    return length;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

// Insertions, deletions, replacements and swaps of neighbours each cost one.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    uint8_t cost[MAX_WORD_LENGTH + 1][MAX_WORD_LENGTH + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = smaller(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = smaller(best, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1] ? 1U : 0U));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = smaller(best, cost[i - 2][j - 2] + 1U);
            }
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_length][b_length];
}

void suggest_consider(Suggestion *suggestion, const char *candidate) {
    char typed[MAX_WORD_LENGTH + 1];
    char offered[MAX_WORD_LENGTH + 1];
    const size_t typed_length = fold(suggestion->typed, typed);
    const size_t offered_length = fold(candidate, offered);
    const size_t allowed = (typed_length + 2) / 3;
    size_t distance = edit_distance(typed, typed_length, offered, offered_length);
    // One word inside the other, as in `background_color` for `background`, is a weak match.
    if (distance > allowed && smaller(typed_length, offered_length) >= 3 &&
        (strstr(typed, offered) || strstr(offered, typed))) {
        distance += MAX_WORD_LENGTH;
    } else if (distance > allowed) {
        return;
    }
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

bool suggest_same_word(const char *a, const char *b) {
    char folded_a[MAX_WORD_LENGTH + 1];
    char folded_b[MAX_WORD_LENGTH + 1];
    return fold(a, folded_a) == fold(b, folded_b) && strcmp(folded_a, folded_b) == 0;
}
