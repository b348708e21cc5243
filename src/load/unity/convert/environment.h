// The sky, ambient light and fog of a scene's RenderSettings.
#pragma once

#include "load/unity/convert/import.h"

// Accepts NULL, which leaves the defaults.
void import_environment(Import *import, const Field *render_settings);
