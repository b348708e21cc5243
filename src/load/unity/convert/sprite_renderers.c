#include "load/unity/convert/sprite_renderers.h"

#include "load/unity/convert/materials.h"
#include "load/unity/convert/objects.h"
#include "load/unity/convert/sprite_asset.h"

// The values of m_DrawMode.
enum { DRAW_SIMPLE, DRAW_SLICED, DRAW_TILED };

static void put_material(Import *import, Entry object, const TextureUse *texture, vec4s window,
                         vec4s color) {
    const Field *own = field_item(field_get(object.fields, "m_Materials"), 0);
    put_text(object, "material", "m_Materials",
             import_sprite_material(import, own, texture, window, color));
}

static void write_quads(Import *import, const Entity *renderer, Transform inner, const Quads *quads,
                        const TextureUse *texture, vec4s color) {
    MeshData mesh;
    if (quads->count > 0 && mesh_data_from_quads(&mesh, quads, import_arena(import))) {
        const Entry object = begin_object(import, renderer, inner, mesh_data_bounds(&mesh));
        put_material(import, object, texture, WINDOW_WHOLE, color);
        put_mesh_data(import, object, &mesh);
    }
}

static void add_quad(Import *import, Quads *quads, Quad quad) {
    if (import_within_limits(import)) {
        (void)LIST_ADD(import_arena(import), *quads, quad);
    }
}

// Sprites

// A stretch of one axis of a sliced or tiled sprite.
typedef struct Span {
    float start, length;
    float uv_start, uv_length;
} Span;

enum { MAX_SPANS = 256 };

// Splits one axis into the borders and what lies between, which repeats if `tiled`.
static size_t split_axis(const Sprite *sprite, int axis, float length, bool tiled,
                         Span spans[MAX_SPANS]) {
    const float unit = 1 / sprite->pixels_per_unit;
    const float tile =
        (sprite->size.raw[axis] - sprite->border.raw[axis] - sprite->border.raw[axis + 2]) * unit;
    size_t count = 0;
    for (int piece = 0; piece < 3; piece++) {
        const Slice slice = sprite_slice(sprite, axis, piece, length, unit);
        const float start = slice.anchors[0] * length + slice.offsets[0];
        const float extent = slice.anchors[1] * length + slice.offsets[1] - start;
        const float step =
            piece == 1 && tiled && tile > 0 ? fmaxf(tile, extent / (MAX_SPANS - 3)) : extent;
        for (int i = 0; (float)i * step < extent && step > 0 && count < MAX_SPANS; i++) {
            const float part = fminf(step, extent - (float)i * step);
            spans[count++] = (Span){start + (float)i * step - sprite->pivot.raw[axis] * length,
                                    part, slice.uv_start, slice.uv_length * part / step};
        }
    }
    return count;
}

static Quads slice_sprite(Import *import, const Sprite *sprite, vec2s size, bool tiled) {
    Span columns[MAX_SPANS];
    Span rows[MAX_SPANS];
    const size_t column_count = split_axis(sprite, 0, size.x, tiled, columns);
    const size_t row_count = split_axis(sprite, 1, size.y, tiled, rows);
    Quads quads = {0};
    for (size_t i = 0; i < column_count * row_count; i++) {
        const Span x = columns[i % column_count];
        const Span y = rows[i / column_count];
        add_quad(import, &quads,
                 (Quad){VEC3(x.start, y.start, 0), VEC3(x.length, 0, 0), VEC3(0, y.length, 0),
                        VEC4(x.uv_start, y.uv_start, x.uv_length, y.uv_length)});
    }
    return quads;
}

static void put_disc(Import *import, Entry object) {
    enum { SIDES = 48 };
    float positions[SIDES][3] = {{0}};
    uint32_t indices[SIDES - 2][3];
    for (uint32_t i = 0; i < SIDES; i++) {
        positions[i][0] = 0.5f * sinf(2 * GLM_PIf * (float)i / SIDES);
        positions[i][1] = 0.5f * cosf(2 * GLM_PIf * (float)i / SIDES);
    }
    for (uint32_t i = 0; i < SIDES - 2; i++) {
        indices[i][0] = 0;
        indices[i][1] = i + 1;
        indices[i][2] = i + 2;
    }
    Submesh fan = {(uint32_t *)indices, sizeof indices / sizeof(uint32_t)};
    const MeshData disc = {SIDES, (float *)positions, .submeshes = {&fan, 1, 1}};
    put_mesh_data(import, object, &disc);
}

