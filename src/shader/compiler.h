// A shader file to the passes that one pipeline draws of it, for one set of keywords.
#pragma once

#include "shader/hlsl/kept_programs.h"
#include "shader/pass_program.h"
#include "shader/shaderlab/shaderlab.h"

// What the scene decides about every shader in it.
typedef struct ShaderTarget {
    bool urp, gamma;
    const char *fog_keyword; // FOG_LINEAR, FOG_EXP or FOG_EXP2; or NULL
} ShaderTarget;

typedef struct ShaderCompiler {
    Files files;
    ShaderTarget target; // the caller sets it, and may change its fog between shaders
    Sources sources;     // its arena holds everything but the results
    TranslationCache cache;
    Memo *memo;
    Arena *arena;
    Map opened, variants;
} ShaderCompiler;

typedef struct CompiledPass {
    ShaderPass pass; // without its state, which may depend on a material's properties
    LabState state;
} CompiledPass;

typedef struct CompiledShader {
    // The SubShader's come first, numbered as blits count them; then any from the Fallback.
    LIST(CompiledPass) passes;
    int32_t queue;
    const char *render_type; // "" when it has none
    bool incompatible;       // it is for another pipeline, and its one pass is Unity's magenta
} CompiledShader;

// What each ShaderPass points at, and the render type, live in `arena` or `memo`; all else in
// `scratch`. Each of these is NULL after an error.
ShaderCompiler *shader_compiler_create(const Files *files, Memo *memo, Arena *scratch,
                                       Arena *arena);
const ShaderLab *shader_open(ShaderCompiler *compiler, const char *path, Location from);
const CompiledShader *shader_compile(ShaderCompiler *compiler, const ShaderLab *shader,
                                     Keywords keywords);
