#include "load/unity/ui/ui_elements.h"

#include "base/limits.h"
#include "load/unity/convert/sprite_asset.h"
#include "load/unity/graph/scripts.h"
#include "load/unity/ui/ui_layout.h"

// The values of an Image's m_Type.
enum { TYPE_SIMPLE, TYPE_SLICED, TYPE_TILED, TYPE_FILLED };

// What an object takes from those above it.
typedef struct Painter {
    Import *import;
    Entry canvas;
    float reference_density;
    const GameObject *object;
    float alpha; // of the canvas groups
    vec4s clip;  // left, bottom, right and top of the masks, on the canvas at its likely size
    int depth;
} Painter;

// Part of a texture in a frame.
typedef struct Picture {
    RectLayout frame;
    vec4s window;
} Picture;

static Entry begin_element(const Painter *painter, const Field *graphic, const RectLayout *frame,
                           vec4s color) {
    const Entry element = entry_append(painter->canvas, "elements", graphic);
    put_frame(entry_from(element, object_transform(painter->object)), frame);
    color.w *= painter->alpha;
    put_color(element, "color", "m_Color", color, COLOR_WHITE);
    return element;
}

// Keeps the part between two corners, given as fractions.
static Picture crop(Picture picture, vec2s low, vec2s high) {
    if (low.x == 0 && low.y == 0 && high.x == 1 && high.y == 1) {
        return picture;
    }
    const vec4s window = picture.window;
    return (Picture){frame_child(&picture.frame, anchoring_between(low, high), NULL),
                     VEC4(window.x + low.x * window.z, window.y + low.y * window.w,
                          (high.x - low.x) * window.z, (high.y - low.y) * window.w)};
}

static bool has_area(const RectLayout *frame) {
    const vec4s box = frame_box(frame);
    return fabsf(box.z - box.x) > 0 && fabsf(box.w - box.y) > 0 && frame_size(frame).x > 0 &&
           frame_size(frame).y > 0;
}

// False when the masks hide all of it. A rotated picture is not cut.
static bool apply_clip(const Painter *painter, Picture *picture) {
    const vec4s box = frame_box(&picture->frame);
    vec2s low;
    vec2s high;
    for (int axis = 0; axis < 2; axis++) {
        const float length = box.raw[axis + 2] - box.raw[axis];
        const float a = (painter->clip.raw[axis] - box.raw[axis]) / length;
        const float b = (painter->clip.raw[axis + 2] - box.raw[axis]) / length;
        low.raw[axis] = interval_clamp(INTERVAL_UNIT, length > 0 ? a : b);
        high.raw[axis] = interval_clamp(INTERVAL_UNIT, length > 0 ? b : a);
    }
    if (picture->frame.angle == 0) {
        *picture = crop(*picture, low, high);
    }
    return low.x < high.x && low.y < high.y;
}

static void paint(const Painter *painter, const Field *graphic, const TextureUse *texture,
                  Picture picture, vec4s color) {
    if (!has_area(&picture.frame) || color.w * painter->alpha <= 0 ||
        !apply_clip(painter, &picture)) {
        return;
    }
    for (int axis = 0; axis < 2; axis++) {
        if (picture.frame.scale.raw[axis] < 0) {
            picture.window.raw[axis] += picture.window.raw[axis + 2];
            picture.window.raw[axis + 2] *= -1;
        }
    }
    put_texture(begin_element(painter, graphic, &picture.frame, color), "image", texture,
                picture.window);
}

// Texts

// Elements always wrap, and the default font is a wide one. A text that must not wrap, or that has
// room for only one line, gets a rectangle wide enough to leave its lines whole.
static RectLayout room_for_lines(const RectLayout *frame, const UiText *text) {
    const float safety = 1.5f;
    const vec2s room = frame_size(frame);
    const float lack = ui_text_extent(text).x * safety - room.x;
    if (lack <= 0 || (text->wraps && room.y >= 2 * text->size)) {
        return *frame;
    }
    Anchoring wider = anchoring_between(VEC2(0, 0), VEC2(1, 1));
    wider.pivot = text->alignment;
    wider.size_delta.x = lack;
    return frame_child(frame, wider, NULL);
}

