// The images and texts under a canvas, as its elements.
#pragma once

#include "load/unity/convert/component_type.h"
#include "load/unity/ui/ui_tree.h"

extern const ComponentType graphic_components[];

// A node that starts a canvas, and where it lies on the root canvas.
typedef struct CanvasPart {
    const UiNode *node;
    RectLayout frame;
} CanvasPart;

typedef LIST(CanvasPart) CanvasParts;

// Writes what the part's node and everything under it draws, in drawing order. Nested canvases that
// sort by themselves are added to `nested` instead. `in_world` says that the canvas has no scale of
// its own for legacy text to follow.
void put_ui_elements(const UiTree *tree, Entry canvas, CanvasPart part, bool in_world,
                     CanvasParts *nested);
