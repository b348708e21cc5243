// Conservative visibility tests: they may pass something just outside a corner, never the reverse.
#pragma once

#include "plan/view.h"

typedef enum FrustumPlane {
    PLANE_LEFT,
    PLANE_RIGHT,
    PLANE_BOTTOM,
    PLANE_TOP,
    PLANE_NEAR,
    PLANE_FAR,
    PLANE_COUNT
} FrustumPlane;

typedef struct Frustum {
    vec4s planes[PLANE_COUNT]; // world space, with unit normals that point inwards
} Frustum;

typedef struct Sphere {
    vec3s center;
    float radius;
} Sphere;

Frustum frustum_of(const Eye *eye);
// Lets the frustum run on for ever past one of its planes.
void frustum_open(Frustum *frustum, FrustumPlane plane);

bool frustum_meets_bounds(const Frustum *frustum, Bounds bounds);
bool frustum_meets_sphere(const Frustum *frustum, Sphere sphere);
// A vertex function can move a mesh anywhere, so such a material always passes.
bool frustum_meets_mesh(const Frustum *frustum, const Renderable *renderable,
                        const Material *material);
