// One variant of a Cg or HLSL program, from its source to GLSL.
#pragma once

#include "shader/hlsl/cache.h"
#include "shader/hlsl/declarations.h"
#include "shader/hlsl/pragmas.h"
#include "shader/hlsl/program.h"

typedef struct ProgramSource ProgramSource;

// Writes HLSL that follows the program's own, knowing what that declares.
typedef bool Epilogue(const ProgramSource *source, const Declarations *declarations, Text *out);

struct ProgramSource {
    const Token *start; // where errors with no better place are reported
    TokenSpans parts;   // read one after the other
    Keywords enabled;   // a keyword is defined only if a pragma lists it
    Keywords defined;   // whatever the pragmas say
    Epilogue *epilogue; // or NULL
    const void *context;
};

typedef struct Translator {
    Sources *sources;
    TranslationCache *cache;
    Arena *arena; // for the programs
} Translator;

// The pragmas that the program has before any keyword is defined. They live in `scratch`.
bool translate_pragmas(const Translator *translator, const ProgramSource *source, Arena *scratch,
                       TokenSpans *pragmas);

// NULL after an error.
const HlslProgram *translate_program(const Translator *translator, const ProgramSource *source);
