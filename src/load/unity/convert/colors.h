// Unity's colours, which may be brighter than white, as a scene colour and an intensity.
#pragma once

#include "load/unity/convert/import.h"

// A saved sRGB value as Unity gives it to shaders. Above 1, its curve is a power of 2.2.
float saved_to_scene_space(const Import *import, float saved);
vec4s saved_color_to_scene_space(const Import *import, vec4s saved);

typedef struct ColorKeys {
    const char *color, *intensity;
    const char *path;    // of the field that they come from
    vec4s default_value; // of `color`, in sRGB
} ColorKeys;

// Writes a colour that is in the scene's space. What exceeds 1 goes to the intensity.
void put_bright_color(const Import *import, Entry entry, ColorKeys keys, vec4s color);
// A colour of at most 1 in the scene's space, as the sRGB that a document holds.
vec4s document_color(const Import *import, vec4s color);
