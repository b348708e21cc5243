#include "load/unity/convert/meshes/terrain_material.h"

#include "load/unity/convert/materials/material_keys.h"
#include "load/unity/convert/materials/materials.h"
#include "load/unity/project/material_asset.h"
#include "scene/material.h"

#include <string.h>

// A layer's m_SmoothnessSource. The alpha is its texture's, if that has one.
enum { SMOOTHNESS_TIMES_ALPHA, SMOOTHNESS_ALPHA, SMOOTHNESS_CONSTANT };

static const FieldTable layer_fields = {
    .name = "TerrainLayer",
    .read = "m_DiffuseTexture, m_NormalMapTexture, m_TileSize, m_TileOffset, m_Metallic, "
            "m_Smoothness, m_NormalScale, m_DiffuseRemap*, m_MaskMapTexture, m_MaskMapRemap*, "
            "m_SmoothnessSource",
    .no_effect = "m_Specular"};

static bool is_stock_material(const Field *reference) {
    return reference_id(reference) == 0 || reference_has_guid(reference, GUID_BUILTIN_EXTRA) ||
           reference_has_guid(reference, "594ea882c5a793440b60ff72d896021e"); // URP's TerrainLit
}

// Where a layer's textures lie on a terrain of this size. Before 2018.3 a terrain held its layers
// itself, under other names.
static vec4s layer_window(const Field *fields, vec3s size) {
    const vec2s tile = field_vec2(field_either(fields, "m_TileSize", "tileSize"), "", VEC2(1, 1));
    const vec2s offset =
        field_vec2(field_either(fields, "m_TileOffset", "tileOffset"), "", VEC2(0, 0));
    const vec2s per_metre = VEC2(tile.x != 0 ? 1 / tile.x : 0, tile.y != 0 ? 1 / tile.y : 0);
    return VEC4(offset.x * per_metre.x, offset.y * per_metre.y, size.x * per_metre.x,
                size.z * per_metre.y);
}

static void put_layer_keys(Import *import, Entry entry, vec3s size) {
    const Field *fields = entry.fields;
    const vec4s window = layer_window(fields, size);
    const Field *diffuse = field_either(fields, "m_DiffuseTexture", "texture");
    TextureUse texture = texture_resolve(import, diffuse, true);
    TextureUse normals =
        texture_resolve(import, field_either(fields, "m_NormalMapTexture", "normalMap"), false);
    const int64_t source = field_int(fields, "m_SmoothnessSource", SMOOTHNESS_ALPHA);
    if (source == SMOOTHNESS_CONSTANT) {
        texture.options.alpha_source = ALPHA_NONE;
    }
    force_anisotropy(&texture.sampling);
    normals.sampling.anisotropy = 1; // a splat filters only its colours so
    put_texture(entry, "texture", &texture, window);
    put_texture(entry, "normal_map", &normals, window);
    if (texture_found(&normals)) {
        copy_number(entry, "normal_scale", "m_NormalScale", 1, INTERVAL_ANY);
    }
    if (import->settings.kind == KIND_URP && texture_found(&texture)) {
        const vec4s tint = glms_vec4_sub(field_vec4(fields, "m_DiffuseRemapMax", COLOR_WHITE),
                                         field_vec4(fields, "m_DiffuseRemapMin", glms_vec4_zero()));
        put_color(entry, "color", "m_DiffuseRemapMax",
                  color_convert(glms_vec4(glms_vec3_clamp(glms_vec3(tint), 0, 1), 1),
                                import->settings.color_space, COLOR_SPACE_GAMMA),
                  COLOR_WHITE);
    } else if (!texture_found(&texture)) {
        put_color(entry, "color", "", VEC4(0.5f, 0.5f, 0.5f, 1), COLOR_WHITE);
    }
    const float metallic =
        field_float(field_either(fields, "m_Metallic", "specularMetallic.w"), "", 0);
    const float smoothness = field_float(field_either(fields, "m_Smoothness", "smoothness"), "", 0);
    put_number(entry, "metallic", "", interval_clamp(INTERVAL_UNIT, metallic), 0);
    const bool alpha_alone = texture.has_alpha && source == SMOOTHNESS_ALPHA;
    put_number(entry, "smoothness", "", alpha_alone ? 1 : interval_clamp(INTERVAL_UNIT, smoothness),
               NAN);
}

// Of the pipelines that are drawn, only URP's terrain shader reads these.
static void put_mask_keys(Import *import, Entry entry, vec3s size, int64_t index, size_t count) {
    const Field *fields = entry.fields;
    const Field *reference = field_get(fields, "m_MaskMapTexture");
    const vec4s least = field_vec4(fields, "m_MaskMapRemapMin", glms_vec4_zero());
    const vec4s most = field_vec4(fields, "m_MaskMapRemapMax", glms_vec4_one());
    if (index >= SPLAT_LAYERS_PER_MAP) {
        if (reference_id(reference) != 0 || most.y != 1) {
            project_gap(&import->project, reference, field_text(fields, "m_Name", NULL),
                        "a mask map on a terrain's layer after the fourth", "left out");
        }
        return;
    }
    TextureUse mask = texture_resolve(import, reference, false);
    mask.sampling.anisotropy = 1;
    put_texture(entry, "mask_map", &mask, layer_window(fields, size));
    put_floats(entry, "mask_min", "m_MaskMapRemapMin", least.raw, glms_vec4_zero().raw, 4);
    put_floats(entry, "mask_max", "m_MaskMapRemapMax", most.raw, glms_vec4_one().raw, 4);
    const bool dense = field_float(fields, "m_DiffuseRemapMin.w", 0) > 0;
    put_flag(entry, "alpha_is_density", "m_DiffuseRemapMin", dense && count <= SPLAT_LAYERS_PER_MAP,
             false);
}

