// What a texture's .meta file, or a saved Texture2D, says about its pixels and its sampling.
#pragma once

#include "load/image/image_options.h"
#include "load/unity/convert/import.h"

typedef struct TextureSampling {
    TextureWrap wrap_u, wrap_v;
    TextureFilter filter;
    bool mipmaps;
    int32_t anisotropy;
} TextureSampling;

// Also reports the settings that are not reproduced. `srgb` stands when the file does not say.
ImageOptions texture_importer_options(Import *import, const Field *importer, const char *name,
                                      bool srgb);
// `settings` is a .meta file's textureSettings, or an object's m_TextureSettings.
TextureSampling texture_sampling(Import *import, const Field *settings, bool mipmaps);
