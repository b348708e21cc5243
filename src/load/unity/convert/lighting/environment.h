// The sky, ambient light, reflections and fog of a scene's RenderSettings.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType environment_components[];

// Accepts NULL, which leaves the defaults.
void import_environment(Import *import, const Field *render_settings);
