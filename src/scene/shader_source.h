// A user's GLSL, and the names it uses: enough to know what it reads without compiling it.
#pragma once

#include "base/diagnostics.h"

typedef struct ShaderSource {
    const char *text;  // NULL when there is none
    Location location; // the GLSL file with line 0, or the key that holds the text in a scene
    Map identifiers;   // filled by shader_source_index
    Map uniforms;
} ShaderSource;

// Records the identifiers in source->text, leaving out comments.
bool shader_source_index(ShaderSource *source, Arena *arena);
bool shader_source_mentions(const ShaderSource *source, const char *identifier);
// Whether the text has its own `uniform` declaration of the name.
bool shader_source_declares(const ShaderSource *source, const char *uniform);