void import_sprite_renderer(Import *import, const Entity *renderer) {
    const Field *fields = &renderer->fields;
    const Sprite sprite = sprite_resolve(import, field_get(fields, "m_Sprite"));
    const vec4s color =
        picture_tint(field_color(fields, "m_Color", COLOR_WHITE), sprite.shape == SPRITE_MISSING);
    if (sprite.shape == SPRITE_NONE) {
        return;
    }
    const int64_t mode = field_int(fields, "m_DrawMode", DRAW_SIMPLE);
    vec2s size = glms_vec2_divs(sprite.size, sprite.pixels_per_unit);
    if (mode != DRAW_SIMPLE || sprite.shape == SPRITE_MISSING) {
        size = field_vec2(fields, "m_Size", size);
    }
    Transform inner = transform_identity();
    inner.scale.x = field_flag(fields, "m_FlipX", false) ? -1 : 1;
    inner.scale.y = field_flag(fields, "m_FlipY", false) ? -1 : 1;
    if (mode != DRAW_SIMPLE && sprite.texture.path) {
        const Quads quads =
            slice_sprite(import, &sprite, VEC2(fabsf(size.x), fabsf(size.y)), mode == DRAW_TILED);
        write_quads(import, renderer, inner, &quads, &sprite.texture, color);
        return;
    }
    for (int axis = 0; axis < 2; axis++) {
        inner.scale.raw[axis] *= size.raw[axis];
        inner.position.raw[axis] = (0.5f - sprite.pivot.raw[axis]) * inner.scale.raw[axis];
    }
    const Entry object =
        begin_object(import, renderer, inner, (Bounds){VEC3(-0.5f, -0.5f, 0), VEC3(0.5f, 0.5f, 0)});
    put_material(import, object, &sprite.texture, sprite.window, color);
    if (sprite.shape == SPRITE_DISC) {
        put_disc(import, object);
    } else {
        put_text(object, "mesh", "m_Sprite", "quad");
    }
}

// Tilemaps

// The tiles that share a texture and a colour, and so one object.
typedef struct TileBatch {
    TextureUse texture;
    vec4s color;
    Quads quads;
} TileBatch;

typedef struct Tiling {
    Import *import;
    const Field *tilemap;
    vec3s cell; // with its gap
    bool isometric;
    LIST(Sprite) sprites; // for each entry of m_TileSpriteArray
    LIST(TileBatch *) batches;
    Map batch_of; // by texture and colour
} Tiling;

// Tiles hold indices into tables of the sprites, matrices and colours in use.
static const Field *tile_data(const Tiling *tiling, const Field *tile, const char *table,
                              const char *index) {
    return field_get(field_item(field_get(tiling->tilemap, table), field_int(tile, index, -1)),
                     "m_Data");
}

static TileBatch *find_batch(Tiling *tiling, const TextureUse *texture, vec4s color) {
    Arena *arena = import_arena(tiling->import);
    const struct {
        const char *path;
        float color[4];
    } key = {texture->path, {color.x, color.y, color.z, color.w}};
    TileBatch *batch = map_get(&tiling->batch_of, &key, sizeof key);
    if (batch) {
        return batch;
    }
    batch = arena_copy(arena, &(TileBatch){.texture = *texture, .color = color}, sizeof *batch);
    if (batch && LIST_ADD(arena, tiling->batches, batch)) {
        map_put(&tiling->batch_of, arena, &key, sizeof key, batch);
    }
    return batch;
}

static vec3s cell_position(const Tiling *tiling, vec3s cell) {
    cell = glms_vec3_add(cell, field_vec3(tiling->tilemap, "m_TileAnchor", VEC3(0.5f, 0.5f, 0)));
    if (tiling->isometric) {
        cell = VEC3((cell.x - cell.y) / 2, (cell.x + cell.y) / 2, cell.z);
    }
    return glms_vec3_mul(cell, tiling->cell);
}

