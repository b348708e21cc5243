// Texture2D and Cubemap objects that a Unity asset file holds.
#pragma once

#include "load/image/image.h"
#include "load/unity/files/asset_file.h"

// The layout of a Texture2D or Cubemap object's texels.
RawTexture saved_texture_layout(const Record *record);
// Those texels; empty when they are kept in another file, or memory runs out.
Bytes saved_texture_texels(const Record *record, Arena *arena);

// `source` holds an asset file. Makes it hold the texture with its options' file ID instead, in
// `arena`.
bool saved_texture_extract(ImageSource *source, Arena *arena, Diagnostics *diagnostics);
