// HLSL to GLSL: glslang makes SPIR-V, spirv-opt inlines it and drops dead code, and SPIRV-Cross
// writes GLSL 3.30.
#pragma once

#include "shader/hlsl/cache.h"
#include "shader/hlsl/stage_text.h"

// The GLSL lives as long as the cache; NULL after an error. One that the compiler cannot place in
// the user's files is reported at `from`.
const char *toolchain_translate(TranslationCache *cache, Stage stage, const StageText *text,
                                Location from, Diagnostics *diagnostics);
