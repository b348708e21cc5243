// The string and style of a Text, TextMeshPro or TextMesh component.
#pragma once

#include "load/unity/graph/hierarchy.h"

typedef struct UiText {
    const Field *fields; // NULL when the object has neither
    const char *string;  // without rich-text tags
    float size;          // pixels to the em
    vec4s color;
    vec2s alignment; // (0, 0) is bottom left
    bool wraps;
    bool shrinks; // to fit its rectangle
} UiText;

UiText ui_text_read(const GameObject *object, Arena *arena);
// A TextMesh, whose pixels are the units of its object.
UiText ui_text_read_mesh(const Field *fields, Arena *arena);
// Roughly the room it takes, from the width of an average character.
vec2s ui_text_extent(const UiText *text);
// Lowers the size until the text should fit a rectangle this large.
void ui_text_shrink(UiText *text, vec2s room);
