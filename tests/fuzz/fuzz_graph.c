// A Shader Graph of either format, from bytes to ShaderLab.
#include "shader/graph/graph.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    // Whatever files the fuzzer names, it reads none.
    const Files files = {.root = "/nonexistent", .diagnostics = &diagnostics};
    Sources sources = {.files = &files, .arena = &arena, .shader = "fuzz.shadergraph"};
    const char *text = arena_strndup(&arena, (const char *)data, size);
    Text shaderlab = {0};
    if (text) {
        (void)graph_to_shaderlab(&sources, text, size % 2 == 1, &shaderlab);
    }
    text_free(&shaderlab);
    diagnostics_free(&diagnostics);
    arena_free(&arena);
    return 0;
}
