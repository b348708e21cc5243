// Which of a view's opaque meshes each pass takes.
#pragma once

#include "plan/step.h"

// Whether the G-buffer can hold it. The others are forward-only.
bool shades_deferred(const Draw *draw);
// These two are for a view that wants the texture.
bool in_depth_texture(const Draw *draw, const View *view);
bool in_depth_normals_texture(const Draw *draw, const View *view);
// Whether reprojecting its depth with the camera's motion would give the wrong vectors.
bool in_motion_pass(const Draw *draw, const View *view);
bool is_shadow_caster(const Renderable *renderable);

// Whether the material's fragments may be thrown away, so that even depth needs its shader.
bool may_discard(const Material *material);
// Beyond the usual test that a nearer surface passes.
bool tests_depth_or_stencil(const Material *material);
// Whether it leaves no trace of the colour under it, where nothing is in front.
bool paints_over(const Material *material);
