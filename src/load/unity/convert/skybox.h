// The sky of a scene's RenderSettings, or of its camera.
#pragma once

#include "load/unity/convert/import.h"

typedef enum SkyOutcome {
    SKY_ABSENT,
    SKY_REPRODUCED,
    SKY_REPLACED, // by the default one, so its light is not the scene's
} SkyOutcome;

// The entry's fields are the RenderSettings, or NULL.
SkyOutcome put_sky(Import *import, Entry environment);
