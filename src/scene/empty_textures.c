#include "scene/empty_textures.h"

#include <strings.h>

typedef struct EmptyTexture {
    const char *name;
    Image flat, cube;
} EmptyTexture;

// Ids count down from the top, which an asset cache's never reach.
// clang-format off
#define TEXEL_IMAGE(number, kind, is_cube, ...)                                                    \
    {.id = UINT64_MAX - 1024 - (number), .width = 1, .height = 1, .format = (kind),                \
     .level_count = 1, .cube = (is_cube), .file_width = 1, .file_height = 1,                       \
     .levels = {(const uint8_t[]){__VA_ARGS__, __VA_ARGS__, __VA_ARGS__,                           \
                                  __VA_ARGS__, __VA_ARGS__, __VA_ARGS__}}}
#define EMPTY(number, name, kind, ...)                                                             \
    {name, TEXEL_IMAGE(2ULL * (number), kind, false, __VA_ARGS__),                                 \
     TEXEL_IMAGE(2ULL * (number) + 1, kind, true, __VA_ARGS__)}

static const EmptyTexture textures[] = {
    EMPTY(0, "gray", IMAGE_SRGB8, 128, 128, 128, 128),
    EMPTY(1, "white", IMAGE_LINEAR8, 255, 255, 255, 255),
    EMPTY(2, "black", IMAGE_LINEAR8, 0, 0, 0, 0),
    EMPTY(3, "red", IMAGE_LINEAR8, 255, 0, 0, 0),
    EMPTY(4, "bump", IMAGE_LINEAR8, 128, 128, 255, 255),
    EMPTY(5, "linearGray", IMAGE_LINEAR8, 128, 128, 128, 128),
    EMPTY(6, "linearGrey", IMAGE_LINEAR8, 128, 128, 128, 128),
};
// clang-format on

const Image *empty_texture(const char *name, bool cube) {
    const EmptyTexture *found = &textures[0];
    for (size_t i = 0; i < COUNT_OF(textures); i++) {
        found = strcasecmp(name, textures[i].name) == 0 ? &textures[i] : found;
    }
    return cube ? &found->cube : &found->flat;
}
