// Sprites: parts of an image, as its .meta file cuts it up.
#pragma once

#include "load/unity/convert/materials/textures.h"
#include "load/unity/convert/sprites/sprite_outline.h"

typedef enum SpriteShape {
    SPRITE_NONE,    // a null reference
    SPRITE_MISSING, // and counted
    SPRITE_RECTANGLE,
} SpriteShape;

// How an Image or a SpriteRenderer fills its rectangle.
enum { IMAGE_TYPE_SIMPLE, IMAGE_TYPE_SLICED, IMAGE_TYPE_TILED, IMAGE_TYPE_FILLED };

typedef struct Sprite {
    SpriteShape shape;
    TextureUse texture; // none for a plain white one
    vec4s window;       // in UV
    vec2s size;         // in pixels
    vec2s pivot;        // as a fraction of the size
    vec4s border;       // left, bottom, right and top, in pixels
    float pixels_per_unit;
    const SpriteOutline *outline; // what a renderer draws of the rectangle; NULL for all of it
} Sprite;

Sprite sprite_resolve(Import *import, const Field *reference);
// The colour to draw a picture in. A stand-in is faint, since it may lie over the whole scene.
vec4s picture_tint(vec4s color, bool stand_in);

// A piece of a sprite along one axis of a rectangle. Each end lies at anchor * length + offset.
typedef struct Slice {
    float anchors[2], offsets[2];
    float uv_start, uv_length;
} Slice;

// Piece 0, 1 or 2 of a nine-sliced sprite along `axis`, with `unit` as the size of one of its
// pixels. The borders shrink when `length` has no room for them.
Slice sprite_slice(const Sprite *sprite, int axis, int piece, float length, float unit);
