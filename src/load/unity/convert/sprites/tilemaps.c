#include "load/unity/convert/sprites/tilemaps.h"

#include "load/unity/convert/objects.h"
#include "load/unity/convert/sprites/sprite_mesh.h"
#include "load/unity/graph/tiles.h"

static const FieldTable grid_fields = {
    .name = "Grid", .read = "m_CellSize, m_CellGap, m_CellLayout, m_CellSwizzle"};

static const FieldTable tilemap_fields = {
    .name = "Tilemap",
    .read = "m_Tiles, m_TileSpriteArray, m_TileMatrixArray, m_TileColorArray, m_Color, "
            "m_TileObjectToInstantiateArray, m_TileAnchor, m_TileOrientationMatrix",
    // An animated tile has its first sprite saved like any other's.
    .no_effect = "m_AnimatedTiles, m_AnimationFrameRate, m_TileAssetArray, m_Origin, m_Size, "
                 "m_TileOrientation"};

static const FieldTable tile_renderer_fields = {
    .name = "TilemapRenderer",
    .base = &renderer_fields,
    .read = "m_SortOrder, m_Mode, m_MaskInteraction",
    .no_effect = "m_Chunk*, m_MaxChunkCount, m_MaxFrameAge, m_DetectChunkCullingBounds"};

// The tiles that share a texture, and so one object.
typedef struct TileBatch {
    TextureUse texture;
    Quads quads;
} TileBatch;

typedef struct Tiling {
    Import *import;
    const Entity *renderer;
    TileGrid grid;
    LIST(Sprite) sprites; // for each entry of m_TileSpriteArray
    LIST(TileBatch *) batches;
    Map batch_of; // by texture
} Tiling;

typedef struct OrderedTile {
    vec3s rank; // compared by z, then y, then x
    const Field *entry;
} OrderedTile;

static TileBatch *find_batch(Tiling *tiling, const TextureUse *texture) {
    Arena *arena = import_arena(tiling->import);
    const char *const key[] = {texture->path, texture->builtin};
    TileBatch *batch = map_get(&tiling->batch_of, key, sizeof key);
    if (batch) {
        return batch;
    }
    batch = arena_copy(arena, &(TileBatch){.texture = *texture}, sizeof *batch);
    if (batch && LIST_ADD(arena, tiling->batches, batch)) {
        map_put(&tiling->batch_of, arena, key, sizeof key, batch);
    }
    return batch;
}

// The identity where there are no fields.
static mat4s read_matrix(const Field *fields) {
    mat4s matrix = glms_mat4_identity();
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 4; column++) {
            const char name[] = {'e', (char)('0' + row), (char)('0' + column), '\0'};
            matrix.raw[column][row] = field_float(fields, name, matrix.raw[column][row]);
        }
    }
    return matrix;
}

// About the tile's anchor.
static Quad tile_quad(const Tiling *tiling, const Field *tile, const Sprite *sprite) {
    const TileGrid *grid = &tiling->grid;
    const vec4s own =
        field_color(tile_data(grid, tile, "m_TileColorArray", "m_TileColorIndex"), "", COLOR_WHITE);
    const vec4s color = glms_vec4_mul(own, field_color(grid->tilemap, "m_Color", COLOR_WHITE));
    const mat4s matrix =
        glms_mat4_mul(read_matrix(field_get(grid->tilemap, "m_TileOrientationMatrix")),
                      read_matrix(tile_data(grid, tile, "m_TileMatrixArray", "m_TileMatrixIndex")));
    Quad quad = sprite_quad(sprite, glms_vec2_divs(sprite->size, sprite->pixels_per_unit),
                            picture_tint(color, sprite->shape == SPRITE_MISSING));
    quad.corner = glms_mat4_mulv3(matrix, quad.corner, 1);
    quad.across = glms_mat4_mulv3(matrix, quad.across, 0);
    quad.up = glms_mat4_mulv3(matrix, quad.up, 0);
    return quad;
}

