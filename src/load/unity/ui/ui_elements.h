// The images and texts under a canvas, as its elements.
#pragma once

#include "load/unity/convert/import.h"
#include "load/unity/ui/ui_frame.h"
#include "load/unity/ui/ui_text.h"

// Writes what `object`, which fills `frame`, and everything under it draws, in drawing order.
// `reference_density` is the canvas's reference pixels per unit.
void put_ui_elements(Import *import, Entry canvas, const GameObject *object,
                     const RectLayout *frame, float reference_density);
// Writes one text that fills `frame`.
void put_ui_text(Import *import, Entry canvas, const GameObject *object, const RectLayout *frame,
                 UiText text);
