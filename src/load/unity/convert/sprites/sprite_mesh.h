// The quads that sprites and tiles are drawn as.
#pragma once

#include "load/unity/convert/import.h"
#include "load/unity/convert/sprites/sprite_asset.h"

// A textured parallelogram.
typedef struct Quad {
    vec3s corner, across, up;     // the bottom left corner, and the two sides from it
    vec4s window;                 // x, y, width and height in UV
    vec4s color;                  // sRGB
    const SpriteOutline *outline; // the part that is drawn; NULL for all of it
} Quad;

typedef LIST(Quad) Quads;

// Does nothing once the import is over its limits.
void add_quad(Import *import, Quads *quads, Quad quad);

// The whole sprite at this size, with its pivot at the origin.
Quad sprite_quad(const Sprite *sprite, vec2s size, vec4s color);

typedef enum SpriteFill {
    FILL_SLICED,
    FILL_TILED,    // the last tile is cut off
    FILL_ADAPTIVE, // whole tiles, stretched
} SpriteFill;

// Its borders at their own size, and the rest filled in. An adaptive tile stretches by up to
// `threshold` of its size before another is added.
Quads sprite_slices(Import *import, const Sprite *sprite, vec2s size, SpriteFill fill,
                    float threshold, vec4s color);

// Starts an object that shows the quads, which lie at `inner` within the renderer's GameObject. Its
// JSON is NULL when there are none.
Entry begin_quads(Import *import, const Entity *renderer, Transform inner, Quads quads);
// Gives it the renderer's material, showing this texture.
void put_sprite_material(Import *import, Entry object, const TextureUse *texture);
