// What buttons, toggles, sliders, scrollbars and scroll views do to other objects, at rest.
#pragma once

#include "load/unity/convert/component_type.h"
#include "load/unity/ui/ui_tree.h"

extern const ComponentType control_components[];

// Sets the anchors, tints and sprites that the tree's controls drive. Call before the layout.
void ui_apply_controls(const UiTree *tree);
