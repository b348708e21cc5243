// The sky of a scene's RenderSettings, or of its camera.
#pragma once

#include "load/unity/convert/import.h"

// The entry's fields are the RenderSettings, or NULL. False when the scene has no sky.
bool put_sky(Import *import, Entry environment);
