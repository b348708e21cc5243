#include "load/format/format.h"

// The words run row by row from the bottom left.
static bool store_named_point(const Value *value, void *point) {
    const int32_t column = value->as.integer % 3;
    const int32_t row = value->as.integer / 3;
    *(vec2s *)point = VEC2((float)column / 2, (float)row / 2);
    return true;
}

static const Type named_point = {KIND_WORD,
                                 WORDS("bottom_left", "bottom", "bottom_right", "left", "center",
                                       "right", "top_left", "top", "top_right"),
                                 SYNONYMS({"bottom_center", 1}, {"middle_left", 3},
                                          {"middle_center", 4}, {"middle_right", 5},
                                          {"top_center", 7}),
                                 .store = store_named_point};
static const Type point = {KIND_CHOICE, .name = "anchor", FORMS(&named_point, &vec2_type),
                           .help = "A point of a rectangle: a name, or [x, y] from (0, 0) at the "
                                   "bottom left to (1, 1) at the top right."};

static bool store_anchor(const Value *value, void *out) {
    CanvasElement *element = out;
    const bool valid = read_value(value, &point, &element->pivot);
    element->anchor_min = element->anchor_max = element->pivot;
    return valid;
}

static void *enter_image(const Value *value, void *out) {
    Texture *image = out;
    *image = texture_default();
    // Repeating would bleed the far edge into the near one.
    if (!value_has(value, "tiling")) {
        image->wrap_u = image->wrap_v = WRAP_CLAMP;
    }
    return image;
}

static const Type anchor = {KIND_ALIAS, .item = &point, .store = store_anchor};
static const Type image = {KIND_ALIAS, .item = &color_texture_type, .enter = enter_image};
static const Type font_size = {KIND_NUMBER, BETWEEN(0, LIMIT_IMAGE_SIDE)};

// clang-format off
static const KeySpec element_fields[] = {
    FIELD(CanvasElement, rect, vec4_type, "[0, 0, 100, 100]",
          "In pixels: x and y from the anchor to the pivot, then the width and height, which are "
          "added to the span between the anchors."),
    KEY("anchor", anchor, "\"bottom_left\"", "Sets both anchors and the pivot."),
    FIELD(CanvasElement, anchor_min, point, NULL, "The lower left anchor, on the canvas."),
    FIELD(CanvasElement, anchor_max, point, NULL, "The upper right anchor, on the canvas."),
    FIELD(CanvasElement, pivot, point, NULL, "The point of the element that `rect` places."),
    FIELD(CanvasElement, rotation, number_type, "0", "Degrees anticlockwise about the pivot."),
    FIELD(CanvasElement, color, color_type, "\"#ffffff\"", "Of the rectangle, the image or the text."),
    FIELD(CanvasElement, image, image, "null", "Fills the rectangle."),
    FIELD(CanvasElement, text, string_type, NULL, "Is drawn instead of a plain rectangle."),
    FIELD(CanvasElement, font_size, font_size, "14", "Pixels to the em."),
    FIELD(CanvasElement, alignment, point, "\"top_left\"", "Of the text in the rectangle."),
    {0},
};
// clang-format on

static const Type element = {KIND_RECORD, .name = "element", .fields = element_fields,
                             .has_origin = true,
                             .help = "A rectangle, image or text, laid out as a RectTransform is."};
static const Type elements = {KIND_LIST, ITEMS(element, CanvasElement)};
static const Type render_mode = {
    KIND_WORD, WORDS("screen_space_overlay", "screen_space_camera", "world_space")};

// clang-format off
static const KeySpec canvas_fields[] = {
    FIELD(Canvas, render_mode, render_mode, "\"screen_space_overlay\"",
          "Over the finished screen, in front of one camera, or in the world."),
    FIELD(Canvas, camera, camera_name_type, NULL, "The camera of a `screen_space_camera` canvas."),
    FIELD(Canvas, plane_distance, number_type, "100", "How far in front of that camera it is, in metres."),
    FIELD(Canvas, layer, layer_type, "0", "What culling masks select a `world_space` canvas by."),
    FIELD(Canvas, size, positive_vec2_type, "[100, 100]",
          "Of a `world_space` canvas, which is centred, faces -Z and has one pixel to the metre."),
    FIELD(Canvas, reference_resolution, positive_vec2_type, NULL,
          "Scales a screen-space canvas as though the screen had this size. Default: no scaling."),
    FIELD(Canvas, match, fraction_type, "0", "Whether that scaling follows the width (0) or the height (1)."),
    FIELD(Canvas, sorting_order, integer_type, "0", "Lower draws first."),
    FIELD(Canvas, elements, elements, NULL, "Drawn in order."),
    {0},
};
// clang-format on

static bool finish_canvas(const Value *value, void *out) {
    const Canvas *canvas = out;
    return canvas->render_mode != CANVAS_SCREEN_SPACE_CAMERA || canvas->camera ||
           key_in_doubt(value, "camera") ||
           fault(value, DIAG_MISSING_KEY,
                 "a screen_space_camera canvas needs the key \"camera\", a camera's name");
}

const Type canvas_type = {KIND_RECORD,
                          .name = "canvas",
                          .base = &node_type,
                          .fields = canvas_fields,
                          .has_origin = true,
                          .finish = finish_canvas,
                          .help = "A flat user interface."};
