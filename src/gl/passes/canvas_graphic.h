// What one canvas element draws: a mesh with a texture, placed on the target.
#pragma once

#include "gl/frame/frame.h"
#include "scene/canvas_mesh.h"
#include "text/text_bitmap.h"

// Where a canvas is on the target.
typedef struct CanvasPlacement {
    const Canvas *canvas;
    vec2s size;    // in its own pixels
    mat4s to_clip; // from those pixels
    float scale;   // on the screen: the target's pixels to one of them; in the world: 1
} CanvasPlacement;

CanvasPlacement canvas_place(const Frame *frame, const Canvas *canvas);

typedef struct Graphic {
    CanvasMesh mesh;
    mat4s to_canvas;
    Sampled texture;
    bool is_text;          // the texture is premultiplied, and is the graphic's own
    vec4s color;           // multiplies the texture
    float opacity;         // what the texture's alpha has been scaled by
    Area smoothed;         // the rectangle whose edges are anti-aliased; or empty
    float scale;           // about how many of the target's pixels one of the element's spans
    PlacedSprites sprites; // of a text
} Graphic;

// Each leaves the mesh empty when there is nothing to draw. Release the graphic even after a
// failure.
bool graphic_of_rectangle(Graphic *graphic, Frame *frame, const CanvasPlacement *placed,
                          const CanvasElement *element, Arena *arena);
bool graphic_of_text(Graphic *graphic, Frame *frame, const CanvasPlacement *placed,
                     const CanvasElement *element, Arena *arena);
// One of a text's sprites. It needs no release.
bool graphic_of_sprite(Graphic *graphic, Frame *frame, const Graphic *text,
                       const CanvasElement *element, const PlacedSprite *sprite, Arena *arena);
void graphic_release(Device *device, Graphic *graphic);
