// Which of a material's passes each of the pipeline's passes draws.
#pragma once

#include "plan/step.h"

// Each of these is NULL when the mesh is left out.

// The others are forward-only.
const ShaderPass *gbuffer_pass(const Draw *draw, const View *view);
// These three are for a view that wants the texture. In deferred, a mesh in the G-buffer is in
// them.
const ShaderPass *depth_pass(const Draw *draw, const View *view);
const ShaderPass *depth_normals_pass(const Draw *draw, const View *view);
// Only where reprojecting the depth with the camera's motion would give the wrong vectors.
const ShaderPass *motion_pass(const Draw *draw, const View *view);
const ShaderPass *object_id_pass(const Draw *draw, const View *view);
const ShaderPass *shadow_caster_pass(const Renderable *renderable);

// The passes that colour a mesh in forward rendering, in the order that they are drawn. Start with
// `previous` NULL; NULL ends the list.
const ShaderPass *next_color_pass(const Material *material, Pipeline pipeline, RenderPath path,
                                  const ShaderPass *previous);

// Whether the material's fragments may be thrown away, so that even depth needs its shader.
bool may_discard(const Material *material);
// Beyond the usual test that a nearer surface passes.
bool tests_depth_or_stencil(const Material *material);
// Whether it leaves no trace of the colour under it, where nothing is in front.
bool paints_over(const Material *material);
