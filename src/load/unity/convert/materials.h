// Unity's materials as the scene's, each written once, on first use.
#pragma once

#include "load/unity/convert/textures.h"

// The name of the material that `reference` names, or of a grey stand-in. `vertex_colors` says that
// the mesh has some, which most of Unity's shaders ignore.
const char *import_material(Import *import, const Field *reference, bool vertex_colors);

// The name of a material that shows `window` of a texture, tinted, for a renderer of sprites whose
// own material is `reference`.
const char *import_sprite_material(Import *import, const Field *reference,
                                   const TextureUse *texture, vec4s window, vec4s color);
