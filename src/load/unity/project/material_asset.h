// The saved properties of a Unity material.
#pragma once

#include "load/unity/project/project.h"

enum { MAX_MATERIAL_ANCESTRY = 8 };

typedef struct MaterialAsset {
    // The material's fields, then those of the materials that it is a variant of.
    const Field *ancestry[MAX_MATERIAL_ANCESTRY];
    // The shader's source when it is known. Properties of earlier shaders linger in a material,
    // and those that the source does not mention are ignored.
    const char *source;
} MaterialAsset;

MaterialAsset material_asset_read(Project *project, const Field *fields);

// `names` lists alternatives, separated by spaces; one that ends in * matches by its start.
float material_float(const MaterialAsset *material, const char *names, float fallback);
vec4s material_color(const MaterialAsset *material, const char *names, vec4s fallback);
// The first slot that has a texture, with its m_Texture, m_Scale and m_Offset; or NULL.
const Field *material_texture(const MaterialAsset *material, const char *names);
// That slot, or else the first that is empty.
const Field *material_slot(const MaterialAsset *material, const char *names);
bool material_has_keyword(const MaterialAsset *material, const char *keyword);
