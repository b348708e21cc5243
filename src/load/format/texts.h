// The keys of a canvas element that say how its text is set.
#pragma once

#include "load/format/format.h"

// A point of a rectangle, by name or as fractions: a vec2s.
extern const Type anchor_point_type;
// A record that fills part of a CanvasElement.
extern const Type element_text_type;

// Warns of what the element's text asks for and does not get. False when memory runs out.
bool check_element_text(const Value *value, const CanvasElement *element);
