// A user's GLSL, and the names it uses: enough to know what it reads without compiling it.
#pragma once

#include "base/diagnostics.h"

typedef LIST(const char *) Identifiers;

typedef struct ShaderSource {
    const char *text;  // NULL when there is none
    Location location; // the GLSL file with line 0, or the key that holds the text in a scene
    // shader_source_index fills in these three.
    Map identifiers;
    Identifiers names; // the same, in the order of the text
    uint64_t hash;     // of the text
} ShaderSource;

// Records the uniforms that source->text declares and the names that it takes from outside a
// function. Calls, members and local variables are left out.
bool shader_source_index(ShaderSource *source, Arena *arena);
bool shader_source_mentions(const ShaderSource *source, const char *identifier);
