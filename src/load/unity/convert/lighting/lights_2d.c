#include "load/unity/convert/lighting/lights_2d.h"

#include "base/limits.h"
#include "load/unity/convert/colors.h"
#include "load/unity/convert/sprites/sorting.h"
#include "load/unity/convert/sprites/sprite_asset.h"

#include <string.h>

// The values of m_LightType.
enum { TYPE_PARAMETRIC, TYPE_FREEFORM, TYPE_SPRITE, TYPE_POINT, TYPE_GLOBAL };
// Those of m_NormalMapQuality.
enum { QUALITY_FAST, QUALITY_ACCURATE, QUALITY_DISABLED };

// clang-format off
static const FieldTable light_fields = {
    .name = "Light 2D",
    .read = "m_LightType, m_BlendStyleIndex, m_FalloffIntensity, m_Color, m_Intensity, "
            "m_ApplyToSortingLayers, m_LightCookieSprite, m_LightOrder, m_AlphaBlendOnOverlap, "
            "m_OverlapOperation, m_PointLight*, m_ShapeLightParametric*, m_ShapeLightFalloffSize, "
            "m_ShapePath, m_NormalMap*, m_UseNormalMap, m_ShadowIntensity*, m_ShadowsEnabled, "
            "m_ShadowSoftness*",
    .no_effect = "m_ComponentVersion, m_DeprecatedPointLightCookieSprite, "
                 "m_ShadowVolume*, m_LocalBounds, m_LightVolumeIntensity, m_Vertices, m_Triangles, "
                 "m_Previous*, m_HasChanged",
    UNSUPPORTED({"m_LightVolumeEnabled", .harmless = "0", .instead = "no glow in the air"},
                {"m_LightVolumeIntensityEnabled", .harmless = "0", .instead = "no glow in the air"},
                {"m_LightVolumeOpacity", .harmless = "0", .instead = "no glow in the air"},
                {"m_ShapeLightFalloffOffset", .harmless = "0 0"})};
// clang-format on

static void put_blend_style(Import *import, Entry light, const char *name) {
    enum { ADDITIVE, MULTIPLY };
    const int64_t index = field_int(light.fields, "m_BlendStyleIndex", 0);
    const Field *renderer = settings_renderer_2d(&import->settings, &import->project);
    const Field *style = field_item(field_get(renderer, "m_LightBlendStyles"), index);
    const int64_t mode = field_int(style, "blendMode", index % 2 == 0 ? MULTIPLY : ADDITIVE);
    put_text(light, "blend_style", "m_BlendStyleIndex", mode == ADDITIVE ? "additive" : NULL);
    if ((mode != ADDITIVE && mode != MULTIPLY) || field_int(style, "maskTextureChannel", 0) != 0) {
        project_gap(&import->project, style, name, "a subtractive or masked 2D blend style",
                    "multiplied or added, with no mask");
    }
}

void put_target_layers(Import *import, Entry entry) {
    const char *path = "m_ApplyToSortingLayers";
    const Bytes ids = field_bytes(entry.fields, path, import_arena(import));
    LayerMask layers = 0;
    for (size_t at = 0; at + sizeof(int32_t) <= ids.size; at += sizeof(int32_t)) {
        int32_t id;
        memcpy(&id, ids.data + at, sizeof id);
        // A layer that has been deleted would otherwise count as Default.
        const bool exists = id == 0 || settings_sorting_layer(&import->settings, id) !=
                                           settings_sorting_layer(&import->settings, 0);
        layers |= exists ? sorting_layer_bit(import, id) : 0;
    }
    put_rendering_layers(entry, path, field_get(entry.fields, path) ? layers : 1, UINT32_MAX);
}

static void put_point_light(Entry light, const GameObject *object) {
    const Interval angles = {0, 360};
    put_pose(light, object);
    copy_number(light, "inner_radius", "m_PointLightInnerRadius", 0, INTERVAL_NOT_NEGATIVE);
    copy_number(light, "outer_radius", "m_PointLightOuterRadius", 1, INTERVAL_POSITIVE);
    copy_number(light, "inner_angle", "m_PointLightInnerAngle", 360, angles);
    copy_number(light, "outer_angle", "m_PointLightOuterAngle", 360, angles);
}

