// A material's reference to a texture: its image, sampler and transform.
#pragma once

#include "load/model/gltf/fields.h"

// Leaves `texture` alone and gives NULL when the key is absent. Otherwise gives the reference's own
// object, where further keys may be.
const cJSON *gltf_read_texture(Gltf *gltf, const cJSON *owner, const char *key, bool srgb,
                               Texture *texture);
