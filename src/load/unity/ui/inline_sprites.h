// TextMeshPro's <sprite> tags, and the sprite assets that they refer to.
#pragma once

#include "load/unity/ui/ui_text.h"

// Rewrites each tag of the text's string to number an entry of its `sprites`, which this fills. A
// tag whose sprite is not found is reported and removed. `ascent` is that of the text's font, in
// ems.
void inline_sprites_resolve(Import *import, UiText *text, float ascent);
