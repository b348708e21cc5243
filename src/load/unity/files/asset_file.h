// A scene, prefab, material or other serialized asset: a list of numbered objects.
#pragma once

#include "base/memo.h"
#include "io/files.h"
#include "load/unity/files/field.h"

// Unity's numbers for its classes.
typedef enum ClassId {
    CLASS_GAME_OBJECT = 1,
    CLASS_TRANSFORM = 4,
    CLASS_CAMERA = 20,
    CLASS_MATERIAL = 21,
    CLASS_MESH_RENDERER = 23,
    CLASS_TEXTURE_2D = 28,
    CLASS_MESH_FILTER = 33,
    CLASS_MESH = 43,
    CLASS_SKYBOX = 45,
    CLASS_SHADER = 48,
    CLASS_TEXT_ASSET = 49,
    CLASS_MESH_COLLIDER = 64,
    CLASS_BOX_COLLIDER = 65,
    CLASS_ANIMATION_CLIP = 74,
    CLASS_RENDER_TEXTURE = 84,
    CLASS_CUSTOM_RENDER_TEXTURE = 86,
    CLASS_CUBEMAP = 89,
    CLASS_ANIMATOR = 95,
    CLASS_TRAIL_RENDERER = 96,
    CLASS_TEXT_MESH = 102,
    CLASS_RENDER_SETTINGS = 104,
    CLASS_LIGHT = 108,
    CLASS_ANIMATION = 111,
    CLASS_SCRIPT = 114,
    CLASS_TEXTURE_3D = 117,
    CLASS_PROJECTOR = 119,
    CLASS_LINE_RENDERER = 120,
    CLASS_FLARE = 121,
    CLASS_HALO = 122,
    CLASS_LENS_FLARE = 123,
    CLASS_FLARE_LAYER = 124,
    CLASS_FONT = 128,
    CLASS_SPHERE_COLLIDER = 135,
    CLASS_CAPSULE_COLLIDER = 136,
    CLASS_SKINNED_MESH_RENDERER = 137,
    CLASS_TERRAIN_DATA = 156,
    CLASS_LIGHTMAP_SETTINGS = 157,
    CLASS_CLOTH = 183,
    CLASS_TEXTURE_2D_ARRAY = 187,
    CLASS_TREE = 193,
    CLASS_PARTICLE_SYSTEM = 198,
    CLASS_PARTICLE_RENDERER = 199,
    CLASS_LOD_GROUP = 205,
    CLASS_SORTING_GROUP = 210,
    CLASS_SPRITE_RENDERER = 212,
    CLASS_SPRITE = 213,
    CLASS_REFLECTION_PROBE = 215,
    CLASS_TERRAIN = 218,
    CLASS_LIGHT_PROBE_GROUP = 220,
    CLASS_CANVAS_RENDERER = 222,
    CLASS_CANVAS = 223,
    CLASS_RECT_TRANSFORM = 224,
    CLASS_CANVAS_GROUP = 225,
    CLASS_BILLBOARD_RENDERER = 227,
    CLASS_LIGHT_PROBES = 258,
    CLASS_LIGHT_PROBE_PROXY_VOLUME = 259,
    CLASS_VIDEO_PLAYER = 328,
    CLASS_SPRITE_MASK = 331,
    CLASS_PREFAB_INSTANCE = 1001,
    CLASS_LIGHTING_DATA = 1120,
    CLASS_GRID = 156049354,
    CLASS_TILEMAP_RENDERER = 483693784,
    CLASS_SPRITE_ATLAS = 687078895,
    CLASS_LIGHTING_SETTINGS = 850595691,
    CLASS_SCENE_ROOTS = 1660057539,
    CLASS_TILEMAP = 1839735485,
    CLASS_TERRAIN_LAYER = 1953259897,
    CLASS_SPRITE_SHAPE_RENDERER = 1971053207,
    CLASS_VISUAL_EFFECT = 2083052967,
} ClassId;

typedef struct Record {
    int64_t class_id;
    int64_t id;
    bool stripped; // only stands for an object inside a prefab instance
    Field fields;  // located at the object's header
} Record;

// Another ID for a record.
typedef struct Alias {
    int64_t id, target;
} Alias;

typedef LIST(Alias) Aliases;

struct AssetFile {
    const char *path; // as messages name it
    bool generated;   // the importer wrote the text, so its line numbers mean nothing
    MemoKey key;      // of its path and bytes, if it is among the ParsedFiles; else zeros
    LIST(Record) records;
    Map by_id;
    Aliases aliases; // of a generated file
    Map transforms;  // by the ID of their GameObject
};

// Fills in the records of a file that has its path, from its text or binary form.
bool asset_file_parse(AssetFile *file, Bytes text, Arena *arena, Diagnostics *diagnostics);
// Likewise for a .meta file, whose one document becomes one record.
bool asset_file_parse_meta(AssetFile *file, Bytes text, Arena *arena, Diagnostics *diagnostics);

// NULL when there is none, or no file.
const Record *asset_file_find(const AssetFile *file, int64_t id);

// Where a field was written. Its `path` names the object there: "Player/Arm" as in the Hierarchy
// window, or an asset's name.
Location field_place(const Field *field, Arena *arena);

static inline bool class_is_transform(int64_t class_id) {
    return class_id == CLASS_TRANSFORM || class_id == CLASS_RECT_TRANSFORM;
}

// Whether an import may go on after taking `bytes`; reports the limit at `path` if not.
bool import_within_budget(size_t bytes, const char *path, Diagnostics *diagnostics);
