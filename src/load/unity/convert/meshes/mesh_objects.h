// What every object of a mesh renderer has: its materials, its lighting and its shadow settings.
#pragma once

#include "load/unity/convert/import.h"

// The materials of an object's draws, in order. NULL keeps a model's own.
typedef struct Slots {
    LIST(const char *) names;
    size_t named;
    size_t submesh_count;
} Slots;

void add_slot(Import *import, Slots *slots, const char *name);
const Field *materials_of(const Entity *renderer);
// Unity draws once for each material, and those to spare draw the last submesh again.
size_t submesh_drawn_by(const Entity *renderer, const Field *material, size_t submesh_count);

// `bounds` are in the renderer's space.
void put_lighting(Import *import, Entry object, const Entity *renderer, Bounds bounds,
                  bool has_lightmap_uvs);
void finish_mesh_object(Import *import, Entry object, const Slots *slots);
