#include "load/assets/saved_texture.h"

#include "base/limits.h"

// A side over the limit stays over it, to be refused by name.
static int32_t side_of(const Record *record, const char *path) {
    const int64_t side = field_int(&record->fields, path, 0);
    if (side > LIMIT_IMAGE_SIDE) {
        return LIMIT_IMAGE_SIDE + 1;
    }
    return side > 0 ? (int32_t)side : 0;
}

RawTexture saved_texture_layout(const Record *record) {
    const int64_t format = field_int(&record->fields, "m_TextureFormat", 0);
    return (RawTexture){format != 0 ? format : -1, side_of(record, "m_Width"),
                        side_of(record, "m_Height"), record->class_id == CLASS_CUBEMAP};
}

Bytes saved_texture_texels(const Record *record, Arena *arena) {
    return field_bytes(field_either(&record->fields, "_typelessdata", "image data"), "", arena);
}

static bool extract(ImageSource *source, Arena *arena, Arena *scratch, Diagnostics *diagnostics) {
    AssetFile file = {.path = source->name};
    if (!asset_file_parse(&file, source->bytes, scratch, diagnostics)) {
        return false;
    }
    const Record *record = asset_file_find(&file, source->options.file_id);
    if (!record || (record->class_id != CLASS_TEXTURE_2D && record->class_id != CLASS_CUBEMAP)) {
        return diagnose(diagnostics, DIAG_INVALID_ASSET, source->from,
                        "\"%s\" has no Texture2D or Cubemap with the file ID %lld; give the number "
                        "that follows & in the texture's header",
                        source->name, (long long)source->options.file_id);
    }
    const Bytes texels = saved_texture_texels(record, scratch);
    source->raw = saved_texture_layout(record);
    source->options.cubemap = source->raw.cube ? CUBE_LAYOUT_SIX_FRAMES : source->options.cubemap;
    source->bytes =
        (Bytes){texels.size ? arena_copy(arena, texels.data, texels.size) : NULL, texels.size};
    return !scratch->exhausted && !arena->exhausted;
}

bool saved_texture_extract(ImageSource *source, Arena *arena, Diagnostics *diagnostics) {
    Arena scratch = {0};
    const bool extracted = extract(source, arena, &scratch, diagnostics);
    arena_free(&scratch);
    return extracted;
}
