// A custom material's GLSL and its properties.
#include "load/format/asset_paths.h"
#include "load/format/format.h"

static bool store_shader_file(const Value *value, void *out) {
    const ShaderSource *source = shader_at(value);
    if (source) {
        *(ShaderSource *)out = *source;
    }
    return source != NULL;
}

const Type shader_file_type = {KIND_PATH, .store = store_shader_file};

static bool finish_shader_text(const Value *value, void *out) {
    Arena *arena = value->reader->arena;
    Text text = {0};
    text_append(&text, cJSON_IsString(value->json) ? value->json->valuestring : "");
    for (Value line = value_first(value); line.json; value_advance(&line)) {
        text_printf(&text, "%s\n", cJSON_IsString(line.json) ? line.json->valuestring : "");
    }
    ShaderSource *source = out;
    *source = (ShaderSource){.text = text.failed ? NULL : arena_strdup(arena, text_string(&text)),
                             .location = value_locate(value, arena)};
    text_free(&text);
    return source->text && shader_source_index(source, arena);
}

static const Type line_type = {KIND_STRING, .store = store_nothing};
const Type shader_text_type = {KIND_LIST, .noun = "a string or a list of lines", .item = &line_type,
                               .takes_bare_item = true, .finish = finish_shader_text};

const Type shader_vector_type = {KIND_VECTOR, .min_count = 2, .max_count = 4};

static void *enter_as(ValueType type, Property *property) {
    property->type = type;
    if (type == VALUE_TEXTURE) {
        property->texture = texture_default();
    }
    return &property->vector; // where every member of the union starts
}

static void *enter_float(const Value *value, void *property) {
    (void)value;
    return enter_as(VALUE_FLOAT, property);
}

static void *enter_vector(const Value *value, void *property) {
    (void)value;
    return enter_as(VALUE_VECTOR, property);
}

static void *enter_matrix(const Value *value, void *property) {
    (void)value;
    return enter_as(VALUE_MATRIX, property);
}

static void *enter_texture(const Value *value, void *property) {
    (void)value;
    return enter_as(VALUE_TEXTURE, property);
}

static void *enter_property(const Value *value, void *out) {
    Material *material = out;
    Property *property = require_identifier(value, value->key)
                             ? LIST_PUSH(value->reader->arena, material->properties)
                             : NULL;
    if (property) {
        property->name = value->key;
    }
    return property;
}

static const Type float_form = {KIND_ALIAS, .item = &number_type, .enter = enter_float};
static const Type vector_form = {KIND_ALIAS, .item = &shader_vector_type, .enter = enter_vector};
static const Type matrix_form = {KIND_ALIAS, .item = &matrix_type, .enter = enter_matrix};
static const Type color_form = {KIND_ALIAS, .item = &color_type, .enter = enter_vector};
static const Type texture_form = {KIND_ALIAS, .item = &color_texture_type, .enter = enter_texture};
static const Type property_type = {
    KIND_CHOICE, .noun = "a number, 2 to 4 numbers, 16 numbers, \"#rrggbb\" or a texture",
    FORMS(&float_form, &vector_form, &matrix_form, &color_form, &texture_form),
    .enter = enter_property};

const Type properties_type = {KIND_TABLE, .noun = "{name: value}", .item = &property_type,
                              .max_count = LIMIT_PROPERTIES};
