// Built-in's forward path shades only a few lights for each pixel, and the rest for each vertex.
// Here every light is per pixel.
#pragma once

#include "load/unity/convert/import.h"

// Reports the first light that Unity is likely to demote.
void report_vertex_lights(Import *import);