static void put_height_blend(Import *import, Entry splat, const Field *terrain) {
    const Field *reference = field_get(terrain, "m_MaterialTemplate");
    if (is_stock_material(reference)) {
        return;
    }
    const MaterialAsset material =
        material_asset_read(&import->project, project_fields(&import->project, reference));
    if (material_has_keyword(&material, "_TERRAIN_BLEND_HEIGHT")) {
        put_number(
            splat, "height_transition", "",
            interval_clamp(INTERVAL_POSITIVE, material_float(&material, "_HeightTransition", 0)),
            0);
    }
}

// The centres of a control map's outer texels lie on the terrain's edges.
static void add_control_map(Entry splat, const TextureUse *map) {
    const vec2s texel = glms_vec2_div(VEC2(1, 1), map->size);
    const char *key = "control_map";
    put_texture(splat, key, map, VEC4(texel.x / 2, texel.y / 2, 1 - texel.x, 1 - texel.y));
    json_add(splat.document, json_list_at(splat.document, splat.json, "control_maps"), NULL,
             cJSON_DetachItemFromObjectCaseSensitive(splat.json, key));
}

static const Field *layer_at(Import *import, const Field *layers, int64_t index) {
    const Field *layer = field_item(layers, index);
    if (field_is_reference(layer)) {
        layer = project_fields(&import->project, layer);
        project_audit(&import->project, &layer_fields, layer, field_text(layer, "m_Name", NULL));
    }
    return layer;
}

// A lone layer needs no mixing, and without a mask it has the same keys as a plain material.
static void put_layers(Import *import, Entry material, const Field *database, const Field *layers,
                       vec3s size) {
    const bool urp = import->settings.kind == KIND_URP;
    const Field *first_mask = field_get(layer_at(import, layers, 0), "m_MaskMapTexture");
    const bool mixed = layers->count > 1 || (urp && reference_id(first_mask) != 0);
    for (int64_t i = 0; mixed && i < LIMIT_SPLAT_LAYERS && field_item(layers, i); i++) {
        if (i % SPLAT_LAYERS_PER_MAP == 0) {
            const Field *maps = field_get(database, "m_AlphaTextures");
            const TextureUse map =
                texture_resolve(import, field_item(maps, i / SPLAT_LAYERS_PER_MAP), false);
            if (!map.path) {
                break;
            }
            add_control_map(entry_child(material, "splat", database), &map);
        }
        const Entry splat = entry_child(material, "splat", database);
        const Entry layer = entry_append(splat, "layers", layer_at(import, layers, i));
        put_layer_keys(import, layer, size);
        if (urp) {
            put_mask_keys(import, layer, size, i, layers->count);
        }
    }
    if (!entry_has(material, "splat")) {
        put_layer_keys(import, entry_from(material, layer_at(import, layers, 0)), size);
    } else if (urp && layers->count <= SPLAT_LAYERS_PER_MAP) {
        put_height_blend(import, entry_child(material, "splat", database), material.fields);
    }
    if (field_item(layers, LIMIT_SPLAT_LAYERS)) {
        project_gap(&import->project, NULL, NULL, "a terrain's layers after the eighth",
                    "left out");
    }
}

// Whether the terrain's material is one of those that draw its layers.
static bool uses_terrain_shader(Import *import, const Field *terrain) {
    const int64_t custom = 3;
    const Field *reference = field_get(terrain, "m_MaterialTemplate");
    if (field_int(terrain, "m_MaterialType", custom) != custom || is_stock_material(reference)) {
        return true;
    }
    const Field *material = project_fields(&import->project, reference);
    FIELD_EACH (slot, field_get(material, "m_SavedProperties.m_TexEnvs")) {
        if (field_get(slot, "_Control") ||
            strcmp(field_text(slot, "first.name", ""), "_Control") == 0) {
            return true;
        }
    }
    return !material;
}

static bool is_matte(const Field *terrain) {
    const int64_t legacy_diffuse = 1;
    const int64_t default_terrain_diffuse = 10650;
    return field_int(terrain, "m_MaterialType", 0) == legacy_diffuse ||
           reference_id(field_get(terrain, "m_MaterialTemplate")) == default_terrain_diffuse;
}

const char *import_terrain_material(Import *import, const Entity *terrain, const Field *data,
                                    vec3s size) {
    if (!uses_terrain_shader(import, &terrain->fields)) {
        return import_material(import, field_get(&terrain->fields, "m_MaterialTemplate"), false);
    }
    const Field *database = field_get(data, "m_SplatDatabase");
    const char *name = import_claim_name(import, &import->material_names, "Terrain");
    const Entry material = entry_append(import->root, "materials", &terrain->fields);
    put_text(material, "name", "", name);
    if (import->settings.kind == KIND_URP) {
        put_urp_lit_keys(import, material);
    } else if (is_matte(&terrain->fields)) {
        put_text(material, "lighting_model", "m_MaterialTemplate", "lambert");
    }
    const Field *layers = field_either(database, "m_TerrainLayers", "m_Splats");
    if (field_item(layers, 0)) {
        put_layers(import, material, database, layers, size);
    } else {
        put_number(material, "smoothness", "", 0, NAN);
    }
    return name;
}
