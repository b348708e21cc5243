#include "shader/hlsl/dialect.h"

bool dialect_adapt(TokenSpan span, Arena *arena, Tokens *out) {
    for (; !span_is_empty(span); span.at++) {
        if (!LIST_ADD(arena, *out, *span.at)) {
            return false;
        }
    }
    return true;
}
