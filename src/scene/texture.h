// Images, render textures, and how a material samples them.
#pragma once

#include "base/maths.h"
#include "scene/origin.h"

typedef enum ImageFormat {
    IMAGE_SRGB8,   // RGBA bytes: sRGB colour, straight linear alpha
    IMAGE_LINEAR8, // RGBA bytes of data, such as a normal map
    IMAGE_FLOAT,   // linear RGBA floats
} ImageFormat;

enum { MAX_IMAGE_LEVELS = 15 };

// An owner that can decode an image again, so that its pixels need not stay beside GL's copy.
typedef struct ImageKeeper {
    void *owner; // NULL for an image that always has its levels
    void (*discard)(void *owner);
    bool (*restore)(void *owner);
} ImageKeeper;

typedef struct Image {
    uint64_t id; // unique among an asset cache's images and meshes; keys the copy in GL
    int32_t width, height;
    ImageFormat format;
    // Level n is max(1, size >> n) on each side. Rows run from the bottom up, as V does.
    int32_t level_count;
    const void *levels[MAX_IMAGE_LEVELS];
    ImageKeeper keeper;
} Image;

// Lets the keeper free the levels.
void image_discard_levels(const Image *image);
// Call before reading the levels. Accepts NULL. False when memory runs out.
bool image_restore_levels(const Image *image);

typedef enum TextureWrap { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR } TextureWrap;
typedef enum TextureFilter { FILTER_POINT, FILTER_BILINEAR, FILTER_TRILINEAR } TextureFilter;

typedef enum TargetFormat {
    FORMAT_ARGB32, // 8 bits a channel, stored as sRGB
    FORMAT_ARGB32_LINEAR,
    FORMAT_ARGB_HALF,
    FORMAT_ARGB_FLOAT,
    FORMAT_RG_HALF,
    FORMAT_R_FLOAT,
    FORMAT_R8,
} TargetFormat;

typedef struct RenderTexture {
    Origin origin;
    const char *name;
    int32_t width, height;
    TargetFormat format;
    int32_t msaa; // of the cameras that draw to it; the scene's unless given
    TextureFilter filter;
} RenderTexture;

// An image or a render texture; with neither, the slot is unused.
typedef struct Texture {
    const Image *image;
    const RenderTexture *render_texture;
    TextureWrap wrap_u, wrap_v;
    TextureFilter filter;
    bool mipmaps;
    uint8_t uv_set;
    vec3s to_u, to_v; // sampled at u' = to_u . (u, v, 1) and v' = to_v . (u, v, 1)
} Texture;

// Repeating, trilinear and untransformed, with nothing to sample yet.
Texture texture_default(void);

static inline bool texture_is_set(const Texture *texture) {
    return texture->image || texture->render_texture;
}
