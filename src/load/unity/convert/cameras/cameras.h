// Cameras, with their URP data and stacks.
#pragma once

#include "load/unity/convert/component_type.h"

// Whether the scene has a camera, switched on or not.
bool has_cameras(const Hierarchy *hierarchy);
// Writes every camera in file order, and the settings of the screen that follow from them.
void import_cameras(Import *import);
// The first camera that draws a sky to the screen, or NULL.
const Entity *find_sky_camera(const Hierarchy *hierarchy);

extern const ComponentType camera_components[];
