// References to images and render textures, as texture slots.
#pragma once

#include "load/unity/convert/import.h"

typedef struct TextureUse {
    const char *path;           // of an image that loads, from the project's root; or NULL
    const char *render_texture; // or NULL
    vec2s size;                 // in pixels
    const Field *importer;      // an image's settings
    TextureWrap wrap;
} TextureUse;

// Zeroed for a null reference, and for a texture that cannot be used, which is counted.
TextureUse texture_resolve(Import *import, const Field *reference, bool srgb);

// The name of a stand-in for a camera's target that cannot be read, which keeps that camera off the
// screen.
const char *declare_missing_render_texture(Import *import, const Field *reference);

static inline bool texture_found(const TextureUse *texture) {
    return texture->path || texture->render_texture;
}

// The whole texture, once: x, y, width and height in UV.
#define WINDOW_WHOLE VEC4(0, 0, 1, 1)

// Writes a slot that shows `window` of the texture, if there is one.
void put_texture(Entry entry, const char *key, const TextureUse *texture, vec4s window);
