// The materials of FBX, OBJ, PLY and STL files, which predate physically based shading, as Unity's.
#pragma once

#include "load/model/model_import.h"

typedef enum ClassicMapKind {
    CLASSIC_DIFFUSE,
    CLASSIC_NORMAL,
    CLASSIC_METALLIC,
    CLASSIC_OCCLUSION,
    CLASSIC_EMISSION,
    CLASSIC_OPACITY,
    CLASSIC_ROUGHNESS,
    CLASSIC_MAP_COUNT
} ClassicMapKind;

typedef struct ClassicMap {
    const char *path;   // as the file has it; NULL for no map
    const char *folder; // what it starts from; NULL for the model's
    Bytes embedded;     // the image's file, where the model holds it
    Texture sampling;
} ClassicMap;

typedef struct ClassicMaterial {
    const char *name;        // lives with the model
    bool is_placeholder;     // the file says nothing about the surface
    vec3s diffuse, emission; // sRGB
    float diffuse_factor;    // already in `diffuse`
    float opacity, metallic, smoothness, normal_scale;
    bool two_sided;
    bool colors_are_masks; // beside a diffuse map, vertex colours are not meant to tint it
    bool has_other_maps;   // which cannot be drawn
    ClassicMap maps[CLASSIC_MAP_COUNT];
} ClassicMaterial;

// A two-sided placeholder.
ClassicMaterial classic_material(const char *name);
float smoothness_of_phong_exponent(float exponent);

// Makes the model's materials, once it has its meshes. A texture that cannot be had is left out
// with a warning.
bool classic_materials_finish(ModelImport *import, const ClassicMaterial *materials, size_t count);
