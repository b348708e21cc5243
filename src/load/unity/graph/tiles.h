// Where a Tilemap's tiles lie, and the prefabs that they put there.
#pragma once

#include "load/unity/graph/hierarchy.h"

// The values of a Grid's m_CellLayout.
typedef enum CellLayout {
    CELLS_RECTANGLE,
    CELLS_HEXAGON,
    CELLS_ISOMETRIC,
    CELLS_Z_AS_Y
} CellLayout;

typedef struct TileGrid {
    const Field *tilemap;
    CellLayout layout;
    vec3s size, gap, anchor;
    const char *swizzle; // the cell axis that each of the object's axes takes, such as "xzy"
} TileGrid;

// From the nearest Grid at or above the tilemap's object.
TileGrid tile_grid(const Entity *tilemap);
// The anchor of a cell, within the tilemap's object.
vec3s tile_position(const TileGrid *grid, vec3s cell);
// Tiles hold indices into the tilemap's tables of the sprites, matrices, colours and prefabs in
// use.
const Field *tile_data(const TileGrid *grid, const Field *tile, const char *table,
                       const char *index);

// Adds an instance of each tile's prefab under its tilemap, as the editor does, and builds the
// hierarchy again if there was one. False after an error.
bool add_tile_prefabs(Hierarchy *hierarchy, Project *project);
