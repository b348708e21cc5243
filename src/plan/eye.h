// View and projection matrices for cameras, shadow slices and commands.
#pragma once

#include "plan/view.h"

// Each looks along the +Z of `rigid`, a world matrix with no scale. `focal` is the projection's
// diagonal: the cotangents of the half angles. `shift` moves the picture's centre, in NDC.
Eye eye_perspective(mat4s rigid, vec2s focal, vec2s shift, float near, float far);
Eye eye_orthographic(mat4s rigid, vec2s half_size, float near, float far);

Eye eye_of_camera(const Camera *camera, mat4s world, Rect viewport);
// Works out the position and the clip planes from the matrices.
Eye eye_from_matrices(mat4s view, mat4s projection);

// The distance of a world point along the view axis.
float eye_depth(const Eye *eye, vec3s point);
// The view-space point that is `depth` along the view axis and appears at `ndc`.
vec3s eye_unproject(const Eye *eye, vec2s ndc, float depth);

// From normalised device x and y to view-space x and y, at an eye depth of 1.
typedef struct Unprojection {
    vec2s center, per_x, per_y;
} Unprojection;

Unprojection eye_unprojection(const Eye *eye);
// Its dot product with (device x, device y, stored depth, 1) is the depth that would have been
// stored between plain planes at `near` and `far`.
vec4s eye_depth_remap(const Eye *eye);
