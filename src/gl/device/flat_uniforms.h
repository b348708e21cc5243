// Hands a fragment shader its uniforms as flat varyings.
//
// In a fragment shader, Mesa 22's llvmpipe fetches each component of a uniform once for every
// pixel, in about 36 instructions, which is half of a lit shader to compile and to run. A flat
// input is one instruction, and a vertex shader reads a uniform once for eight vertices.
#pragma once

#include "base/text.h"

// The three shader objects of a program. The texts are the caller's to free.
typedef struct FlatProgram {
    Text vertex;    // the vertex shader, with its main() renamed
    Text hand_over; // a second vertex shader, whose main() calls that one and fills the varyings
    Text fragment;
} FlatProgram;

// Rewrites the uses of uniforms whose indices are literals, while there is room. The linker drops
// the varyings that end up unused. This may fail, or the result may need more varyings than GL has;
// the plain program, which draws the same, is then used.
bool flat_program_make(FlatProgram *program, const char *vertex, const char *fragment);
void flat_program_free(FlatProgram *program);
