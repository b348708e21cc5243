// Lights, halos and reflection probes.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType light_components[], probe_components[];

bool has_directional_light(const Hierarchy *hierarchy);

// `render_settings` is the scene's RenderSettings, or NULL.
void import_lights(Import *import, const Entity *render_settings);
void import_reflection_probes(Import *import);
