// A material's passes: making the stock ones, and finding one by its light mode.
#pragma once

#include "scene/material.h"

// These two fail only when memory runs out.

// Gives a lit, unlit or GLSL material all its passes. Call once its settings are final.
bool material_add_stock_passes(Material *material, Arena *arena);
// Adds the passes that the pipeline supplies to a material that has none of its own: DepthNormals
// by render type, motion vectors and object ids. They take the culling of its first pass.
bool material_add_pipeline_passes(Material *material, Arena *arena);

// The first of that mode, or NULL.
const ShaderPass *material_pass(const Material *material, LightMode mode);
