// The room that objects ask of layout groups and size fitters.
#pragma once

#include "load/unity/ui/ui_tree.h"

// A horizontal or vertical layout group.
typedef struct LineGroup {
    const Field *fields; // NULL for none
    int axis;            // along which it lines its children up
} LineGroup;

LineGroup line_group_of(const UiNode *node);
bool line_group_controls(LineGroup group, int axis);
// What the group multiplies the child's size by.
float line_group_scale(LineGroup group, const UiNode *child, int axis);

// Whether its parent's group places it.
bool ui_is_arranged(const UiNode *child);
size_t ui_arranged_count(const UiNode *node);
// Of any layout group: the padding at the left or top in x, and at the other end in y.
vec2s group_padding(const Field *group, int axis);
// How many cells of a grid fit along an axis of an object this long, or are fixed there.
float grid_cell_count(const Field *grid, int axis, float length, float children);

// Heights depend on widths, so those must have been laid out first. Results are kept in the nodes.
Demand ui_demand(const UiTree *tree, UiNode *node, int axis);
// As its group sees it, before any scale.
Demand ui_child_demand(const UiTree *tree, LineGroup group, UiNode *child, int axis);
// Of the group's children together, with its padding.
Demand ui_group_demand(const UiTree *tree, LineGroup group, const UiNode *node, int axis);
// Sets *size and is true if a ContentSizeFitter drives the node's size.
bool ui_fitted_size(const UiTree *tree, UiNode *node, int axis, float *size);
