// The stated limits on a ShaderLab file and its programs.
#pragma once

#include <stddef.h>

#define LIMIT_SHADER_FILE_BYTES ((size_t)8 << 20) // of a shader, and of each file that it includes
#define LIMIT_SHADER_TOOL_BYTES ((size_t)1 << 30) // memory of each compiler process
#define LIMIT_SHADER_OUTPUT_BYTES ((size_t)32 << 20) // what such a process writes

enum {
    LIMIT_SHADER_INCLUDE_DEPTH = 64,
    LIMIT_SHADER_NESTING = 128,    // of macro calls, conditions and structs
    LIMIT_SHADER_OVERLOADS = 64,   // declarations of one name
    LIMIT_SHADER_TOKENS = 2000000, // that includes and macros give one stage
    LIMIT_SHADER_SECONDS = 20,     // CPU time of each compiler process
    LIMIT_SHADER_PASSES = 64,      // of one SubShader
    LIMIT_SHADER_CHAIN = 8,        // Fallback and UsePass, from shader to shader
    LIMIT_SHADER_VALUES = 1024,    // vectors of uniforms in one stage
    LIMIT_SHADER_VARYINGS = 24,    // vectors that the fragment stage reads from the vertex stage
    LIMIT_SHADER_SAMPLERS = 24,    // in one program; the rest of GL's 32 are for lighting
    LIMIT_GRAPH_NODES = 20000,     // in a file, and written out with its sub-graphs
    LIMIT_GRAPH_DEPTH = 512,       // nodes in a row
    LIMIT_GRAPH_SLOTS = 256,       // of one node
    LIMIT_GLSL_SAMPLERS = 32,      // in one stage of a material's own GLSL
};
