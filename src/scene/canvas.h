// Flat user interface: rectangles, images and text.
#pragma once

#include "scene/camera.h"

typedef enum CanvasMode {
    CANVAS_SCREEN_SPACE_OVERLAY,
    CANVAS_SCREEN_SPACE_CAMERA,
    CANVAS_WORLD_SPACE,
} CanvasMode;

// Laid out as a RectTransform is. With C the canvas's size in its own pixels:
//     size   = (anchor_max - anchor_min) * C + rect.zw
//     corner = anchor_min * C + rect.xy - pivot * rect.zw
// With text, `color` is the text's and no rectangle is drawn unless there is an image.
typedef struct CanvasElement {
    Origin origin;
    vec4s rect;
    vec2s anchor_min, anchor_max, pivot;
    float rotation; // degrees anticlockwise about the pivot
    vec4s color;    // linear
    Texture image;
    const char *text; // UTF-8; or NULL
    float font_size;  // pixels to the em
    vec2s alignment;  // of the text in the rectangle: (0, 0) is bottom left, (1, 1) top right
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
    int32_t sorting_order;
    LIST(CanvasElement) elements;
} Canvas;
