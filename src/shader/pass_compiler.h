// One Pass, or one pass of a surface shader, to its programs.
#pragma once

#include "shader/compiler.h"

// What the pipeline makes of a LightMode tag, which may be NULL.
typedef struct TagMeaning {
    LightMode mode;
    bool compiled; // false where nothing could ever draw the pass
    bool foreign;  // it colours the surface in the other pipeline
} TagMeaning;

TagMeaning light_mode_of_tag(const char *tag, bool urp);

// Appends what a LAB_PASS, LAB_GRAB_PASS or LAB_SURFACE gives: a surface shader up to three passes.
bool compile_lab_pass(ShaderCompiler *compiler, const LabPass *source, Keywords keywords,
                      CompiledShader *shader);

// Appends a pass that draws only the mesh's shape, with the stock program.
bool add_stock_shape_pass(ShaderCompiler *compiler, LightMode mode, CompiledShader *shader);
