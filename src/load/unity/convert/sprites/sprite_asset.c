#include "load/unity/convert/sprites/sprite_asset.h"

#include "io/path.h"

#include <stdlib.h>
#include <string.h>

// clang-format off
// The importer's other sprite settings are in its own table.
static const FieldTable sheet_fields = {
    .name = "SpriteSheet",
    .read = "outline, sprites.outline, sprites.name, sprites.rect, sprites.alignment, sprites.pivot, sprites.border, sprites.internalID, secondaryTextures",
    // Bones and their meshes serve SpriteSkin.
    .no_effect = "physicsShape, bones, spriteID, internalID, vertices, indices, edges, weights, "
                 "nameFileIdTable, spriteCustomMetadata, customData, sprites.serializedVersion, "
                 "sprites.physicsShape, sprites.tessellationDetail, sprites.bones, sprites.spriteID, "
                 "sprites.vertices, sprites.indices, sprites.edges, sprites.weights, sprites.customData, sprites.packingTag"};
static const FieldTable saved_sprite_fields = {
    .name = "Sprite",
    .read = "m_Rect, m_Border, m_PixelsToUnits, m_Pivot, m_RD",
    .no_effect = "m_Offset, m_Extrude, m_AtlasName, m_PackingTag, m_RenderDataKey, m_AtlasTags, m_SpriteAtlas, "
                 "m_AtlasRD, m_PhysicsShape, m_Bones, m_SpriteID, m_ScriptableObjects",
    UNSUPPORTED({"m_IsPolygon", .harmless = "0", .instead = "as a rectangle"})};
// clang-format on

typedef struct StockSprite {
    const char *guid;
    int64_t id;        // 0 for any
    const char *image; // NULL for plain white
    float pixels_per_unit;
    float border; // on every side, in pixels
    float pivot_height;
} StockSprite;

static const StockSprite stock_sprites[] = {
    // The 2D Sprite package's.
    {"311925a002f4447b3a28927169b83ea6", 0, NULL, 100, 0, 0.5f},
    {"48e93eef0688c4a259cb0eddcd8661f7", 0, NULL, 100, 0, 0.5f}, // its earlier Square
    {"a86470a33a6bf42c4b3595704624658b", 0, "circle", 256, 0, 0.5f},
    {"87aaca0a643d54397ba969dab4fc8875", 0, "circle", 256, 0, 0.5f}, // a new Sprite Mask's
    {"ebe73ca9363db456bacf42c025bb4847", 0, "capsule", 256, 0, 0.5f},
    {"75f5f34dc1b5347e0b8351032682f224", 0, "triangle", 256, 0, 0.35566f}, // its centroid
    {"19fb86013d8c24d6cb8410c0aadf30fa", 0, "isometric_diamond", 256, 0, 0.5f},
    {"b670ab75dde984907b8570040daa08c5", 0, "hexagon_flat_top", 256, 0, 0.5f},
    // Those of the UI controls.
    {GUID_BUILTIN_EXTRA, 10901, "ui_checkmark", 200, 0, 0.5f},
    {GUID_BUILTIN_EXTRA, 10905, "ui_sprite", 200, 10, 0.5f},
    {GUID_BUILTIN_EXTRA, 10907, "ui_background", 200, 10, 0.5f},
    {GUID_BUILTIN_EXTRA, 10911, "ui_input_field", 200, 10, 0.5f},
    {GUID_BUILTIN_EXTRA, 10913, "ui_knob", 200, 0, 0.5f},
    {GUID_BUILTIN_EXTRA, 10915, "ui_dropdown_arrow", 200, 0, 0.5f},
    {GUID_BUILTIN_EXTRA, 10917, "ui_mask", 200, 10, 0.5f},
};

static bool find_stock(const Field *reference, Sprite *sprite) {
    for (size_t i = 0; i < COUNT_OF(stock_sprites); i++) {
        const StockSprite *stock = &stock_sprites[i];
        if (!reference_has_guid(reference, stock->guid) ||
            (stock->id != 0 && stock->id != reference_id(reference))) {
            continue;
        }
        if (stock->image) {
            sprite->texture = texture_builtin(stock->image);
            sprite->size = sprite->texture.size;
        }
        sprite->shape = SPRITE_RECTANGLE;
        sprite->pixels_per_unit = stock->pixels_per_unit;
        sprite->border = glms_vec4_broadcast(stock->border);
        sprite->pivot.y = stock->pivot_height;
        return true;
    }
    return false;
}

// Older .meta files give the sprites' IDs in a table of names.
static const char *listed_name(const Field *importer, int64_t id) {
    FIELD_EACH (entry, field_get(importer, "fileIDToRecycleName")) {
        if (strtoll(entry->key, NULL, 10) == id) {
            return field_text(entry, "", "");
        }
    }
    FIELD_EACH (entry, field_get(importer, "internalIDToNameTable")) {
        if (field_int(entry, "first.213", 0) == id) {
            return field_text(entry, "second", NULL);
        }
    }
    return NULL;
}

static const Field *find_in_sheet(const Field *importer, int64_t id) {
    const Field *sprites = field_get(importer, "spriteSheet.sprites");
    FIELD_EACH (sprite, sprites) {
        if (field_int(sprite, "internalID", 0) == id) {
            return sprite;
        }
    }
    const char *name = listed_name(importer, id);
    FIELD_EACH (sprite, name ? sprites : NULL) {
        if (strcmp(field_text(sprite, "name", ""), name) == 0) {
            return sprite;
        }
    }
    return NULL;
}

