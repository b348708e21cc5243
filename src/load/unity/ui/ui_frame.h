// Where RectTransforms land on a canvas, in a form that still holds when the canvas changes size.
#pragma once

#include "load/unity/convert/entry.h"

// The part of a RectTransform that places it in its parent.
typedef struct Anchoring {
    vec2s anchor_min, anchor_max, pivot;
    vec2s position;   // of the pivot, from its anchor
    vec2s size_delta; // beyond the distance between the anchors
} Anchoring;

Anchoring anchoring_read(const Field *rect_transform);
// The size in a parent of `outer`.
vec2s anchoring_size(const Anchoring *place, vec2s outer);
// Gives it a fixed size along an axis, and keeps its pivot where it is.
void anchoring_resize(Anchoring *place, int axis, float size);

// In each axis, `fraction` of the canvas's size plus `pixels`.
typedef struct Extent {
    vec2s fraction, pixels;
} Extent;

typedef struct RectLayout {
    vec2s canvas;    // its size in the picture that was asked for, for what anchors cannot express
    Extent position; // of the pivot, on the canvas
    float depth;     // of the pivot, along the canvas's Z
    Extent size;     // in its own units
    vec2s pivot;
    mat3s basis; // from those units to the canvas's
} RectLayout;

// The whole of a canvas of `size` pixels.
RectLayout frame_of_canvas(vec2s size, vec2s pivot);
// `transform` gives the child's scale, rotation and Z, and may be NULL.
RectLayout frame_child(const RectLayout *parent, Anchoring anchoring, const Field *transform);
// The same rectangle, measured in units that are `unit` of its own.
RectLayout frame_in_units(RectLayout frame, float unit);

// In its own units.
vec2s frame_size(const RectLayout *frame);
// Whether it is scaled to a line or a point.
bool frame_is_collapsed(const RectLayout *frame);

// Writes an element's rect, anchors, pivot and transform.
void put_frame(Entry element, const RectLayout *frame);
