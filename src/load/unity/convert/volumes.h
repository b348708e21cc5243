// URP's post-processing: Volume profiles, anti-aliasing and renderer features.
#pragma once

#include "load/unity/convert/import.h"

// Writes a camera's `post`. The entry's fields are its URP camera data; `renderer` may be NULL.
void put_post_effects(Import *import, Entry camera, const GameObject *object, const Field *renderer,
                      bool overlay);
