// Render textures, and the slots that hold an image or one of them.
#include "load/format/asset_paths.h"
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
    return (*(const RenderTexture **)out = names_resolve(value, NAMES_RENDER_TEXTURES)) != NULL;
}

const Type render_texture_name_type = {KIND_STRING, .noun = "a render texture's name",
                                       .store = store_render_texture};

static bool store_sampled_render_texture(const Value *value, void *out) {
    Texture *texture = out;
    if (!store_render_texture(value, &texture->render_texture)) {
        return false;
    }
    texture->filter = texture->render_texture->filter;
    texture->wrap_u = texture->wrap_v = WRAP_CLAMP;
    texture->mipmaps = false;
    return true;
}

static bool store_wrap(const Value *value, void *out) {
    Texture *texture = out;
    texture->wrap_u = texture->wrap_v = (TextureWrap)value->as.integer;
    return true;
}

static bool store_tiling(const Value *value, void *out) {
    Texture *texture = out;
    texture->to_u.x = value->as.vector.x;
    texture->to_v.y = value->as.vector.y;
    return true;
}

static bool store_offset(const Value *value, void *out) {
    Texture *texture = out;
    texture->to_u.z = value->as.vector.x;
    texture->to_v.z = value->as.vector.y;
    return true;
}

static bool finish_sampled(const Value *value, void *out) {
    (void)out;
    if (value_has(value, "render_texture")) {
        return forbid_both(value, "render_texture", "path") &&
               forbid_both(value, "render_texture", "srgb") &&
               forbid_both(value, "render_texture", "mipmaps");
    }
    return require_either(value, "path", "render_texture");
}

const Type tiling_type = {KIND_VECTOR, COUNT(2), .store = store_tiling};
const Type offset_type = {KIND_VECTOR, COUNT(2), .store = store_offset};
// The slot loads the image, as it alone knows whether that holds colour or data.
static const Type image_path = {KIND_PATH, .store = store_nothing};
static const Type srgb_flag = {KIND_BOOL, .store = store_nothing};
static const Type wrap = {KIND_WORD, WORDS("repeat", "clamp", "mirror"), .store = store_wrap};
static const Type sampled_render_texture = {KIND_STRING, .noun = "a render texture's name",
                                            .store = store_sampled_render_texture};

// clang-format off
static const KeySpec sampled_fields[] = {
    KEY("path", image_path, NULL, "An image file."),
    KEY("render_texture", sampled_render_texture, NULL, "A render texture, instead of `path`."),
    KEY("wrap", wrap, NULL,
        "What lies beyond the edges. Default: `repeat`; `clamp` for a render texture or on a canvas."),
    FIELD(Texture, filter, filter_type, NULL, "Default: `trilinear`, or the render texture's own."),
    FIELD(Texture, mipmaps, bool_type, NULL,
          "Whether an image seen from afar is read from smaller copies. Default: true."),
    KEY("srgb", srgb_flag, NULL,
        "Whether the image holds colour rather than data. Default: true, except in normal, metallic "
        "and occlusion maps."),
    KEY("tiling", tiling_type, NULL, "Scales the UVs. Default: the material's."),
    KEY("offset", offset_type, NULL, "Is added to the scaled UVs. Default: the material's."),
    {0},
};
// clang-format on

static const Type sampled = {KIND_RECORD, .fields = sampled_fields, .finish = finish_sampled};
static const Type slot = {KIND_CHOICE, .name = "texture", FORMS(&image_path, &sampled, &null_type),
                          .help = "An image's path, an object with these keys, or null for none."};

static bool load_image(const Value *value, Texture *texture, bool srgb) {
    const Value path = cJSON_IsObject(value->json) ? value_member(value, "path") : *value;
    const cJSON *stated = value_member(value, "srgb").json;
    if (!cJSON_IsString(path.json) || texture->render_texture) {
        return true;
    }
    texture->image = image_at(&path, cJSON_IsBool(stated) ? cJSON_IsTrue(stated) : srgb);
    return texture->image != NULL;
}

static bool finish_color_texture(const Value *value, void *texture) {
    return load_image(value, texture, true);
}

static bool finish_data_texture(const Value *value, void *texture) {
    return load_image(value, texture, false);
}

const Type color_texture_type = {KIND_ALIAS, .item = &slot, .finish = finish_color_texture};
const Type data_texture_type = {KIND_ALIAS, .item = &slot, .finish = finish_data_texture};
