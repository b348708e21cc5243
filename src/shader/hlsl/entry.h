// Writes the function that calls a stage's entry point, and wires its semantics to the mesh, to the
// other stage and to the target.
#pragma once

#include "shader/hlsl/declarations.h"
#include "shader/hlsl/program.h"

// One vector that the fragment stage reads, such as TEXCOORD2.
typedef struct Varying {
    const char *semantic; // without its number
    uint32_t index;
    uint32_t qualifiers; // Qualifier bits
} Varying;

typedef LIST(Varying) Varyings;

#define ENTRY_NAME "urp_translated_main"
#define INITIALIZER_NAME "urp_initialize" // the entry calls it first, and stage_text.c writes it

// The fragment stage goes first and lists the varyings; the vertex stage then writes just those.
bool entry_write(Stage stage, const Declarations *declarations, const Declaration *function,
                 Varyings *varyings, Arena *arena, Diagnostics *diagnostics, Text *out);
