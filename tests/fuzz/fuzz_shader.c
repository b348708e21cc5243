// ShaderLab and its programs, from bytes to the HLSL that the compiler would be given. The compiler
// itself runs in a process of its own, so it is kept out of reach.
#include "shader/compiler.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static float any_number(const void *material, const char *name) {
    (void)material;
    return (float)name[0] - 90;
}

static void compile(const char *text, bool urp, Memo *memo, Arena *arena,
                    Diagnostics *diagnostics) {
    // Whatever includes the fuzzer invents, it reads nothing.
    const Files files = {.root = "/nonexistent", .diagnostics = diagnostics};
    ShaderCompiler *compiler = shader_compiler_create(&files, memo, arena, arena);
    Tokens tokens = {0};
    if (!compiler || !tokenize(text, &(Token){.file = "fuzz.shader", .line = 1}, arena, &tokens)) {
        return;
    }
    const ShaderLab *shader = shaderlab_parse(span_of(tokens), "fuzz.shader", arena, diagnostics);
    if (!shader) {
        return;
    }
    LIST_EACH (LabSubShader *const, subshader, shader->subshaders) {
        LIST_EACH (LabPass *const, pass, (*subshader)->passes) {
            const LabState state = lab_state(&(*pass)->scope);
            (void)lab_state_resolve(&state, (PropertyNumbers){any_number, NULL});
        }
    }
    compiler->target = (ShaderTarget){urp, false, "FOG_EXP"};
    (void)shader_compile(compiler, shader, (Keywords){0});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    setenv("PATH", "/nonexistent", 1);
    Arena arena = {0};
    Memo memo = {0};
    Diagnostics diagnostics = {0};
    const char *text = arena_strndup(&arena, (const char *)data, size);
    if (text) {
        compile(text, size % 2 == 1, &memo, &arena, &diagnostics);
    }
    diagnostics_free(&diagnostics);
    memo_free(&memo);
    arena_free(&arena);
    return 0;
}
