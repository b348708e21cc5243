#include "load/unity/convert/materials/textures.h"

#include "base/invariant.h"
#include "base/limits.h"
#include "io/path.h"
#include "load/assets/saved_texture.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

// clang-format off
#define TEXTURE_BOOKKEEPING \
    "m_ImageContentsHash, m_ForcedFallbackFormat, m_DownscaleFallback, m_IsAlphaChannelOptional, "

static const FieldTable render_texture_fields = {
    .name = "RenderTexture",
    .read = "m_Width, m_Height, m_AntiAliasing, m_ColorFormat, m_SRGB, m_TextureSettings",
    .no_effect = TEXTURE_BOOKKEEPING "m_DepthFormat, m_DepthStencilFormat, m_MipCount, "
                 "m_GenerateMips, m_UseDynamicScale*, m_BindMS, m_EnableCompatibleFormat, "
                 "m_EnableRandomWrite, m_VolumeDepth, m_ShadowSamplingMode",
    UNSUPPORTED({"m_Dimension", "2", .instead = "as a 2D texture"},
                {"m_MipMap", "0", .instead = "without mipmaps"}),
};

static const FieldTable saved_texture_fields = {
    .name = "Texture2D",
    .read = "m_Width, m_Height, m_TextureFormat, m_MipCount, m_MipMap, m_TextureSettings, "
            "m_ColorSpace, image data, _typelessdata",
    .no_effect = TEXTURE_BOOKKEEPING "m_CompleteImageSize, m_MipsStripped, m_IsReadable, "
                 "m_ReadAllowed, m_IsPreProcessed, m_Ignore*, m_MipmapLimitGroupName, "
                 "m_StreamingMipmaps*, m_VTOnly, m_AlphaIsTransparency, m_ImageCount, "
                 "m_TextureDimension, m_LightmapFormat, m_PlatformBlob, m_StreamData, "
                 "m_SourceTextures",
};
// clang-format on

typedef struct FormatName {
    int64_t graphics_format; // since 2019
    int64_t texture_format;  // before
    const char *name;
} FormatName;

static const FormatName formats[] = {
    {8, -1, "argb32_linear"}, {48, 2, "argb_half"},   {74, 22, "argb_half"},
    {24, 10, "argb_half"},    {52, 11, "argb_float"}, {46, 13, "rg_half"},
    {49, 14, "r_float"},      {45, 15, "r_float"},    {5, 16, "r8"},
};

// NULL for 8-bit sRGB colour, and for formats that it stands in for.
static const char *format_name(const Field *fields) {
    const bool modern = field_int(fields, "serializedVersion", 0) >= 3;
    const int64_t format = field_int(fields, "m_ColorFormat", modern ? 4 : 0);
    if (!modern && format == 0) {
        return field_flag(fields, "m_SRGB", true) ? NULL : "argb32_linear";
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (format == (modern ? formats[i].graphics_format : formats[i].texture_format)) {
            return formats[i].name;
        }
    }
    return NULL;
}

static vec2s render_texture_size(const Field *fields) {
    const Interval sides = {1, LIMIT_IMAGE_SIDE};
    return VEC2(floorf(interval_clamp(sides, field_float(fields, "m_Width", 256))),
                floorf(interval_clamp(sides, field_float(fields, "m_Height", 256))));
}

// Writes the texture at `source` on first use, and returns its name.
static const char *declare(Import *import, const void *source, const Field *fields,
                           const char *wanted) {
    if (import_name_of(import, source)) {
        return import_name_of(import, source);
    }
    if (import->texture_names.count == 0) {
        import_claim_name(import, &import->texture_names, "screen");
    }
    const Entry entry = entry_append(import->root, "render_textures", fields);
    const char *name =
        import_claim_name(import, &import->texture_names, *wanted ? wanted : "Render Texture");
    const vec2s size = render_texture_size(entry.fields);
    import_set_name(import, source, name);
    put_text(entry, "name", "m_Name", name);
    put_number(entry, "width", "m_Width", size.x, 0);
    put_number(entry, "height", "m_Height", size.y, 0);
    put_text(entry, "format", "m_ColorFormat", format_name(entry.fields));
    put_number(entry, "msaa", "m_AntiAliasing",
               field_int(entry.fields, "m_AntiAliasing", 1) > 1 ? 4 : 1, import->msaa);
    const char *filter = "m_TextureSettings.m_FilterMode";
    put_text(entry, "filter", filter, field_int(entry.fields, filter, 1) == 0 ? "point" : NULL);
    return name;
}