static void add_corner(Entry light, vec2s corner) {
    json_add_floats(light.document, json_list_at(light.document, light.json, "shape"), NULL,
                    corner.raw, 2);
}

// A regular polygon with a corner at the top, but for a square, which stands on a side.
static void put_polygon(Entry light) {
    const int sides = (int)interval_clamp(
        (Interval){3, 48}, field_float(light.fields, "m_ShapeLightParametricSides", 5));
    const float radius = field_float(light.fields, "m_ShapeLightParametricRadius", 1);
    const float offset = glm_rad(field_float(light.fields, "m_ShapeLightParametricAngleOffset", 0));
    const float first = offset + (sides == 4 ? GLM_PI_4f : GLM_PI_2f);
    for (int i = 0; i < sides; i++) {
        const float angle = first + 2 * GLM_PIf * (float)i / (float)sides;
        add_corner(light, VEC2(radius * cosf(angle), radius * sinf(angle)));
    }
}

// False when there is no shape to light.
static bool put_shape_light(Import *import, Entry light, const GameObject *object,
                            bool parametric) {
    const Field *path = field_get(light.fields, "m_ShapePath");
    if (parametric) {
        put_polygon(light);
    } else if (!path || path->count < 3) {
        return false;
    } else if (path->count > LIMIT_LIGHT_2D_POINTS) {
        project_gap(&import->project, path, object->name, "a 2D light with too many corners",
                    "left out");
        return false;
    }
    FIELD_EACH (corner, parametric ? NULL : path) {
        add_corner(light, field_vec2(corner, "", VEC2(0, 0)));
    }
    put_text(light, "type", "m_LightType", "freeform");
    put_placement(import, light, object, transform_identity());
    copy_number(light, "falloff_size", "m_ShapeLightFalloffSize", 0.5f, INTERVAL_NOT_NEGATIVE);
    return true;
}

// False when there is no picture.
static bool put_sprite_light(Import *import, Entry light, const GameObject *object) {
    Sprite sprite = sprite_resolve(import, field_get(light.fields, "m_LightCookieSprite"));
    if (sprite.shape == SPRITE_NONE || sprite.shape == SPRITE_MISSING) {
        return false;
    }
    if (!texture_found(&sprite.texture)) {
        sprite.texture = texture_builtin("white");
    }
    Transform inner = transform_identity();
    for (int axis = 0; axis < 2; axis++) {
        inner.scale.raw[axis] = sprite.size.raw[axis] / sprite.pixels_per_unit;
        inner.position.raw[axis] = (0.5f - sprite.pivot.raw[axis]) * inner.scale.raw[axis];
    }
    put_text(light, "type", "m_LightType", "sprite");
    put_placement(import, light, object, inner);
    put_texture(light, "cookie", &sprite.texture, sprite.window);
    return true;
}

// URP gives these shaders the saved numbers as they are, in either colour space.
static void put_light_color(const Import *import, Entry light) {
    const float intensity = fmaxf(field_float(light.fields, "m_Intensity", 1), 0);
    const vec4s saved =
        glms_vec4_maxv(field_color(light.fields, "m_Color", COLOR_WHITE), glms_vec4_zero());
    put_bright_color(import, light, (ColorKeys){"color", "intensity", "m_Color", COLOR_WHITE},
                     glms_vec4(glms_vec3_scale(glms_vec3(saved), intensity), saved.w));
}

// Earlier versions have a switch beside the quality.
static int64_t normal_quality(const Field *fields) {
    const int64_t older = field_flag(fields, "m_UseNormalMap", false)
                              ? field_int(fields, "m_PointLightQuality", QUALITY_ACCURATE)
                              : QUALITY_DISABLED;
    const bool global = field_int(fields, "m_LightType", TYPE_POINT) == TYPE_GLOBAL;
    return global ? QUALITY_DISABLED : field_int(fields, "m_NormalMapQuality", older);
}

