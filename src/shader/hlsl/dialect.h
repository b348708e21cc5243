// Rewrites what Unity's compiler accepts, and glslang does not, into plain HLSL.
#pragma once

#include "shader/hlsl/declarations.h"

// Appends the tokens of a declaration, or of a part of one. False when memory runs out.
bool dialect_adapt(TokenSpan span, const Declarations *declarations, Arena *arena, Tokens *out);
