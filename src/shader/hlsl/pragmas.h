// What a program's #pragma lines say: its entry points, and which keywords its variant defines.
#pragma once

#include "shader/hlsl/preprocessor.h"

typedef LIST(const char *) Keywords;

bool keywords_contain(Keywords keywords, const char *keyword);

// What follows the last "#pragma NAME"; empty when there is none.
TokenSpan pragma_find(TokenSpans pragmas, const char *name);

// Appends the one keyword that each multi_compile and shader_feature line picks, given those that
// the material and the pipeline enable. False when memory runs out.
bool pragmas_pick_keywords(TokenSpans pragmas, Keywords enabled, Arena *arena, Keywords *picked);
