// Translated programs, kept for later scenes. Preprocessing a program to find its GLSL in the
// TranslationCache would otherwise be most of the time that a project's scenes take to load.
#pragma once

#include "shader/hlsl/translate.h"

// A zeroed one is empty. Not thread-safe.
typedef struct KeptPrograms {
    struct KeptProgram *newest;
    size_t bytes;
} KeptPrograms;

// As translate_program, but gives the earlier result for the same source if each file that it
// included is found again, and is unchanged. The program may live in `kept`, not in the arena.
const HlslProgram *kept_programs_translate(KeptPrograms *kept, const Translator *translator,
                                           const ProgramSource *source);
void kept_programs_free(KeptPrograms *kept);
