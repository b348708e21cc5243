// One Unity material on its way to a scene material: what the files that write its keys share.
#pragma once

#include "load/unity/convert/materials/shaders.h"
#include "load/unity/convert/materials/textures.h"
#include "load/unity/project/material_asset.h"

#define PATH_FLOATS "m_SavedProperties.m_Floats"
#define PATH_COLORS "m_SavedProperties.m_Colors"

// The properties that hold each thing, as material_float and its kin take names.
typedef struct PropertyNames {
    const char *color, *texture, *smoothness, *normal_map;
} PropertyNames;

typedef struct MaterialImport {
    Import *import;
    Entry entry;
    MaterialAsset material;
    ShaderTraits traits;
    const PropertyNames *names;
    // Saved by the first versions of URP's forerunner, whose shaders had Standard's properties.
    bool early_lightweight;
} MaterialImport;

// Has no entry yet.
MaterialImport material_import_begin(Import *import, const Field *fields);

// The reference to the texture in the first of these slots that has one; or NULL.
const Field *map_reference(const MaterialImport *source, const char *names);
// Zeroed where there is no flat texture that can be used.
TextureUse resolve_map(const MaterialImport *source, const Field *reference, bool srgb);

static inline bool has_trait(const MaterialImport *source, uint32_t trait) {
    return (source->traits.flags & trait) != 0;
}

static inline bool has_keyword(const MaterialImport *source, const char *keyword) {
    return material_has_keyword(&source->material, keyword);
}

// Writes the first of the named textures that is set. False when there is none that can be used.
bool put_map(const MaterialImport *source, const char *key, const char *names, bool srgb);
// The same, showing `window` of it, whatever the material's tiling.
bool put_placed_map(const MaterialImport *source, const char *key, const char *names, bool srgb,
                    vec4s window);
// The offset and tiling of the first of the named slots, as a window.
vec4s slot_window(const MaterialImport *source, const char *names);

// Copies a number whose default in Unity is the scene format's too.
void put_property(const MaterialImport *source, const char *key, const char *names,
                  float default_value, Interval range);

// Reports a feature of the material that is not reproduced.
void material_gap(const MaterialImport *source, const char *what, const char *instead);
