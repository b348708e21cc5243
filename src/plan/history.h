// Whether a frame sees what earlier frames left on the screen or in a render texture.
#pragma once

#include "plan/globals.h"

// `commands` is every command that could run in some frame. It may say yes needlessly, which only
// costs a replay. A failed allocation shows in scratch->exhausted.
bool reads_stale_pixels(const Plan *plan, const Commands *commands, Arena *scratch);
