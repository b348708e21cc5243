#include "load/unity/graph/tiles.h"

#include <inttypes.h>

static const Field *find_grid(const GameObject *object) {
    for (; object; object = object->parent) {
        const Entity *grid = object_component(object, CLASS_GRID);
        if (grid) {
            return &grid->fields;
        }
    }
    return NULL;
}

TileGrid tile_grid(const Entity *tilemap) {
    static const char *const swizzles[] = {"xyz", "xzy", "yxz", "yzx", "zxy", "zyx"};
    const Field *grid = find_grid(tilemap->owner);
    const uint64_t layout = (uint64_t)field_int(grid, "m_CellLayout", CELLS_RECTANGLE);
    const uint64_t swizzle = (uint64_t)field_int(grid, "m_CellSwizzle", 0);
    return (TileGrid){.tilemap = &tilemap->fields,
                      .layout = layout <= CELLS_Z_AS_Y ? (CellLayout)layout : CELLS_RECTANGLE,
                      .size = field_vec3(grid, "m_CellSize", VEC3(1, 1, 0)),
                      .gap = field_vec3(grid, "m_CellGap", VEC3(0, 0, 0)),
                      .anchor = field_vec3(&tilemap->fields, "m_TileAnchor", VEC3(0.5f, 0.5f, 0)),
                      .swizzle = swizzles[swizzle < COUNT_OF(swizzles) ? swizzle : 0]};
}

// `cell` is whole; `within` is a part of one cell.
static vec3s lay_out(const TileGrid *grid, vec3s cell, vec3s within) {
    const vec3s pitch = glms_vec3_add(grid->size, grid->gap);
    if (grid->layout == CELLS_HEXAGON) {
        // Pointed tops: odd rows shift by half a cell, and rows overlap by a quarter.
        const float shift = fabsf(fmodf(cell.y, 2)) / 2;
        return glms_vec3_mul(glms_vec3_add(VEC3(cell.x + shift, 0.75f * cell.y, cell.z), within),
                             grid->size);
    }
    if (grid->layout == CELLS_RECTANGLE) {
        return glms_vec3_add(glms_vec3_mul(cell, pitch), glms_vec3_mul(within, grid->size));
    }
    const vec3s at = glms_vec3_add(cell, within);
    const float rise = grid->layout == CELLS_Z_AS_Y ? at.z * pitch.z : 0;
    return glms_vec3_mul(VEC3((at.x - at.y) / 2, (at.x + at.y + rise) / 2, at.z), pitch);
}

vec3s tile_position(const TileGrid *grid, vec3s cell) {
    const vec3s flat = lay_out(grid, cell, grid->anchor);
    vec3s position;
    for (int axis = 0; axis < 3; axis++) {
        position.raw[axis] = flat.raw[grid->swizzle[axis] - 'x'];
    }
    return position;
}

const Field *tile_data(const TileGrid *grid, const Field *tile, const char *table,
                       const char *index) {
    return field_get(field_item(field_get(grid->tilemap, table), field_int(tile, index, -1)),
                     "m_Data");
}

static Entity *first_root(const Entities *entities, size_t from) {
    for (size_t i = from; i < entities->count; i++) {
        Entity *entity = entities->items[i];
        if (class_is_transform(entity->class_id) &&
            reference_id(field_get(&entity->fields, "m_Father")) == 0) {
            return entity;
        }
    }
    return NULL;
}

// The tilemap's transform, by the ID that its own file knows it by.
static int64_t transform_id(const Entity *tilemap) {
    const int64_t object = reference_id(field_get(&tilemap->fields, "m_GameObject"));
    const Record *transform =
        map_get(&field_file(&tilemap->fields)->transforms, &object, sizeof object);
    return transform ? transform->id : 0;
}

static void place_root(Entity *root, const Entity *tilemap, vec3s position, Arena *arena) {
    static const char *const paths[] = {"m_LocalPosition.x", "m_LocalPosition.y",
                                        "m_LocalPosition.z"};
    Field value = {.source = tilemap->fields.source, .key = ""};
    for (int axis = 0; axis < 3; axis++) {
        value.text = arena_printf(arena, "%.9g", (double)position.raw[axis]);
        if (value.text) {
            field_override(&root->fields, paths[axis], &value, arena);
        }
    }
    const char *id = arena_printf(arena, "%" PRId64, transform_id(tilemap));
    const Field *reference = id ? reference_make(id, "", &value, arena) : NULL;
    if (reference) {
        const Field father = field_in_scope(reference, tilemap->scope, arena);
        field_override(&root->fields, "m_Father", &father, arena);
    }
}

static bool add_prefabs_of(const Entity *tilemap, Entities *entities, Project *project) {
    const int64_t only_at_run_time = 8; // of TileFlags
    const TileGrid grid = tile_grid(tilemap);
    FIELD_EACH (entry, field_get(grid.tilemap, "m_Tiles")) {
        const Field *tile = field_get(entry, "second");
        const Field *prefab = tile_data(&grid, tile, "m_TileObjectToInstantiateArray",
                                        "m_TileObjectToInstantiateIndex");
        prefab = prefab ? prefab : field_get(tile, "m_ObjectToInstantiate");
        if (reference_id(prefab) == 0) {
            continue;
        }
        if (field_int(tile, "m_AllTileFlags", field_int(tile, "m_TileFlags", 0)) &
            only_at_run_time) {
            project_gap(project, tile, tilemap->owner->name,
                        "a tile's prefab that appears only at run time", "left out");
            continue;
        }
        const AssetFile *file = project_file(project, project_asset(project, prefab));
        const size_t first = entities->count;
        if (file && !prefab_expand(project, file, entities)) {
            return false;
        }
        Entity *root = first_root(entities, first);
        if (root) {
            place_root(root, tilemap,
                       tile_position(&grid, field_vec3(entry, "first", VEC3(0, 0, 0))),
                       &project->arena);
        }
    }
    return true;
}

bool add_tile_prefabs(Hierarchy *hierarchy, Project *project) {
    // Those that are added are not searched in turn, so a prefab cannot hold itself.
    const size_t count = hierarchy->entities.count;
    for (size_t i = 0; i < count; i++) {
        const Entity *entity = hierarchy->entities.items[i];
        if (entity->class_id == CLASS_TILEMAP && component_runs(entity) &&
            !add_prefabs_of(entity, &hierarchy->entities, project)) {
            return false;
        }
    }
    if (hierarchy->entities.count == count) {
        return true;
    }
    *hierarchy = (Hierarchy){.entities = hierarchy->entities};
    return hierarchy_build(hierarchy, project);
}
