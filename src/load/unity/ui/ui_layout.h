// Layout groups and size fitters. Unity saves zeros for the values that these drive, and works them
// out again as the scene opens.
#pragma once

#include "load/unity/convert/import.h"
#include "load/unity/ui/ui_frame.h"

// The place of each of the children of an object that is `size` large; NULL when memory runs out.
const Anchoring *ui_arrange_children(Import *import, const GameObject *object, vec2s size);
