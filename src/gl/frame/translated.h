// Runs the passes of shader files, whose programs were translated from HLSL at load time.
#pragma once

#include "gl/frame/bindings.h"

// Makes the draw's pass the current program and sets all that it reads, but for the lighting and
// the mesh shader's own uniforms. `features` are those that the stock program would have.
bool translated_mesh_use(Frame *frame, const Draw *draw, Features features);

// The mesh to draw: the draw's own, with tangents if its program needs some. NULL when memory runs
// out.
const Mesh *translated_mesh(Frame *frame, const Draw *draw);

// A part of a canvas that a material with a shader file draws.
typedef struct MaterialGraphic {
    const Material *material;
    const Geometry *geometry;
    bool has_colors;        // at its vertices
    const Sampled *texture; // becomes _MainTex; or NULL for the material's own
    vec4s color;            // multiplies the vertex colours
    mat4s to_canvas, canvas_to_raster;
    RenderState state;   // the canvas's depth test, colour mask and stencil
    vec4s mask_rect;     // left, bottom, right and top, in the canvas's pixels
    vec3s mask_softness; // in those pixels too; z is the size of one of the target's
    float least_alpha;   // fainter pixels are dropped
} MaterialGraphic;

// Draws each of the material's colour passes into what is bound.
bool translated_draw_graphic(Frame *frame, const MaterialGraphic *graphic);

// As translated_mesh_use, for a blit, whose target is bound. After setting the state, call
// translated_blit_draw.
bool translated_blit_use(Frame *frame, const ShaderPass *pass, ShaderVariant variant,
                         CustomInputs inputs);
void translated_blit_draw(Frame *frame, const ShaderPass *pass);
