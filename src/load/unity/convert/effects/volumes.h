// URP's post-processing: Volumes, anti-aliasing and ambient occlusion.
#pragma once

#include "load/unity/convert/component_type.h"

// With those of Post Processing v2.
extern const ComponentType volume_components[];

// Writes a camera's `post`. The entry's fields are its URP camera data; `renderer` may be NULL.
void put_post_effects(Import *import, Entry camera, const GameObject *object, const Field *renderer,
                      bool overlay);
