// The features and uniforms of material_layers.glsl.
#pragma once

#include "gl/frame/frame.h"
#include "gl/frame/mesh_features.h"

// None for a material without layers.
Features layer_features(const Draw *draw);
// For a program with those features.
bool layers_apply(Frame *frame, const Draw *draw);
