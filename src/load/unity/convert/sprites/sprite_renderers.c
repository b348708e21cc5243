#include "load/unity/convert/sprites/sprite_renderers.h"

#include "load/unity/convert/objects.h"
#include "load/unity/convert/sprites/sprite_mesh.h"

// The values of m_DrawMode.
enum { DRAW_SIMPLE, DRAW_SLICED, DRAW_TILED };
enum { LAST_QUEUE = 5000 };

static const FieldTable sprite_fields = {
    .name = "SpriteRenderer",
    .base = &renderer_fields,
    .read = "m_Sprite, m_Color, m_FlipX, m_FlipY, m_DrawMode, m_Size, m_AdaptiveModeThreshold, "
            "m_SpriteTileMode, m_MaskInteraction, m_SpriteSortPoint",
    .no_effect = "m_WasSpriteAssigned"};

static const FieldTable mask_fields = {
    .name = "SpriteMask",
    .base = &renderer_fields,
    .read = "m_Sprite, m_MaskAlphaCutoff, m_IsCustomRangeActive, m_FrontSortingLayerID, "
            "m_BackSortingLayerID, m_FrontSortingOrder, m_BackSortingOrder",
    .no_effect = "m_FrontSortingLayer, m_BackSortingLayer, m_SpriteSortPoint",
    UNSUPPORTED({"m_MaskSource", .harmless = "0", .instead = "its own sprite"})};

static vec2s own_size(const Sprite *sprite) {
    return glms_vec2_divs(sprite->size, sprite->pixels_per_unit);
}

static Quads sprite_quads(Import *import, const Field *fields, const Sprite *sprite) {
    const vec4s color =
        picture_tint(field_color(fields, "m_Color", COLOR_WHITE), sprite->shape == SPRITE_MISSING);
    const int64_t mode = field_int(fields, "m_DrawMode", DRAW_SIMPLE);
    const bool sized = mode != DRAW_SIMPLE || sprite->shape == SPRITE_MISSING;
    const vec2s size = sized ? field_vec2(fields, "m_Size", own_size(sprite)) : own_size(sprite);
    Quads quads = {0};
    if (mode == DRAW_SIMPLE || !texture_found(&sprite->texture)) {
        add_quad(import, &quads, sprite_quad(sprite, size, color));
        return quads;
    }
    const SpriteFill tiled =
        field_flag(fields, "m_SpriteTileMode", false) ? FILL_ADAPTIVE : FILL_TILED;
    return sprite_slices(import, sprite, VEC2(fabsf(size.x), fabsf(size.y)),
                         mode == DRAW_TILED ? tiled : FILL_SLICED,
                         field_float(fields, "m_AdaptiveModeThreshold", 0.5f), color);
}

static void import_sprite_renderer(Import *import, const Entity *renderer) {
    const Field *fields = &renderer->fields;
    const Sprite sprite = sprite_resolve(import, field_get(fields, "m_Sprite"));
    if (sprite.shape == SPRITE_NONE) {
        return;
    }
    Transform inner = transform_identity();
    inner.scale.x = field_flag(fields, "m_FlipX", false) ? -1 : 1;
    inner.scale.y = field_flag(fields, "m_FlipY", false) ? -1 : 1;
    const Entry object =
        begin_quads(import, renderer, inner, sprite_quads(import, fields, &sprite));
    put_sprite_material(import, object, &sprite.texture);
    if (object.json && field_flag(fields, "m_SpriteSortPoint", false)) {
        put_text(object, "sort_point", "m_SpriteSortPoint", "pivot");
    }
}

// Draws the mask's shape into the stencil buffer, after every sprite of that sorting order.
static void add_stencil_draw(Import *import, const Entity *mask, const Sprite *sprite,
                             int32_t sorting_order, const char *operation) {
    Quads quads = {0};
    add_quad(import, &quads, sprite_quad(sprite, own_size(sprite), COLOR_WHITE));
    const Entry object = begin_quads(import, mask, transform_identity(), quads);
    if (!object.json) {
        return;
    }
    put_number(object, "sorting_order", "", sorting_order, NAN);
    const Entry material = entry_child(object, "material", object.fields);
    put_text(material, "shader", "", "unlit");
    put_text(material, "surface", "", "cutout");
    put_number(material, "cutoff", "m_MaskAlphaCutoff",
               interval_clamp(INTERVAL_UNIT, field_float(object.fields, "m_MaskAlphaCutoff", 0.2f)),
               0.5);
    put_texture(material, "texture", &sprite->texture, WINDOW_WHOLE);
    put_number(material, "queue", "", LAST_QUEUE, 0);
    put_text(material, "cull", "", "off");
    put_flag(material, "z_write", "", false, true);
    put_text(material, "color_mask", "", "");
    put_text(entry_child(material, "stencil", object.fields), "pass", "", operation);
}

// As in Unity, the stencil buffer counts the masks that are over each pixel while the sprites in
// their range draw. A sorting group bounds that range, since its members draw together.
static void import_sprite_mask(Import *import, const Entity *mask) {
    const int32_t beyond_every_order = 1000000000;
    const Field *fields = &mask->fields;
    const Sprite sprite = sprite_resolve(import, field_get(fields, "m_Sprite"));
    int32_t back = -beyond_every_order;
    int32_t front = beyond_every_order;
    if (field_flag(fields, "m_IsCustomRangeActive", false)) {
        back = settings_order_in(&import->settings, field_int(fields, "m_BackSortingLayerID", 0),
                                 field_float(fields, "m_BackSortingOrder", 0));
        front = settings_order_in(&import->settings, field_int(fields, "m_FrontSortingLayerID", 0),
                                  field_float(fields, "m_FrontSortingOrder", 0));
    }
    if (sprite.shape != SPRITE_NONE && back < front) {
        add_stencil_draw(import, mask, &sprite, back, "increment_saturate");
        add_stencil_draw(import, mask, &sprite, front, "decrement_saturate");
    }
}

const ComponentType sprite_components[] = {
    {&sprite_fields, CLASS_SPRITE_RENDERER, .convert = import_sprite_renderer, .is_renderer = true},
    {&mask_fields, CLASS_SPRITE_MASK, .convert = import_sprite_mask, .is_renderer = true},
    {0}};
