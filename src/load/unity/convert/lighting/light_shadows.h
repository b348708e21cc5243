// A light's shadows, by its own settings and those of the pipeline.
#pragma once

#include "load/unity/convert/import.h"

// The entry's fields are the light's. `shadows` is what the pipeline allows it, and is not none.
void put_shadows(const Import *import, Entry entry, const Entity *light, LightType type,
                 ShadowType shadows, LightRules rules);
