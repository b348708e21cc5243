// HLSL to GLSL: glslang makes SPIR-V, spirv-opt inlines it and drops dead code, and SPIRV-Cross
// writes GLSL 3.30.
#pragma once

#include "shader/hlsl/cache.h"
#include "shader/hlsl/stage_text.h"

#include <pthread.h>

// One stage on its way through the tools, which run beside the caller. It must not move meanwhile.
typedef struct Translation {
    Stage stage;
    const StageText *text;
    Location from; // for an error that the compiler cannot place in the user's files

    MemoKey key;
    const char *glsl;
    bool on_thread, translated;
    pthread_t thread;
    Text fresh;
    Diagnostics faults;
} Translation;

// Takes a Translation that is zeroed but for its first three members.
void toolchain_start(Translation *translation, TranslationCache *cache);
// Call for each that was started. The GLSL lives as long as the cache; NULL after an error, which
// is reported unless `diagnostics` is NULL.
const char *toolchain_finish(Translation *translation, TranslationCache *cache,
                             Diagnostics *diagnostics);
