// Overdraw counts as a picture.
#pragma once

#include "base/pixels.h"

// Draws one-channel float `counts` as RGB bytes, with a legend in extra rows below them. A picture
// too narrow for the legend is padded on the right. False when memory runs out.
bool heat_map_draw(const Pixels *counts, Pixels *map);
