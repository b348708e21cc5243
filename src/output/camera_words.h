// A camera's settings in the words of the scene format.
#pragma once

#include "scene/camera.h"

const char *render_type_name(const Camera *camera);
const char *clear_mode_name(const Camera *camera);
const char *render_path_name(const Camera *camera);

typedef struct Lens {
    const char *projection;
    const char *key; // of the one number that sets its width; NULL when several do
    float value;
} Lens;

Lens camera_lens(const Camera *camera);