static vec2s aligned_pivot(const Field *fields, const char *custom) {
    static const vec2s pivots[] = {{{0.5f, 0.5f}}, {{0, 1}}, {{0.5f, 1}}, {{1, 1}}, {{0, 0.5f}},
                                   {{1, 0.5f}},    {{0, 0}}, {{0.5f, 0}}, {{1, 0}}};
    const int64_t alignment = field_int(fields, "alignment", 0);
    return alignment >= 0 && alignment < (int64_t)COUNT_OF(pivots)
               ? pivots[alignment]
               : field_vec2(fields, custom, pivots[0]);
}

// `rect` is the field that says which pixels of the texture the sprite has; NULL for all.
static void cut(Sprite *sprite, const Field *rect, float pixels_per_unit) {
    const vec2s whole = sprite->texture.size;
    const vec4s pixels = field_rect(rect, "", VEC4(0, 0, whole.x, whole.y));
    sprite->shape = SPRITE_RECTANGLE;
    sprite->size = VEC2(fmaxf(pixels.z, 1), fmaxf(pixels.w, 1));
    sprite->window = glms_vec4_div(pixels, VEC4(whole.x, whole.y, whole.x, whole.y));
    sprite->pixels_per_unit = interval_clamp(INTERVAL_POSITIVE, pixels_per_unit);
    sprite->border = glms_vec4_clamp(sprite->border, 0, fmaxf(sprite->size.x, sprite->size.y));
}

static void read_imported(Import *import, const Field *reference, Sprite *sprite) {
    enum { SINGLE = 1, MULTIPLE, POLYGON };
    const TextureUse texture = texture_resolve(import, reference, true);
    if (!texture.path) {
        return;
    }
    const Field *importer = texture.importer;
    const int64_t mode = field_int(importer, "spriteMode", SINGLE);
    const bool sheet = mode == MULTIPLE;
    const Field *part = sheet ? find_in_sheet(importer, reference_id(reference)) : NULL;
    if (sheet && !part) {
        import_omit(import, OMIT_BROKEN_REFERENCE, path_name(texture.path));
        return;
    }
    project_audit(&import->project, &sheet_fields, field_get(importer, "spriteSheet"),
                  path_name(texture.path));
    sprite->texture = texture;
    sprite->pivot = part ? aligned_pivot(part, "pivot") : aligned_pivot(importer, "spritePivot");
    sprite->border =
        field_vec4(part ? part : importer, part ? "border" : "spriteBorder", sprite->border);
    cut(sprite, field_get(part, "rect"), field_float(importer, "spritePixelsToUnits", 100));
    // The outline that Unity traces when none is saved leaves out only clear pixels.
    const Field *outline =
        part ? field_get(part, "outline") : field_get(importer, "spriteSheet.outline");
    const bool tight = field_flag(importer, "spriteMeshType", true);
    if (field_item(outline, 0) && (tight || mode == POLYGON)) {
        sprite->outline = sprite_outline(import, outline, sprite->size);
    }
}

// A Sprite object saved as a file of its own.
static void read_saved(Import *import, const Field *reference, Sprite *sprite) {
    const Field *fields = project_fields(&import->project, reference);
    const TextureUse texture = texture_resolve(import, field_get(fields, "m_RD.texture"), true);
    project_audit(&import->project, &saved_sprite_fields, fields,
                  field_text(fields, "m_Name", NULL));
    if (texture_found(&texture)) {
        sprite->texture = texture;
        sprite->pivot = field_vec2(fields, "m_Pivot", sprite->pivot);
        sprite->border = field_vec4(fields, "m_Border", sprite->border);
        cut(sprite, field_get(fields, "m_Rect"), field_float(fields, "m_PixelsToUnits", 100));
    }
}

Sprite sprite_resolve(Import *import, const Field *reference) {
    Sprite sprite = {.shape = reference_id(reference) == 0 ? SPRITE_NONE : SPRITE_MISSING,
                     .window = WINDOW_WHOLE,
                     .size = VEC2(100, 100),
                     .pivot = VEC2(0.5f, 0.5f),
                     .pixels_per_unit = 100};
    if (sprite.shape == SPRITE_NONE || find_stock(reference, &sprite)) {
        return sprite;
    }
    const Asset *asset = project_asset(&import->project, reference);
    if (!asset && *reference_guid(reference)) {
        project_gap(&import->project, reference, NULL, "one of the editor's own sprites",
                    "as a faint rectangle");
    } else if (asset && asset->path && !path_has_extension(asset->path, ".asset")) {
        read_imported(import, reference, &sprite);
    } else {
        read_saved(import, reference, &sprite);
    }
    return sprite;
}

vec4s picture_tint(vec4s color, bool stand_in) {
    color.w *= stand_in ? 0.25f : 1;
    return color;
}

Slice sprite_slice(const Sprite *sprite, int axis, int piece, float length, float unit) {
    const float low = sprite->border.raw[axis];
    const float high = sprite->border.raw[axis + 2];
    if ((low + high) * unit > fabsf(length)) {
        unit = fabsf(length) / (low + high);
    }
    const float size = sprite->size.raw[axis];
    const float anchors[] = {0, 0, 1, 1};
    const float offsets[] = {0, low * unit, -high * unit, 0};
    const float fractions[] = {0, low / size, 1 - high / size, 1};
    const float extent = sprite->window.raw[axis + 2];
    return (Slice){{anchors[piece], anchors[piece + 1]},
                   {offsets[piece], offsets[piece + 1]},
                   sprite->window.raw[axis] + fractions[piece] * extent,
                   (fractions[piece + 1] - fractions[piece]) * extent};
}
