// EXT_meshopt_compression, through libmeshoptimizer, which is opened on first use.
#pragma once

#include "load/model/gltf/fields.h"

// A buffer view's extension object; or NULL.
const cJSON *gltf_meshopt_extension(Gltf *gltf, const cJSON *view);
// Decodes the bytes that the extension points at, into the import's scratch arena.
bool gltf_decode_meshopt(Gltf *gltf, const cJSON *extension, Bytes encoded, Bytes *decoded);
