// Runs the passes of shader files, whose programs were translated from HLSL at load time.
#pragma once

#include "gl/frame/bindings.h"

// Makes the draw's pass the current program and sets all that it reads, but for the lighting and
// the mesh shader's own uniforms. `features` are those that the stock program would have.
bool translated_mesh_use(Frame *frame, const Draw *draw, Features features);

// The mesh to draw: the draw's own, with tangents if its program needs some. NULL when memory runs
// out.
const Mesh *translated_mesh(Frame *frame, const Draw *draw);

// The same for a blit, whose target is bound. After setting the state, call translated_blit_draw.
bool translated_blit_use(Frame *frame, const ShaderPass *pass, ShaderVariant variant,
                         CustomInputs inputs);
void translated_blit_draw(Frame *frame, const ShaderPass *pass);
