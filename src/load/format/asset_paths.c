#include "load/format/asset_paths.h"

typedef enum Purpose { FOR_COLOR_IMAGE, FOR_DATA_IMAGE, FOR_MODEL, FOR_SHADER } Purpose;

static const ShaderSource *read_shader(Reader *reader, const char *path, Location from) {
    ShaderSource *source = ARENA_NEW(reader->arena, ShaderSource);
    Bytes text = {0};
    if (!source || !files_read_text(&reader->assets->files, path, from, reader->arena, &text)) {
        return NULL;
    }
    *source = (ShaderSource){.text = (const char *)text.data, .location = {.file = path}};
    return shader_source_index(source, reader->arena) ? source : NULL;
}

static const void *load(const Value *value, Purpose purpose) {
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
    default:
        return assets_image(reader->assets, path, purpose == FOR_COLOR_IMAGE, from);
    }
}

static const void *load_once(const Value *value, Purpose purpose) {
    Reader *reader = value->reader;
    const char *key =
        arena_printf(&reader->scratch, "%d%s", (int)purpose, value->json->valuestring);
    if (!key) {
        return NULL;
    }
    const void **outcome = map_get_name(&reader->loaded_assets, key);
    if (!outcome) {
        outcome = ARENA_NEW(&reader->scratch, const void *);
        if (!outcome || !map_put_name(&reader->loaded_assets, &reader->scratch, key, outcome)) {
            return NULL;
        }
        *outcome = load(value, purpose);
    }
    return *outcome;
}

const Image *image_at(const Value *path, bool srgb) {
    return load_once(path, srgb ? FOR_COLOR_IMAGE : FOR_DATA_IMAGE);
}

const Model *model_at(const Value *path) {
    return load_once(path, FOR_MODEL);
}

const ShaderSource *shader_at(const Value *path) {
    return load_once(path, FOR_SHADER);
}
