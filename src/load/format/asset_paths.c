#include "load/format/asset_paths.h"

#include "base/invariant.h"

typedef enum Purpose { FOR_IMAGE, FOR_MODEL, FOR_SHADER } Purpose;

static const ShaderSource *read_shader(Reader *reader, const char *path, Location from) {
    ShaderSource *source = ARENA_NEW(reader->arena, ShaderSource);
    Bytes text = {0};
    if (!source || !files_read_text(&reader->assets->files, path, from, reader->arena, &text)) {
        return NULL;
    }
    *source = (ShaderSource){.text = (const char *)text.data, .location = {.file = path}};
    return shader_source_index(source, reader->arena) ? source : NULL;
}

// `options` is for an image, and otherwise NULL.
static const void *load(const Value *value, Purpose purpose, const ImageOptions *options) {
    Reader *reader = value->reader;
    // Images are decoded later, and report to this place then.
    const Location from = value_locate(value, reader->arena);
    const char *path = files_resolve(&reader->assets->files, reader->document->folder,
                                     value->json->valuestring, from, reader->arena);
    if (!path) {
        return NULL;
    }
    switch (purpose) {
    case FOR_MODEL:
        return assets_model(reader->assets, path, from);
    case FOR_SHADER:
        return read_shader(reader, path, from);
    case FOR_IMAGE:
        return assets_imported_image(reader->assets, path, options, from);
    }
    UNREACHABLE();
}

static const void *load_once(const Value *value, Purpose purpose, const ImageOptions *options) {
    Reader *reader = value->reader;
    const char *kind = options ? image_options_key(options, &reader->scratch) : "";
    const char *key = kind ? arena_printf(&reader->scratch, "%d%s:%s", (int)purpose, kind,
                                          value->json->valuestring)
                           : NULL;
    if (!key) {
        return NULL;
    }
    const void **outcome = map_get_name(&reader->loaded_assets, key);
    if (!outcome) {
        outcome = ARENA_NEW(&reader->scratch, const void *);
        if (!outcome || !map_put_name(&reader->loaded_assets, &reader->scratch, key, outcome)) {
            return NULL;
        }
        *outcome = load(value, purpose, options);
    }
    return *outcome;
}

const Image *imported_image_at(const Value *path, const ImageOptions *options) {
    return load_once(path, FOR_IMAGE, options);
}

const Image *image_at(const Value *path, bool srgb) {
    return imported_image_at(path, &(ImageOptions){.srgb = srgb});
}

const Image *builtin_image_for(const Value *slot, const BuiltinImage *builtin,
                               const ImageOptions *options) {
    return assets_builtin_image(slot->reader->assets, builtin, options, value_position(slot));
}

const Model *model_at(const Value *path) {
    return load_once(path, FOR_MODEL, NULL);
}

const ShaderSource *shader_at(const Value *path) {
    return load_once(path, FOR_SHADER, NULL);
}