static void paint_text(const Painter *painter, const RectLayout *frame, UiText text) {
    const vec4s box = frame_box(frame);
    const vec4s clip = painter->clip;
    const vec2s at = VEC2(glm_lerp(box.x, box.z, 0.5f), glm_lerp(box.y, box.w, text.alignment.y));
    if (text.shrinks) {
        ui_text_shrink(&text, frame_size(frame));
    }
    const float size = text.size * fabsf(frame->scale.y);
    if (!*text.string || !(size >= 0.01f) || text.color.w * painter->alpha <= 0 || at.x < clip.x ||
        at.y < clip.y || at.x > clip.z || at.y > clip.w) {
        return;
    }
    const RectLayout wide = room_for_lines(frame, &text);
    const Entry element = begin_element(painter, text.fields, &wide, text.color);
    put_text(element, "text", "", text.string);
    put_number(element, "font_size", "", interval_clamp((Interval){1, 1000}, size), 14);
    put_floats(element, "alignment", "", text.alignment.raw, VEC2(0, 1).raw, 2);
}

// Images

static bool has_own_material(const Field *graphic) {
    return reference_id(field_get(graphic, "m_Material")) != 0;
}

// A blank graphic with a material of its own gets its whole picture from that material's shader.
static vec4s graphic_color(const Field *graphic, bool blank, bool missing) {
    return picture_tint(field_color(graphic, "m_Color", COLOR_WHITE),
                        missing || (blank && has_own_material(graphic)));
}

static RectLayout keep_aspect(const RectLayout *frame, vec2s shape) {
    const vec2s size = frame_size(frame);
    const float fit = fminf(size.x / shape.x, size.y / shape.y);
    const vec2s kept = VEC2(shape.x * fit / size.x, shape.y * fit / size.y);
    const vec2s low = glms_vec2_mul(frame->pivot, glms_vec2_sub(VEC2(1, 1), kept));
    return frame_child(frame, anchoring_between(low, glms_vec2_add(low, kept)), NULL);
}

static Picture apply_fill(const Painter *painter, const Field *image, Picture picture) {
    const int64_t method = field_int(image, "m_FillMethod", 0); // horizontal, vertical, or radial
    const float amount = interval_clamp(INTERVAL_UNIT, field_float(image, "m_FillAmount", 1));
    const bool radial = method != 0 && method != 1;
    if (radial && amount > 0) {
        if (amount < 1) {
            import_omit(painter->import, OMIT_UI, painter->object->name);
        }
        return picture;
    }
    const int axis = method == 1;
    vec2s low = VEC2(0, 0);
    vec2s high = VEC2(1, 1);
    if (field_flag(image, "m_FillOrigin", false)) {
        low.raw[axis] = 1 - amount;
    } else {
        high.raw[axis] = amount;
    }
    return crop(picture, low, high);
}

static void paint_slices(const Painter *painter, const Field *image, const Sprite *sprite,
                         const RectLayout *frame, float unit, vec4s color) {
    const vec2s size = frame_size(frame);
    for (int piece = 0; piece < 9; piece++) {
        const Slice x = sprite_slice(sprite, 0, piece % 3, size.x, unit);
        const Slice y = sprite_slice(sprite, 1, piece / 3, size.y, unit);
        Anchoring place =
            anchoring_between(VEC2(x.anchors[0], y.anchors[0]), VEC2(x.anchors[1], y.anchors[1]));
        place.position = VEC2(x.offsets[0], y.offsets[0]);
        place.size_delta = VEC2(x.offsets[1] - x.offsets[0], y.offsets[1] - y.offsets[0]);
        if (piece != 4 || field_flag(image, "m_FillCenter", true)) {
            paint(painter, image, &sprite->texture,
                  (Picture){frame_child(frame, place, NULL),
                            VEC4(x.uv_start, y.uv_start, x.uv_length, y.uv_length)},
                  color);
        }
    }
}

static void paint_image(const Painter *painter, const RectLayout *frame, const Field *image) {
    const Sprite sprite = sprite_resolve(painter->import, field_get(image, "m_Sprite"));
    const vec4s color =
        graphic_color(image, sprite.shape == SPRITE_NONE, sprite.shape == SPRITE_MISSING);
    const int64_t type = sprite.shape == SPRITE_NONE ? TYPE_SIMPLE : field_int(image, "m_Type", 0);
    const float unit =
        painter->reference_density / sprite.pixels_per_unit /
        interval_clamp(INTERVAL_POSITIVE, field_float(image, "m_PixelsPerUnitMultiplier", 1));
    const vec2s size = frame_size(frame);
    Picture picture = {*frame, sprite.window};
    if (sprite.glyph) {
        paint_text(painter, frame,
                   (UiText){image, sprite.glyph, fminf(size.x, size.y), color, VEC2(0.5f, 0.5f),
                            false, false});
        return;
    }
    if ((type == TYPE_SLICED || type == TYPE_TILED) && glms_vec4_max(sprite.border) > 0) {
        paint_slices(painter, image, &sprite, frame, unit, color);
        return;
    }
    if (type == TYPE_TILED && sprite.window.z == 1 && sprite.window.w == 1) {
        picture.window =
            VEC4(0, 0, size.x / (sprite.size.x * unit), size.y / (sprite.size.y * unit));
        TextureUse repeating = sprite.texture;
        repeating.wrap = WRAP_REPEAT;
        paint(painter, image, &repeating, picture, color);
        return;
    }
    if (sprite.texture.path && type != TYPE_SLICED &&
        field_flag(image, "m_PreserveAspect", false)) {
        picture.frame = keep_aspect(frame, sprite.size);
    }
    paint(painter, image, &sprite.texture,
          type == TYPE_FILLED ? apply_fill(painter, image, picture) : picture, color);
}

