// Where RectTransforms land on a canvas whose size is not known until it is drawn.
#pragma once

#include "load/unity/convert/entry.h"

// The part of a RectTransform that places it in its parent.
typedef struct Anchoring {
    vec2s anchor_min, anchor_max, pivot;
    vec2s position;   // of the pivot, from its anchor
    vec2s size_delta; // beyond the distance between the anchors
} Anchoring;

// In each axis, `fraction` of the canvas's size plus `pixels`.
typedef struct Extent {
    vec2s fraction, pixels;
} Extent;

typedef struct RectLayout {
    vec2s canvas;    // the likely size, for what does not scale evenly with it
    Extent position; // of the pivot, on the canvas
    Extent size;     // in its own units
    vec2s pivot;
    vec2s scale; // from those units to the canvas's
    float angle; // radians anticlockwise
} RectLayout;

Anchoring anchoring_read(const Field *rect_transform);
// The part of a parent between two corners, given as fractions of it.
Anchoring anchoring_between(vec2s low, vec2s high);

// A canvas of `size` pixels, each of which is 1 / `scale` of its content's units.
RectLayout frame_of_canvas(vec2s size, float scale);
// `transform` gives the child's scale and rotation, and may be NULL.
RectLayout frame_child(const RectLayout *parent, Anchoring anchoring, const Field *transform);

// On the canvas at its likely size: the frame's own size, and its unrotated box as left, bottom,
// right and top, which are swapped where it is mirrored.
vec2s frame_size(const RectLayout *frame);
vec4s frame_box(const RectLayout *frame);

// Writes an element's rect, anchors, pivot and rotation.
void put_frame(Entry element, const RectLayout *frame);
