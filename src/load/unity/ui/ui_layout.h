// Layout groups and size fitters. Unity saves zeros for the values that these drive, and works them
// out again as the scene opens.
#pragma once

#include "load/unity/convert/component_type.h"
#include "load/unity/ui/ui_tree.h"

extern const ComponentType layout_components[];

// Sets the place and size of every node. The root lies in a rectangle of `outer`; its own fitters
// work only if it is `unbound`, which a canvas on the screen is not.
void ui_lay_out(const UiTree *tree, UiNode *root, vec2s outer, bool unbound);