static void paint_raw_image(const Painter *painter, const RectLayout *frame, const Field *image) {
    const Field *reference = field_get(image, "m_Texture");
    const TextureUse texture = texture_resolve(painter->import, reference, true);
    const bool blank = reference_id(reference) == 0;
    paint(painter, image, &texture, (Picture){*frame, field_rect(image, "m_UVRect", WINDOW_WHOLE)},
          graphic_color(image, blank, !blank && !texture_found(&texture)));
}

static void paint_graphic(const Painter *painter, const RectLayout *frame) {
    const GameObject *object = painter->object;
    const Field *image = object_script(object, SCRIPT_IMAGE);
    const Field *raw_image = object_script(object, SCRIPT_RAW_IMAGE);
    const UiText text = ui_text_read(object, import_arena(painter->import));
    if (image) {
        paint_image(painter, frame, image);
    } else if (raw_image) {
        paint_raw_image(painter, frame, raw_image);
    } else if (text.fields && *text.string) {
        paint_text(painter, frame, text);
        import_omit(painter->import, OMIT_FONT, NULL);
    }
    if (has_own_material(image ? image : raw_image)) {
        import_omit(painter->import, OMIT_UI, object->name);
    }
}

// The tree

static vec4s clip_to(vec4s clip, vec4s box) {
    return VEC4(fmaxf(clip.x, fminf(box.x, box.z)), fmaxf(clip.y, fminf(box.y, box.w)),
                fminf(clip.z, fmaxf(box.x, box.z)), fminf(clip.w, fmaxf(box.y, box.w)));
}

static bool is_hidden(const GameObject *object) {
    LIST_EACH (Entity *, component, object->components) {
        if ((*component)->class_id == CLASS_CANVAS && !component_runs(*component)) {
            return true;
        }
    }
    return !object->active;
}

static void paint_tree(Painter painter, const GameObject *object, const RectLayout *frame) {
    Project *project = &painter.import->project;
    if (++painter.depth > LIMIT_NESTING) {
        project->failed = true;
        diagnose(project->files->diagnostics, DIAG_LIMIT, field_location(&object->entity->fields),
                 "UI objects nest more than %d deep", LIMIT_NESTING);
    }
    if (is_hidden(object) || !import_within_limits(painter.import)) {
        return;
    }
    const Entity *group = object_component(object, CLASS_CANVAS_GROUP);
    const Field *mask = object_script(object, SCRIPT_MASK);
    painter.object = object;
    painter.alpha *=
        group ? interval_clamp(INTERVAL_UNIT, field_float(&group->fields, "m_Alpha", 1)) : 1;
    if (field_flag(mask, "m_ShowMaskGraphic", true)) {
        paint_graphic(&painter, frame);
    }
    if ((mask || object_script(object, SCRIPT_RECT_MASK)) && frame->angle == 0) {
        painter.clip = clip_to(painter.clip, frame_box(frame));
    }
    const Anchoring *places = ui_arrange_children(painter.import, object, frame_size(frame));
    for (size_t i = 0; places && i < object->children.count; i++) {
        const GameObject *child = object->children.items[i];
        const RectLayout inner = frame_child(frame, places[i], object_transform(child));
        paint_tree(painter, child, &inner);
    }
}

static Painter root_painter(Import *import, Entry canvas, const GameObject *object) {
    return (Painter){.import = import,
                     .canvas = canvas,
                     .object = object,
                     .alpha = 1,
                     .clip = VEC4(-INFINITY, -INFINITY, INFINITY, INFINITY)};
}

void put_ui_elements(Import *import, Entry canvas, const GameObject *object,
                     const RectLayout *frame, float reference_density) {
    Painter painter = root_painter(import, canvas, object);
    painter.reference_density = reference_density;
    paint_tree(painter, object, frame);
}

void put_ui_text(Import *import, Entry canvas, const GameObject *object, const RectLayout *frame,
                 UiText text) {
    const Painter painter = root_painter(import, canvas, object);
    paint_text(&painter, frame, text);
    import_omit(import, OMIT_FONT, NULL);
}