// In Individual mode each tile is an object, which sorts among other sprites by its position.
static void add_individual_tile(const Tiling *tiling, vec3s position, Quad quad,
                                const Sprite *sprite) {
    Transform inner = transform_identity();
    inner.position = position;
    const Entry object = begin_quads(tiling->import, tiling->renderer, inner, (Quads){&quad, 1, 1});
    put_sprite_material(tiling->import, object, &sprite->texture);
    put_text(object, "sort_point", "m_Mode", object.json ? "pivot" : NULL);
}

static void add_tile(Tiling *tiling, const Field *entry) {
    const int64_t individual = 1;
    const Field *tile = field_get(entry, "second");
    const uint64_t index = (uint64_t)field_int(tile, "m_TileSpriteIndex", -1);
    const Sprite *sprite = index < tiling->sprites.count ? &tiling->sprites.items[index] : NULL;
    if (!sprite || sprite->shape == SPRITE_NONE || !import_within_limits(tiling->import)) {
        return;
    }
    const vec3s position = tile_position(&tiling->grid, field_vec3(entry, "first", VEC3(0, 0, 0)));
    Quad quad = tile_quad(tiling, tile, sprite);
    if (field_int(&tiling->renderer->fields, "m_Mode", 0) == individual) {
        add_individual_tile(tiling, position, quad, sprite);
        return;
    }
    quad.corner = glms_vec3_add(quad.corner, position);
    TileBatch *batch = find_batch(tiling, &sprite->texture);
    if (batch) {
        add_quad(tiling->import, &batch->quads, quad);
    }
}

static int compare_tiles(const void *left, const void *right) {
    const OrderedTile *a = left;
    const OrderedTile *b = right;
    for (int axis = 2; axis >= 0; axis--) {
        if (a->rank.raw[axis] != b->rank.raw[axis]) {
            return a->rank.raw[axis] < b->rank.raw[axis] ? -1 : 1;
        }
    }
    return (a->entry > b->entry) - (a->entry < b->entry);
}

// m_SortOrder names the corner that is drawn first.
static void add_tiles(Tiling *tiling) {
    enum { FROM_RIGHT = 1, FROM_TOP = 2 };
    const int64_t corner = field_int(&tiling->renderer->fields, "m_SortOrder", 0);
    const vec3s direction = VEC3(corner & FROM_RIGHT ? -1 : 1, corner & FROM_TOP ? -1 : 1, 1);
    LIST(OrderedTile) tiles = {0};
    FIELD_EACH (entry, field_get(tiling->grid.tilemap, "m_Tiles")) {
        const vec3s rank = glms_vec3_mul(field_vec3(entry, "first", VEC3(0, 0, 0)), direction);
        (void)LIST_ADD(import_arena(tiling->import), tiles, (OrderedTile){rank, entry});
    }
    if (tiles.count > 1) {
        qsort(tiles.items, tiles.count, sizeof *tiles.items, compare_tiles);
    }
    LIST_EACH (const OrderedTile, tile, tiles) {
        add_tile(tiling, tile->entry);
    }
}

static void import_tilemap_renderer(Import *import, const Entity *renderer) {
    const Entity *tilemap = object_component(renderer->owner, CLASS_TILEMAP);
    if (!tilemap) {
        return;
    }
    Tiling tiling = {import, renderer, .grid = tile_grid(tilemap)};
    FIELD_EACH (entry, field_get(&tilemap->fields, "m_TileSpriteArray")) {
        const Sprite sprite = sprite_resolve(import, field_get(entry, "m_Data"));
        (void)LIST_ADD(import_arena(import), tiling.sprites, sprite);
    }
    add_tiles(&tiling);
    LIST_EACH (TileBatch *, batch, tiling.batches) {
        const Entry object = begin_quads(import, renderer, transform_identity(), (*batch)->quads);
        put_sprite_material(import, object, &(*batch)->texture);
    }
}

const ComponentType tile_components[] = {{&grid_fields, .class_id = CLASS_GRID},
                                         {&tilemap_fields, .class_id = CLASS_TILEMAP},
                                         {&tile_renderer_fields, CLASS_TILEMAP_RENDERER,
                                          .convert = import_tilemap_renderer, .is_renderer = true},
                                         {0}};
