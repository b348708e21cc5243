// URP's renderer features: Render Objects and Full Screen Pass.
#pragma once

#include "load/unity/convert/import.h"

// Writes those of `renderer`, which may be NULL, into a camera, and reports the ones that it
// cannot.
void put_renderer_features(Import *import, Entry camera, const Field *renderer);
