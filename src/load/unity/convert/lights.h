// Lights, halos and reflection probes.
#pragma once

#include "load/unity/convert/import.h"

// `render_settings` is the scene's RenderSettings, or NULL.
void import_lights(Import *import, const Entity *render_settings);
void import_reflection_probes(Import *import);
