// Unity's AnimationCurve and Gradient.
#pragma once

#include "load/unity/files/field.h"

// Holds its first and last values beyond its keys; `fallback` when it has none.
float curve_at(const Field *curve, float time, float fallback);
// As stored, at a time from 0 to 1. White when absent.
vec4s gradient_at(const Field *gradient, float time);
