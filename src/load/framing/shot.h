// Where a camera must stand to see a set of points as large as they will fit.
#pragma once

#include "base/maths.h"

#include <stddef.h>

typedef struct Framed {
    const vec3s *points; // that enclose it
    size_t count;
    Bounds bounds; // of the points
    vec3s facing;  // the way that a thing with only one side shows; else zero
} Framed;

typedef struct ShotLens {
    float fov;    // vertical, in degrees
    float aspect; // width over height
    bool orthographic;
} ShotLens;

typedef struct Shot {
    vec3s position, angles; // Unity's Euler angles
    float near, far;
    float size; // half the height of an orthographic view
} Shot;

// Views towards one point from one distance.
typedef struct Orbit {
    vec3s center;
    float radius; // of the sphere about that point which holds everything
    float distance, size;
} Orbit;

// With no points, these frame a point at the origin.

// The tightest view along these angles.
Shot fit_shot(Framed framed, ShotLens lens, vec3s angles);
// Near enough for the tightest of these views; with none, for a view from any side.
Orbit fit_orbit(Framed framed, ShotLens lens, const vec3s *angles, size_t count);
// A view from `position`, with clip planes around the orbit's sphere.
Shot shot_from(Orbit orbit, vec3s position, vec3s angles);
