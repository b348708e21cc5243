// Render textures.
#include "load/format/format.h"
#include "load/format/names.h"

#include <string.h>

const Type filter_type = {KIND_WORD, WORDS("point", "bilinear", "trilinear")};
const Type target_format_type = {KIND_WORD, WORDS("argb32", "argb32_linear", "argb_half",
                                                  "argb_float", "rg_half", "r_float", "r8")};

static bool finish_render_texture(const Value *value, void *out) {
    RenderTexture *texture = out;
    if (texture->msaa == 0) {
        texture->msaa = value->reader->scene->msaa;
    }
    if (texture->name && (!*texture->name || strcmp(texture->name, "screen") == 0)) {
        return fault_at(value, "name", DIAG_INVALID_VALUE,
                        "a render texture cannot be named \"%s\"; pick another name",
                        texture->name);
    }
    return require_target_size(value, texture->width, texture->height);
}

// clang-format off
static const KeySpec render_texture_fields[] = {
    FIELD(RenderTexture, name, string_type, REQUIRED, "What cameras, materials and commands call it."),
    FIELD(RenderTexture, width, pixel_count_type, "256", "In pixels."),
    FIELD(RenderTexture, height, pixel_count_type, "256", "In pixels."),
    FIELD(RenderTexture, format, target_format_type, "\"argb32\"",
          "How pixels are stored. `argb32` is sRGB; the rest are linear."),
    FIELD(RenderTexture, msaa, msaa_type, NULL, "Samples a pixel. Default: the scene's."),
    FIELD(RenderTexture, filter, filter_type, "\"bilinear\"", "How it is sampled."),
    {0},
};
// clang-format on

const Type render_texture_type = {
    KIND_RECORD,
    .name = "render_texture",
    .fields = render_texture_fields,
    .has_origin = true,
    .finish = finish_render_texture,
    .help = "A texture that cameras and commands draw to. It starts as transparent black."};

static bool store_render_texture(const Value *value, void *out) {
    const RenderTexture **texture = out;
    *texture = names_resolve(value, NAMES_RENDER_TEXTURES);
    return *texture != NULL;
}

const Type render_texture_name_type = {KIND_STRING, .noun = "a render texture's name",
                                       .store = store_render_texture};
