// Texels as a GPU takes them, which is how Unity saves a Texture2D or a Cubemap in an asset file.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Each face is followed by its mipmaps, which are not read.
typedef struct RawTexture {
    int64_t format; // a value of Unity's TextureFormat; 0 when the source is something else
    int32_t width, height;
    bool cube; // six faces, read as a column from the top
} RawTexture;

// The bytes of one face without its mipmaps; 0 for a format that cannot be read.
size_t raw_texture_face_bytes(RawTexture texture);
