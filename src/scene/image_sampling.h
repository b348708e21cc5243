// Reads an image on the CPU. Call image_restore_levels first. Colours come out linear.
#pragma once

#include "scene/texture.h"

// Bilinear, and clamped at the edges.
vec4s image_sample(const Image *image, int32_t level, vec2s uv);
// Bilinear within the face that a world-space direction, of any length but zero, points at.
vec4s image_sample_cube(const Image *image, int32_t level, vec3s direction);

// The direction, not normalised, through a point of a face. `st` runs from 0 to 1, with t growing
// from the face's first row, as in table 3.19 of the OpenGL 3.3 specification.
vec3s cube_direction(CubeFace face, vec2s st);
