#include "load/unity/convert/textures.h"

#include "base/limits.h"
#include "io/path.h"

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
    if (record->class_id == CLASS_CUSTOM_RENDER_TEXTURE && !import_name_of(import, record)) {
        import_omit(import, OMIT_CUSTOM_TEXTURE, name);
    }
    return declare(import, record, &record->fields, name);
}

const char *declare_missing_render_texture(Import *import, const Field *reference) {
    const Asset *asset = project_asset(&import->project, reference);
    return declare(import, asset ? (const void *)asset : reference, reference, "Missing texture");
}

static bool is_text_asset(const char *path) {
    return path_has_extension(path, ".renderTexture") || path_has_extension(path, ".asset");
}

static TextureUse use_image(Project *project, Asset *asset, bool srgb) {
    const Image *image = project_image(project, asset, srgb);
    if (!image) {
        return (TextureUse){0};
    }
    const Field *importer = project_importer(project, asset);
    const int64_t wrap = field_int(
        field_either(importer, "textureSettings.wrapU", "textureSettings.wrapMode"), "", 0);
    return (TextureUse){.path = asset->path,
                        .size = VEC2((float)image->width, (float)image->height),
                        .importer = importer,
                        .wrap = wrap == 1  ? WRAP_CLAMP
                                : wrap > 1 ? WRAP_MIRROR
                                           : WRAP_REPEAT};
}

TextureUse texture_resolve(Import *import, const Field *reference, bool srgb) {
    Project *project = &import->project;
    Asset *asset = project_asset(project, reference);
    if (asset && asset->path && !is_text_asset(asset->path)) {
        return use_image(project, asset, srgb);
    }
    const Record *record = project_record(project, reference);
    if (record && (record->class_id == CLASS_RENDER_TEXTURE ||
                   record->class_id == CLASS_CUSTOM_RENDER_TEXTURE)) {
        return (TextureUse){.render_texture = declare_render_texture(import, record),
                            .size = render_texture_size(&record->fields)};
    }
    if (record) {
        import_omit(import, OMIT_UNREADABLE, field_text(&record->fields, "m_Name", NULL));
    }
    return (TextureUse){0};
}

void put_texture(Entry entry, const char *key, const TextureUse *texture, vec4s window) {
    if (!texture_found(texture)) {
        return;
    }
    static const char *const wraps[] = {[WRAP_CLAMP] = "clamp", [WRAP_MIRROR] = "mirror"};
    const bool point = field_int(texture->importer, "textureSettings.filterMode", 1) == 0;
    const Entry slot = entry_child(entry, key, entry.fields);
    put_text(slot, "render_texture", "", texture->render_texture);
    put_text(slot, "wrap", "", wraps[texture->wrap]);
    put_text(slot, "filter", "", point ? "point" : NULL);
    put_flag(slot, "mipmaps", "", field_flag(texture->importer, "mipmaps.enableMipMap", true),
             true);
    put_floats(slot, "tiling", "", &window.raw[2], VEC2(1, 1).raw, 2);
    put_floats(slot, "offset", "", &window.raw[0], VEC2(0, 0).raw, 2);
    if (slot.json && slot.json->child) {
        put_text(slot, "path", "", texture->path);
    } else {
        entry_collapse(entry, key, cJSON_CreateString(texture->path));
    }
}
