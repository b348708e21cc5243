// The image that a light shines through.
#pragma once

#include "load/unity/convert/import.h"

// The entry's fields are the light's. False when it has no cookie that can be used.
bool put_cookie(Import *import, Entry entry, const Entity *light, LightType type);
