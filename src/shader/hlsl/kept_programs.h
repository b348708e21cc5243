// Translated programs, kept for later scenes. Preprocessing a program to find its GLSL in the
// TranslationCache would otherwise be most of the time that a project's scenes take to load.
#pragma once

#include "shader/hlsl/translate.h"

// As translate_program, but gives the earlier result for the same source if each file that it
// included is found again, and is unchanged. The program may live in `memo`, not in the arena.
const HlslProgram *translate_or_recall(Memo *memo, const Translator *translator,
                                       const ProgramSource *source);
