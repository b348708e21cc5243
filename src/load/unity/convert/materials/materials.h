// Unity's materials as the scene's, each written once, on first use.
#pragma once

#include "load/unity/convert/materials/textures.h"

// The name of the material that `reference` names, or of a grey stand-in. `vertex_colors` says that
// the mesh has some, which most of Unity's shaders ignore.
const char *import_material(Import *import, const Field *reference, bool vertex_colors);

// A renderer's m_MaskInteraction: where it shows, among the sprite masks in its range.
typedef enum MaskInteraction { MASK_NONE, MASK_INSIDE, MASK_OUTSIDE } MaskInteraction;

// The name of a material that shows a texture, for a renderer of sprites whose own material is
// `reference`. The sprite's part of the texture and its colour come with the mesh.
const char *import_sprite_material(Import *import, const Field *reference,
                                   const TextureUse *texture, MaskInteraction masking);
