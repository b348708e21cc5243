// Flat user interface: rectangles, images and text.
#pragma once

#include "scene/camera.h"
#include "text/style.h"

typedef enum CanvasMode {
    CANVAS_SCREEN_SPACE_OVERLAY,
    CANVAS_SCREEN_SPACE_CAMERA,
    CANVAS_WORLD_SPACE,
} CanvasMode;

// Nine-slicing and tiling. Borders are left, bottom, right and top.
typedef struct Slices {
    vec4s border;       // in pixels; shrinks where the rectangle has no room for it
    vec4s image_border; // the same, as fractions of the image
    bool fill_center;
    vec2s tile_size; // of the image's middle, in pixels; 0 stretches it
} Slices;

typedef enum FillMethod {
    FILL_HORIZONTAL,
    FILL_VERTICAL,
    FILL_RADIAL_90,
    FILL_RADIAL_180,
    FILL_RADIAL_360,
} FillMethod;

// Shows a part of the rectangle, as a progress bar or a clock does.
typedef struct Fill {
    FillMethod method;
    vec2s origin; // where it starts from, as fractions of the rectangle
    float amount; // 1 for all
    bool clockwise;
} Fill;

// A copy of the element in one colour, drawn before it.
typedef struct CanvasShadow {
    vec2s offset;
    vec4s color;
} CanvasShadow;

// An image within a text. Lengths are in ems.
typedef struct InlineSprite {
    Texture image;
    vec4s rect; // x and y from the pen, then its width and height
    float advance;
} InlineSprite;

typedef enum MaskShape {
    MASK_SHAPE_GRAPHIC,   // wherever the element is not clear, through the stencil buffer
    MASK_SHAPE_RECTANGLE, // its box on the canvas
} MaskShape;

enum { LIMIT_GRAPHIC_MASK_NESTING = 8 }; // each takes a bit of the stencil buffer

typedef struct CanvasMask {
    int32_t count; // of the elements after it that it cuts; those of nested masks are among them
    MaskShape shape;
    bool show;      // the element is drawn too
    vec4s padding;  // MASK_SHAPE_RECTANGLE: left, bottom, right and top, in the canvas's pixels
    vec2s softness; // likewise
} CanvasMask;

// Laid out as a RectTransform is. With C the canvas's size in its own pixels:
//     size   = (anchor_max - anchor_min) * C + rect.zw
//     corner = anchor_min * C + rect.xy - pivot * rect.zw
// It is then scaled, rotated and multiplied by `matrix`, all about its pivot.
// With text, `color` is the text's and no rectangle is drawn unless there is an image.
typedef struct CanvasElement {
    Origin origin;
    vec4s rect;
    vec2s anchor_min, anchor_max, pivot;
    vec2s scale;
    float rotation; // degrees anticlockwise
    mat4s matrix;
    vec4s color;
    vec4s tint; // multiplies all that it draws
    LIST(CanvasShadow) shadows;

    Texture image;
    const Material *material; // one with a shader file, which draws the rectangle; or NULL
    float aspect;             // width over height of what is drawn, within the rectangle; or 0
    Slices slices;
    Fill fill;

    const char *text; // UTF-8; or NULL
    TextStyle style;
    LIST(InlineSprite) sprites;

    CanvasMask mask;
    bool maskable;
    bool masked; // some mask cuts it
} CanvasElement;

typedef struct Canvas {
    Node node; // places a world-space canvas: centred, facing -Z, one unit to the pixel
    CanvasMode render_mode;
    const Camera *camera; // screen_space_camera
    float plane_distance; // screen_space_camera
    int32_t layer;        // world_space
    vec2s size;           // world_space
    // Screen-space canvases scale so that this many of their pixels span the width (match 0), the
    // height (match 1) or a geometric mix. Zero keeps them at one to one.
    vec2s reference_resolution;
    float match;
    float scale_factor; // multiplies that scale
    bool pixel_perfect;
    bool smooth_edges; // of rotated rectangles on the screen
    bool depth_test;
    int32_t sorting_order;
    LIST(CanvasElement) elements;
} Canvas;

// How many pixels of a target this large one of a screen-space canvas's spans.
float canvas_scale(const Canvas *canvas, vec2s pixels);

typedef struct ElementLayout {
    Area area;       // about its pivot; its edges are swapped where its size is negative
    mat4s to_canvas; // from that space
} ElementLayout;

// On a canvas of `size` of its own pixels.
ElementLayout canvas_element_layout(const CanvasElement *element, vec2s size);

static inline bool canvas_element_has_rectangle(const CanvasElement *element) {
    return !element->text || texture_is_set(&element->image);
}

// The part of a target of `pixels` that an element of a screen-space canvas is sure to hide, taking
// an image to be opaque. Empty when that is not a plain rectangle.
Area canvas_element_cover(const Canvas *canvas, const CanvasElement *element, vec2s pixels);
