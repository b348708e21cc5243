#include "load/format/splat.h"

#include "load/format/lighting_types.h"

// clang-format off
static const KeySpec layer_fields[] = {
    FIELD(SplatLayer, texture, color_image_type, NULL, "The colour; its alpha scales `smoothness`. Default: white."),
    FIELD(SplatLayer, color, color_type, "\"#ffffff\"", "Multiplies `texture`."),
    FIELD(SplatLayer, normal_map, data_image_type, NULL, "Normals in tangent space, placed as `texture` is."),
    FIELD(SplatLayer, normal_scale, number_type, "1", "The strength of `normal_map`."),
    FIELD(SplatLayer, metallic, fraction_type, "0", "As a material's."),
    FIELD(SplatLayer, smoothness, fraction_type, "0", "As a material's."),
    {0},
};
// clang-format on

static const Type layer = {KIND_RECORD, .name = "splat_layer", .fields = layer_fields,
                           .help = "One kind of ground."};
static const Type layers = {KIND_LIST, ITEMS(layer, SplatLayer), .min_count = 1,
                            .max_count = LIMIT_SPLAT_LAYERS};
static const Type control_maps = {KIND_LIST, ITEMS(data_image_type, Texture), .min_count = 1,
                                  .max_count = LIMIT_SPLAT_LAYERS / SPLAT_LAYERS_PER_MAP};

// clang-format off
static const KeySpec splat_fields[] = {
    FIELD(Splat, control_maps, control_maps, REQUIRED,
          "Red, green, blue and alpha weigh four layers; the second map weighs the next four."),
    FIELD(Splat, layers, layers, REQUIRED, "Their weights are scaled to add up to 1."),
    {0},
};
// clang-format on

static bool finish_splat(const Value *value, void *out) {
    const Splat *splat = out;
    return splat->layers.count <= splat->control_maps.count * SPLAT_LAYERS_PER_MAP ||
           splat->control_maps.count == 0 || key_in_doubt(value, "control_maps") ||
           fault_at(value, "control_maps", DIAG_INVALID_VALUE,
                    "one map weighs only %d layers; add a second", SPLAT_LAYERS_PER_MAP);
}

const Type splat_type = {KIND_RECORD, .name = "splat", .fields = splat_fields,
                         .finish = finish_splat, .help = "Layers of terrain, mixed by weight."};
