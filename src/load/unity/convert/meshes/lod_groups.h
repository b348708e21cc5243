// LOD groups, as the range of sizes on screen at which each of their renderers is drawn.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType lod_components[];

// Sets `detail` on the renderers of every LOD group that runs.
void assign_detail_ranges(Import *import, const Hierarchy *hierarchy);
// Writes the renderer's range, if it has one.
void put_detail_range(Entry object, const Entity *renderer);