static void add_tile(Tiling *tiling, vec3s cell, const Field *tile) {
    const int64_t index = field_int(tile, "m_TileSpriteIndex", -1);
    const Sprite *sprite =
        index >= 0 && (size_t)index < tiling->sprites.count ? &tiling->sprites.items[index] : NULL;
    if (!sprite || sprite->shape == SPRITE_NONE) {
        return;
    }
    const vec4s color =
        glms_vec4_mul(field_color(tile_data(tiling, tile, "m_TileColorArray", "m_TileColorIndex"),
                                  "", COLOR_WHITE),
                      field_color(tiling->tilemap, "m_Color", COLOR_WHITE));
    const Field *matrix = tile_data(tiling, tile, "m_TileMatrixArray", "m_TileMatrixIndex");
    const vec2s size = glms_vec2_divs(sprite->size, sprite->pixels_per_unit);
    const vec3s across = glms_vec3_scale(
        VEC3(field_float(matrix, "e00", 1), field_float(matrix, "e10", 0), 0), size.x);
    const vec3s up = glms_vec3_scale(
        VEC3(field_float(matrix, "e01", 0), field_float(matrix, "e11", 1), 0), size.y);
    vec3s corner =
        glms_vec3_add(cell_position(tiling, cell),
                      VEC3(field_float(matrix, "e03", 0), field_float(matrix, "e13", 0), 0));
    corner = glms_vec3_muladds(up, -sprite->pivot.y,
                               glms_vec3_muladds(across, -sprite->pivot.x, corner));
    TileBatch *batch =
        find_batch(tiling, &sprite->texture, picture_tint(color, sprite->shape == SPRITE_MISSING));
    if (batch) {
        add_quad(tiling->import, &batch->quads, (Quad){corner, across, up, sprite->window});
    }
}

static void resolve_tile_sprites(Tiling *tiling) {
    const Field *table = field_get(tiling->tilemap, "m_TileSpriteArray");
    FIELD_EACH (entry, table) {
        const Sprite sprite = sprite_resolve(tiling->import, field_get(entry, "m_Data"));
        (void)LIST_ADD(import_arena(tiling->import), tiling->sprites, sprite);
    }
}

// The fields of the nearest Grid at or above the object; or NULL.
static const Field *find_grid(const GameObject *object) {
    for (; object; object = object->parent) {
        const Entity *grid = object_component(object, CLASS_GRID);
        if (grid) {
            return &grid->fields;
        }
    }
    return NULL;
}

void import_tilemap_renderer(Import *import, const Entity *renderer) {
    enum { RECTANGLE, HEXAGON };
    const Entity *tilemap = object_component(renderer->owner, CLASS_TILEMAP);
    const Field *layout = find_grid(renderer->owner);
    if (!tilemap || field_int(layout, "m_CellLayout", RECTANGLE) == HEXAGON ||
        field_int(layout, "m_CellSwizzle", 0) != 0) {
        import_omit(import, OMIT_RENDERER, renderer->owner->name);
        return;
    }
    Tiling tiling = {.import = import,
                     .tilemap = &tilemap->fields,
                     .cell = glms_vec3_add(field_vec3(layout, "m_CellSize", VEC3(1, 1, 0)),
                                           field_vec3(layout, "m_CellGap", VEC3(0, 0, 0))),
                     .isometric = field_int(layout, "m_CellLayout", RECTANGLE) > HEXAGON};
    resolve_tile_sprites(&tiling);
    // Tiles are saved from the bottom row up, and isometric ones must overlap from the top down.
    const Field *tiles = field_get(tiling.tilemap, "m_Tiles");
    for (uint32_t i = 0; tiles && i < tiles->count; i++) {
        const Field *tile = &tiles->items[tiling.isometric ? tiles->count - 1 - i : i];
        add_tile(&tiling, field_vec3(tile, "first", VEC3(0, 0, 0)), field_get(tile, "second"));
    }
    LIST_EACH (TileBatch *, batch, tiling.batches) {
        write_quads(import, renderer, transform_identity(), &(*batch)->quads, &(*batch)->texture,
                    (*batch)->color);
    }
}