static float shadow_intensity(const Field *fields) {
    const bool enabled =
        field_flag(field_either(fields, "m_ShadowsEnabled", "m_ShadowIntensityEnabled"), "", true);
    const bool global = field_int(fields, "m_LightType", TYPE_POINT) == TYPE_GLOBAL;
    const float intensity = field_float(fields, "m_ShadowIntensity", 0);
    return enabled && !global ? interval_clamp(INTERVAL_UNIT, intensity) : 0;
}

Lights2dNeeds lights_2d_needs(Import *import) {
    struct {
        bool sought;
        Lights2dNeeds needs;
    } *state = import_state(import, &light_fields, sizeof *state);
    if (!state || state->sought || !import->settings.lights_2d) {
        return state ? state->needs : (Lights2dNeeds){0};
    }
    state->sought = true;
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        const Field *fields = &(*entity)->fields;
        if (component_script(*entity) == SCRIPT_LIGHT_2D && component_runs(*entity)) {
            const bool shadows = shadow_intensity(fields) > 0;
            state->needs.normals |= normal_quality(fields) != QUALITY_DISABLED;
            state->needs.shadows |= shadows;
            state->needs.soft_shadows |= shadows && field_float(fields, "m_ShadowSoftness", 0) > 0;
        }
    }
    return state->needs;
}

static void put_shading(Import *import, Entry light, const char *name) {
    const int64_t quality = normal_quality(light.fields);
    const Field *distance =
        field_either(light.fields, "m_NormalMapDistance", "m_PointLightDistance");
    put_number(light, "shadow_intensity", "m_ShadowIntensity", shadow_intensity(light.fields), 0);
    if (quality != QUALITY_DISABLED) {
        put_number(light, "normal_map_distance", "m_NormalMapDistance",
                   interval_clamp(INTERVAL_POSITIVE, field_float(distance, "", 3)), 0);
    }
    if (quality == QUALITY_FAST) {
        project_gap(&import->project, light.fields, name, "a 2D light's Fast normal maps",
                    "as Accurate");
    }
}

static void import_light_2d(Import *import, const Entity *component) {
    const GameObject *object = component->owner;
    if (!import->settings.lights_2d) {
        return; // no other pipeline draws them
    }
    const Entry light = entry_append(import->root, "lights_2d", &component->fields);
    const int64_t type = field_int(light.fields, "m_LightType", TYPE_POINT);
    put_text(light, "name", "", *object->name ? object->name : NULL);
    bool shines = true;
    if (type == TYPE_GLOBAL) {
        put_text(light, "type", "m_LightType", "global");
    } else if (type == TYPE_SPRITE) {
        shines = put_sprite_light(import, light, object);
    } else if (type == TYPE_PARAMETRIC || type == TYPE_FREEFORM) {
        shines = put_shape_light(import, light, object, type == TYPE_PARAMETRIC);
    } else {
        put_point_light(light, object);
    }
    if (!shines) {
        entry_discard(import->root, "lights_2d", light);
        return;
    }
    put_light_color(import, light);
    put_blend_style(import, light, object->name);
    put_target_layers(import, light);
    put_shading(import, light, object->name);
    copy_number(light, "falloff_intensity", "m_FalloffIntensity", 0.5f, INTERVAL_UNIT);
    put_number(light, "light_order", "m_LightOrder",
               floorf(interval_clamp(INTERVAL_ANY, field_float(light.fields, "m_LightOrder", 0))),
               0);
    const bool covers = field_flag(light.fields, "m_OverlapOperation",
                                   field_flag(light.fields, "m_AlphaBlendOnOverlap", false));
    put_text(light, "overlap", "m_OverlapOperation", covers ? "alpha_blend" : NULL);
}

const ComponentType light_2d_components[] = {
    {&light_fields, .script = SCRIPT_LIGHT_2D, .convert = import_light_2d}, {0}};
