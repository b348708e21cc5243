// The HLSL that the compiler is given for one stage: only what the entry point reaches, with its
// uniforms gathered into one array and its textures numbered.
#pragma once

#include "shader/hlsl/declarations.h"
#include "shader/hlsl/program.h"

typedef struct StageText {
    Text hlsl;            // free with text_free
    LIST(Location) lines; // where each of its lines came from
    LIST(HlslValue) values;
    uint32_t slot_count;
    // Resource n is called by the stage's prefix followed by n.
    const char *resource_prefix;
    LIST(const Variable *) resources;
    const char *values_uniform;
} StageText;

// `entry` is the text of the function that starts the stage. `text` starts zeroed.
bool stage_text_write(Stage stage, const Declarations *declarations, TokenSpan entry, Arena *arena,
                      Diagnostics *diagnostics, StageText *text);