static const char *declare_render_texture(Import *import, const Record *record) {
    const char *name = field_text(&record->fields, "m_Name", "");
    if (record->class_id == CLASS_RENDER_TEXTURE) {
        project_audit(&import->project, &render_texture_fields, &record->fields, name);
    } else if (!import_name_of(import, record)) {
        import_omit(import, OMIT_CUSTOM_TEXTURE, name);
    }
    return declare(import, record, &record->fields, name);
}

const char *declare_missing_render_texture(Import *import, const Field *reference) {
    const Asset *asset = project_asset(&import->project, reference);
    return declare(import, asset ? (const void *)asset : reference, reference, "Missing texture");
}

static bool is_asset_file(const char *path) {
    static const char *const extensions[] = {".renderTexture", ".asset", ".cubemap",
                                             ".texture2D",     ".mat",   ".prefab"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (path_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return false;
}

static TextureUse use_image(Import *import, Asset *asset, bool srgb) {
    Project *project = &import->project;
    const Field *importer = project_importer(project, asset);
    ImageOptions options = texture_importer_options(import, importer, path_name(asset->path), srgb);
    const Image *image = project_texture(project, asset, &options);
    if (!image) {
        return (TextureUse){0};
    }
    const bool mipmaps = field_flag(importer, "mipmaps.enableMipMap", true);
    report_resizing(import, importer, image, path_name(asset->path));
    const int32_t dropped = mipmaps && !image->cube ? dropped_mipmaps(import, importer) : 0;
    if (dropped > 0) {
        options.max_size = max_int(max_int(image->width, image->height) >> dropped, 1);
    }
    return (TextureUse){
        .path = asset->path,
        .size = VEC2((float)image->file_width, (float)image->file_height),
        .importer = importer,
        .has_alpha = image->has_alpha,
        .sampling = texture_sampling(import, field_get(importer, "textureSettings"), mipmaps),
        .options = options};
}

// From the project's root, as a slot names it.
static const char *path_of_file(Project *project, const AssetFile *file) {
    char root[PATH_MAX];
    char path[PATH_MAX];
    if (!realpath(project->root, root) || !realpath(file->path, path)) {
        return NULL;
    }
    return path_relative(root, path, &project->arena);
}

// Whether a saved texture can be read, by the address of its record. Its texels are large.
typedef struct SavedTextures {
    Map readable, unreadable;
} SavedTextures;

static bool is_readable(Import *import, const Record *record) {
    SavedTextures *known = import_state(import, &saved_texture_fields, sizeof *known);
    if (!known || map_get(&known->unreadable, &record, sizeof record)) {
        return false;
    }
    if (map_get(&known->readable, &record, sizeof record)) {
        return true;
    }
    Arena scratch = {0};
    Diagnostics faults = {0};
    const RawTexture raw = saved_texture_layout(record);
    const ImageSource source = {.bytes = saved_texture_texels(record, &scratch),
                                .name = "",
                                .raw = raw,
                                .options.cubemap =
                                    raw.cube ? CUBE_LAYOUT_SIX_FRAMES : CUBE_LAYOUT_NONE};
    const bool readable = image_measure(&(Image){0}, &source, false, &faults);
    import->project.failed |= scratch.exhausted;
    diagnostics_free(&faults);
    arena_free(&scratch);
    map_put(readable ? &known->readable : &known->unreadable, import_arena(import), &record,
            sizeof record, known);
    if (!readable) {
        project_gap(&import->project, field_get(&record->fields, "m_TextureFormat"),
                    field_text(&record->fields, "m_Name", NULL),
                    "a saved texture that is empty or in a format that cannot be read",
                    "as if missing");
    }
    return readable;
}

static TextureUse use_saved(Import *import, const Record *record, const Asset *asset) {
    const Field *fields = &record->fields;
    if (!is_readable(import, record)) {
        return (TextureUse){0};
    }
    project_audit(&import->project, &saved_texture_fields, fields,
                  field_text(fields, "m_Name", NULL));
    const RawTexture raw = saved_texture_layout(record);
    const bool mipmaps = field_flag(fields, "m_MipMap", field_int(fields, "m_MipCount", 1) > 1);
    return (TextureUse){
        .path = asset ? asset->path : path_of_file(&import->project, field_file(fields)),
        .size = VEC2((float)raw.width, (float)raw.height),
        .sampling = texture_sampling(import, field_get(fields, "m_TextureSettings"), mipmaps),
        .options = {.srgb = field_flag(fields, "m_ColorSpace", true),
                    .file_id = record->id,
                    .cubemap = raw.cube ? CUBE_LAYOUT_SIX_FRAMES : CUBE_LAYOUT_NONE}};
}

TextureUse texture_builtin(const char *name) {
    const BuiltinImage *image = builtin_image_find(name);
    assert(image);
    return (TextureUse){.builtin = image->name,
                        .size = VEC2((float)image->width, (float)image->height),
                        .wrap = WRAP_CLAMP,
                        .sampling = {WRAP_CLAMP, WRAP_CLAMP, FILTER_BILINEAR, true, 1, 0},
                        .options.srgb = true,
                        .slot_is_srgb = true};
}

static TextureUse use_builtin(Import *import, const Field *reference) {
    static const struct {
        int64_t id;
        const char *name;
        TextureWrap wrap;
    } stock[] = {
        {10300, "particle", WRAP_CLAMP},      // Default-Particle
        {10305, "checker", WRAP_REPEAT},      // Default-Checker
        {10307, "particle", WRAP_CLAMP},      // Default-ParticleSystem
        {10309, "checker_gray", WRAP_REPEAT}, // Default-Checker-Gray
    };
    for (size_t i = 0; i < COUNT_OF(stock); i++) {
        if (stock[i].id == reference_id(reference)) {
            TextureUse use = texture_builtin(stock[i].name);
            use.sampling = texture_sampling(import, NULL, true);
            use.sampling.wrap_u = use.sampling.wrap_v = stock[i].wrap;
            return use;
        }
    }
    project_gap(&import->project, reference, NULL, "a texture built into Unity", "as if missing");
    return (TextureUse){0};
}

static TextureUse use_render_texture(Import *import, const Record *record) {
    const Field *settings = field_get(&record->fields, "m_TextureSettings");
    TextureUse use = {.render_texture = declare_render_texture(import, record),
                      .size = render_texture_size(&record->fields),
                      .sampling = {.wrap_u = WRAP_CLAMP, .wrap_v = WRAP_CLAMP}};
    if (field_either(settings, "m_WrapU", "m_WrapMode")) {
        use.sampling = texture_sampling(import, settings, false);
    }
    return use;
}

static TextureUse find_use(Import *import, const Field *reference, bool srgb) {
    Project *project = &import->project;
    if (reference_id(reference) != 0 && (reference_has_guid(reference, GUID_BUILTIN_EXTRA) ||
                                         reference_has_guid(reference, GUID_DEFAULT_RESOURCES))) {
        return use_builtin(import, reference);
    }
    Asset *asset = project_asset(project, reference);
    if (asset && asset->path && !is_asset_file(asset->path)) {
        return use_image(import, asset, srgb);
    }
    const Record *record = project_record(project, reference);
    if (!record) {
        return (TextureUse){0};
    }
    if (record->class_id == CLASS_RENDER_TEXTURE ||
        record->class_id == CLASS_CUSTOM_RENDER_TEXTURE) {
        return use_render_texture(import, record);
    }
    if (record->class_id == CLASS_TEXTURE_2D || record->class_id == CLASS_CUBEMAP) {
        return use_saved(import, record, asset);
    }
    project_gap(project, &record->fields, field_text(&record->fields, "m_Name", NULL),
                "a 3D texture or texture array", "as if missing");
    return (TextureUse){0};
}

TextureUse texture_resolve(Import *import, const Field *reference, bool srgb) {
    TextureUse use = find_use(import, reference, srgb);
    use.cube = use.options.cubemap != CUBE_LAYOUT_NONE;
    use.wrap = use.sampling.wrap_u;
    use.slot_is_srgb = srgb;
    return use;
}

static void put_wrap(Entry slot, const TextureUse *texture) {
    static const char *const names[] = {"repeat", "clamp", "mirror", "mirror_once"};
    const TextureWrap unsaid = texture->render_texture ? WRAP_CLAMP : WRAP_REPEAT;
    const bool changed = texture->wrap != texture->sampling.wrap_u;
    if (texture->wrap != unsaid) {
        put_text(slot, "wrap", "", names[texture->wrap]);
    }
    if (!changed && texture->sampling.wrap_v != texture->wrap) {
        put_text(slot, "wrap_v", "", names[texture->sampling.wrap_v]);
    }
}

// In these tables NULL is the key's default.
static void put_image_keys(Entry slot, const TextureUse *texture) {
    static const char *const filters[] = {"point", "bilinear", NULL};
    static const char *const alphas[] = {NULL, "none", "grayscale"};
    static const char *const roundings[] = {NULL, "nearest", "larger", "smaller"};
    static const char *const layouts[] = {NULL, "auto", "six_frames", "latitude_longitude",
                                          "mirrored_ball"};
    const ImageOptions *options = &texture->options;
    char file_id[sizeof "-9223372036854775808"];
    snprintf(file_id, sizeof file_id, "%lld", (long long)options->file_id);
    put_text(slot, "file_id", "", options->file_id != 0 ? file_id : NULL);
    put_text(slot, "filter", "", filters[texture->sampling.filter]);
    put_flag(slot, "mipmaps", "", texture->sampling.mipmaps, true);
    put_number(slot, "anisotropy", "", max_int(texture->sampling.anisotropy, 1), 1);
    put_flag(slot, "srgb", "", options->srgb, texture->slot_is_srgb);
    put_text(slot, "alpha_source", "", alphas[options->alpha_source]);
    put_flag(slot, "alpha_is_transparency", "", options->alpha_is_transparency, false);
    put_text(slot, "power_of_two", "", roundings[options->power_of_two]);
    put_number(slot, "max_size", "", options->max_size, 0);
    put_text(slot, "cubemap", "", layouts[options->cubemap]);
    put_number(slot, "bump_height", "", options->bump_height, 0);
    put_text(slot, "bump_filter", "", options->bump_filter == HEIGHT_SMOOTH ? "smooth" : NULL);
    put_flag(slot, "flip_green", "", options->flip_green, false);
    put_number(slot, "coverage_cutoff", "", options->coverage_cutoff, 0);
    put_text(slot, "swizzle", "", options->swizzle[0] ? options->swizzle : NULL);
}

void put_texture(Entry entry, const char *key, const TextureUse *texture, vec4s window) {
    if (!texture_found(texture)) {
        return;
    }
    const Entry slot = entry_child(entry, key, entry.fields);
    put_text(slot, "render_texture", "", texture->render_texture);
    put_text(slot, "builtin", "", texture->builtin);
    put_wrap(slot, texture);
    if (!texture->render_texture) {
        put_image_keys(slot, texture);
    }
    put_floats(slot, "tiling", "", &window.raw[2], VEC2(1, 1).raw, 2);
    put_floats(slot, "offset", "", &window.raw[0], VEC2(0, 0).raw, 2);
    if (slot.json && slot.json->child) {
        put_text(slot, "path", "", texture->path);
    } else {
        entry_collapse(entry, key, cJSON_CreateString(texture->path));
    }
}
