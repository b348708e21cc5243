// Positions in double precision, as model files hold them.
#pragma once

#include "base/maths.h"

typedef struct Double3 {
    double raw[3];
} Double3;

static inline Double3 double3_of(vec3s vector) {
    return (Double3){{vector.x, vector.y, vector.z}};
}

// What a float cannot hold becomes infinite.
static inline float narrow_double(double value) {
    return fabs(value) > FLT_MAX ? (value < 0 ? -INFINITY : INFINITY) : (float)value;
}

static inline vec3s double3_narrow(Double3 a) {
    return VEC3(narrow_double(a.raw[0]), narrow_double(a.raw[1]), narrow_double(a.raw[2]));
}

// Whether floats can hold it.
static inline bool double3_is_finite(Double3 a) {
    return fabs(a.raw[0]) <= FLT_MAX && fabs(a.raw[1]) <= FLT_MAX && fabs(a.raw[2]) <= FLT_MAX;
}

static inline Double3 double3_add(Double3 a, Double3 b) {
    return (Double3){{a.raw[0] + b.raw[0], a.raw[1] + b.raw[1], a.raw[2] + b.raw[2]}};
}

static inline Double3 double3_sub(Double3 a, Double3 b) {
    return (Double3){{a.raw[0] - b.raw[0], a.raw[1] - b.raw[1], a.raw[2] - b.raw[2]}};
}

static inline Double3 double3_transform(mat3s matrix, Double3 a) {
    Double3 out;
    for (int row = 0; row < 3; row++) {
        out.raw[row] = matrix.raw[0][row] * a.raw[0] + matrix.raw[1][row] * a.raw[1] +
                       matrix.raw[2][row] * a.raw[2];
    }
    return out;
}

// From a right-handed file to Unity's space: mirrored in X, and scaled to metres.
static inline Double3 double3_to_unity(Double3 a, double unit) {
    return (Double3){{-a.raw[0] * unit, a.raw[1] * unit, a.raw[2] * unit}};
}
