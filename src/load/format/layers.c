// Layers: their names, and the keys that refer to them.
#include "load/format/format.h"

#include <string.h>

static const char *const builtin_layers[LAYER_COUNT] = {
    [0] = "Default", [1] = "TransparentFX", [2] = "Ignore Raycast", [4] = "Water", [5] = "UI"};

void name_builtin_layers(Scene *scene) {
    memcpy(scene->layers, builtin_layers, sizeof builtin_layers);
}

// The scene's own use of a built-in name wins.
static bool name_layer(const char **layers, size_t layer, const char *name) {
    for (size_t i = 0; i < LAYER_COUNT; i++) {
        if (layers[i] && layers[i] == builtin_layers[i] && strcmp(layers[i], name) == 0) {
            layers[i] = NULL;
        }
    }
    layers[layer] = name;
    return true;
}

static bool store_listed_name(const Value *value, void *layers) {
    return !*value->as.string || name_layer(layers, value->index, value->as.string);
}

static bool store_numbered_name(const Value *value, void *out) {
    const char **layers = out;
    const int32_t layer = value->as.integer;
    if (layers[layer] && layers[layer] != builtin_layers[layer]) {
        return fault(value, DIAG_DUPLICATE_NAME, "layer %d is already \"%s\"; pick another number",
                     layer, layers[layer]);
    }
    return name_layer(layers, (size_t)layer, value->key);
}

static const Type listed_name = {KIND_STRING, .store = store_listed_name};
static const Type listed_layer = {KIND_CHOICE, FORMS(&listed_name, &null_type)};
static const Type name_list = {KIND_LIST, .noun = "a list of names", .item = &listed_layer,
                               .max_count = LAYER_COUNT};
static const Type numbered_name = {KIND_INTEGER, FROM_TO(0, LAYER_COUNT - 1),
                                   .store = store_numbered_name};
static const Type name_table = {KIND_TABLE, .noun = "{name: number}", .item = &numbered_name,
                                .max_count = LAYER_COUNT};
const Type layer_names_type = {KIND_CHOICE, FORMS(&name_table, &name_list)};

static bool store_layer_by_name(const Value *value, void *out) {
    Suggestion nearest = {.typed = value->as.string};
    const char *const *layers = value->reader->scene->layers;
    for (int32_t layer = 0; layer < LAYER_COUNT; layer++) {
        if (layers[layer] && strcmp(layers[layer], nearest.typed) == 0) {
            *(int32_t *)out = layer;
            return true;
        }
    }
    for (int32_t layer = 0; layer < LAYER_COUNT; layer++) {
        reader_consider(value->reader, &nearest, layers[layer]);
    }
    return !key_in_doubt(value_root(value), "layers") &&
           fault(value, DIAG_UNKNOWN_REFERENCE, "no layer named \"%s\"%s", nearest.typed,
                 did_you_mean(value->reader, &nearest, "; give it a number in \"layers\""));
}

static const Type layer_number = {KIND_INTEGER, FROM_TO(0, LAYER_COUNT - 1)};
static const Type layer_name = {KIND_STRING, .noun = "a layer's name",
                                .store = store_layer_by_name};
const Type layer_type = {KIND_CHOICE, .name = "layer", FORMS(&layer_number, &layer_name),
                         .help = "A layer's number, or its name."};

static bool store_mask_member(const Value *value, void *mask) {
    int32_t layer = 0;
    const bool valid = read_value(value, &layer_type, &layer);
    *(LayerMask *)mask |= 1U << layer;
    return valid;
}

static bool store_whole_mask(const Value *value, void *mask) {
    *(LayerMask *)mask = value->as.integer == 0 ? UINT32_MAX : 0;
    return true;
}

static const Type mask_member = {KIND_ALIAS, .item = &layer_type, .store = store_mask_member};
static const Type mask_list = {KIND_LIST, .noun = "a list of layers", .item = &mask_member};
static const Type whole_mask = {KIND_WORD, WORDS("everything", "nothing"),
                                .store = store_whole_mask};
const Type layer_mask_type = {KIND_CHOICE, .name = "layer_mask", FORMS(&whole_mask, &mask_list),
                              .help = "`everything`, `nothing`, or a list of layers."};

static bool store_layer_bit(const Value *value, void *mask) {
    *(LayerMask *)mask |= 1U << value->as.integer;
    return true;
}

static const Type layer_bit = {KIND_INTEGER, FROM_TO(0, LAYER_COUNT - 1), .store = store_layer_bit};
static const Type bit_list = {KIND_LIST, .noun = "a list of numbers", .item = &layer_bit};
const Type rendering_layers_type = {KIND_CHOICE, FORMS(&whole_mask, &bit_list)};
