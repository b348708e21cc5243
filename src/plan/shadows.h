// Lays a light's shadow out as cascades, cube faces or a cone.
#pragma once

#include "plan/view.h"

bool casts_shadows(const Light *light, const Camera *camera);

// Fills in the slices. `rigid` is the light's world matrix; `eye` is the camera's.
void slice_shadow(Shadow *shadow, const Light *light, mat4s rigid, const Eye *eye,
                  Pipeline pipeline);
