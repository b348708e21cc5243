#include "load/unity/convert/volumes.h"

#include "load/unity/graph/scripts.h"

#include <stdlib.h>
#include <string.h>

// One override component of a profile that reaches the camera.
typedef struct Override {
    Script script;
    const Field *fields;
    float weight;
    float priority;
    size_t order;
} Override;

typedef LIST(Override) Overrides;

// Counts a component that has no counterpart, once however many cameras meet it.
static void omit_effect(Import *import, const Field *fields) {
    const char *name = field_text(fields, "m_Name", "");
    if (!import_name_of(import, fields)) {
        import_set_name(import, fields, name);
        import_omit(import, OMIT_EFFECT, name);
    }
}

// Gathering

static bool overrides_something(const Field *component) {
    FIELD_EACH (parameter, component) {
        if (field_flag(parameter, "m_OverrideState", false)) {
            return true;
        }
    }
    return false;
}

static void add_profile(Import *import, Overrides *overrides, const Field *profile, Override volume,
                        bool count_unknown) {
    FIELD_EACH (reference, field_get(project_fields(&import->project, profile), "components")) {
        volume.fields = project_fields(&import->project, reference);
        volume.script = script_of(volume.fields);
        volume.order = overrides->count;
        if (!field_flag(volume.fields, "active", true) || !overrides_something(volume.fields)) {
            continue;
        }
        if (volume.script != SCRIPT_UNKNOWN) {
            (void)LIST_ADD(import_arena(import), *overrides, volume);
        } else if (count_unknown) {
            omit_effect(import, volume.fields);
        }
    }
}

// Unity 6 has a default profile, which overrides every effect there is with neutral values.
static const Field *default_profile(Import *import) {
    static const char pipeline[] = "UnityEngine.Rendering.Universal.UniversalRenderPipeline";
    const Field *by_pipeline =
        field_get(import->settings.graphics, "m_RenderPipelineGlobalSettingsMap");
    const Field *global =
        project_fields(&import->project, field_child(by_pipeline, pipeline, strlen(pipeline)));
    FIELD_EACH (part, field_get(global, "references.RefIds")) {
        if (strcmp(field_text(part, "type.class", ""), "URPDefaultVolumeProfileSettings") == 0) {
            return field_get(part, "data.m_VolumeProfile");
        }
    }
    return NULL;
}

// Zero inside the object's box or sphere collider; infinite when it has neither.
static float distance_to_collider(const GameObject *object, vec3s point) {
    const Entity *box = object_component(object, CLASS_BOX_COLLIDER);
    const Entity *collider = box ? box : object_component(object, CLASS_SPHERE_COLLIDER);
    if (!collider) {
        return INFINITY;
    }
    const vec3s scale = glms_vec3_abs(object->world.scale);
    const vec3s center = glms_mat4_mulv3(
        object->to_world, field_vec3(&collider->fields, "m_Center", VEC3(0, 0, 0)), 1);
    const vec3s offset = glms_quat_rotatev(glms_quat_conjugate(object->world.rotation),
                                           glms_vec3_sub(point, center));
    if (!box) {
        const float radius =
            field_float(&collider->fields, "m_Radius", 0.5f) * glms_vec3_max(scale);
        return fmaxf(glms_vec3_norm(offset) - radius, 0);
    }
    const vec3s size = glms_vec3_mul(field_vec3(&box->fields, "m_Size", VEC3(1, 1, 1)), scale);
    return bounds_distance((Bounds){glms_vec3_scale(size, -0.5f), glms_vec3_scale(size, 0.5f)},
                           offset);
}

static float volume_weight(const Entity *volume, vec3s camera) {
    const float weight = interval_clamp(INTERVAL_UNIT, field_float(&volume->fields, "weight", 1));
    if (field_flag(field_either(&volume->fields, "m_IsGlobal", "isGlobal"), "", true)) {
        return weight;
    }
    const float distance = distance_to_collider(volume->owner, camera);
    const float part =
        distance > 0 ? distance / field_float(&volume->fields, "blendDistance", 0) : 0;
    return weight * interval_clamp(INTERVAL_UNIT, 1 - part * part);
}

static int by_priority(const void *a, const void *b) {
    const Override *first = a;
    const Override *second = b;
    if (first->priority != second->priority) {
        return first->priority < second->priority ? -1 : 1;
    }
    return (first->order > second->order) - (first->order < second->order);
}

static Overrides gather(Import *import, const GameObject *camera, LayerMask mask) {
    Overrides overrides = {0};
    const Override base = {.weight = 1, .priority = -INFINITY};
    add_profile(import, &overrides, default_profile(import), base, false);
    add_profile(import, &overrides, field_get(import->settings.urp_asset, "m_VolumeProfile"), base,
                true);
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        const Field *fields = &(*entity)->fields;
        if ((*entity)->class_id != CLASS_SCRIPT || script_of(fields) != SCRIPT_VOLUME ||
            !component_runs(*entity) || !layer_in_mask((*entity)->owner->layer, mask)) {
            continue;
        }
        const Override volume = {.weight = volume_weight(*entity, camera->world.position),
                                 .priority = field_float(fields, "priority", 0)};
        if (volume.weight > 0) {
            add_profile(import, &overrides, field_get(fields, "sharedProfile"), volume, true);
        }
    }
    if (overrides.count > 1) {
        qsort(overrides.items, overrides.count, sizeof(Override), by_priority);
    }
    return overrides;
}

// Blending

// One effect, as all the overrides leave it.
typedef struct Blend {
    const Overrides *overrides;
    Script script;
} Blend;

static const Field *overridden_value(const Override *override, Script script, const char *name) {
    const Field *parameter = override->script == script ? field_get(override->fields, name) : NULL;
    return field_flag(parameter, "m_OverrideState", false) ? field_get(parameter, "m_Value") : NULL;
}

// Serves numbers, which come out in x, as well as vectors and colours.
static vec4s blend_vector(Blend blend, const char *name, vec4s value) {
    LIST_EACH (const Override, override, *blend.overrides) {
        const Field *given = overridden_value(override, blend.script, name);
        vec4s target = field_vec4(given, "", field_color(given, "", value));
        target.x = field_float(given, "", target.x);
        value = override->weight < 1 ? glms_vec4_lerp(value, target, override->weight) : target;
    }
    return value;
}

static float blend_number(Blend blend, const char *name, float default_value, Interval range) {
    return interval_clamp(range, blend_vector(blend, name, VEC4(default_value, 0, 0, 0)).x);
}

// Modes do not blend: the last to be overridden stands.
static int64_t blend_mode(Blend blend) {
    int64_t mode = 0;
    LIST_EACH (const Override, override, *blend.overrides) {
        mode = field_int(overridden_value(override, blend.script, "mode"), "", mode);
    }
    return mode;
}

// Effects

static void put_blended(Entry effect, const char *key, Blend blend, const char *name,
                        float default_value, Interval range) {
    put_number(effect, key, "", blend_number(blend, name, default_value, range), default_value);
}

// Starts an effect that is off at zero intensity; its JSON is NULL then.
static Entry begin_effect(Entry post, const char *key, Blend blend, Interval range) {
    const float intensity = blend_number(blend, "intensity", 0, range);
    if (intensity == 0) {
        return (Entry){0};
    }
    const Entry effect = entry_child(post, key, post.fields);
    put_number(effect, "intensity", "", intensity, 0);
    return effect;
}

static void put_bloom(Entry post, Blend blend) {
    const Entry bloom = begin_effect(post, "bloom", blend, INTERVAL_NOT_NEGATIVE);
    if (bloom.json) {
        const float threshold = blend_number(blend, "threshold", 0.9f, (Interval){0, 1000});
        put_number(bloom, "threshold", "", srgb_to_linear(threshold), NAN);
        put_blended(bloom, "scatter", blend, "scatter", 0.7f, INTERVAL_UNIT);
        put_color(bloom, "tint", "", blend_vector(blend, "tint", COLOR_WHITE), COLOR_WHITE);
    }
}

static void put_vignette(Entry post, Blend blend) {
    const Entry vignette = begin_effect(post, "vignette", blend, INTERVAL_UNIT);
    if (vignette.json) {
        const vec4s black = VEC4(0, 0, 0, 1);
        const vec4s middle = VEC4(0.5f, 0.5f, 0, 0);
        put_color(vignette, "color", "", blend_vector(blend, "color", black), black);
        put_floats(vignette, "center", "", blend_vector(blend, "center", middle).raw, middle.raw,
                   2);
        put_blended(vignette, "smoothness", blend, "smoothness", 0.2f, (Interval){0.01f, 1});
    }
}

static void put_color_adjustments(Entry post, Blend blend) {
    const Interval percent = {-100, 100};
    const Entry effect = entry_child(post, "color_adjustments", post.fields);
    put_blended(effect, "post_exposure", blend, "postExposure", 0, (Interval){-20, 20});
    put_blended(effect, "contrast", blend, "contrast", 0, percent);
    put_color(effect, "color_filter", "", blend_vector(blend, "colorFilter", COLOR_WHITE),
              COLOR_WHITE);
    put_blended(effect, "hue_shift", blend, "hueShift", 0, (Interval){-180, 180});
    put_blended(effect, "saturation", blend, "saturation", 0, percent);
    entry_collapse(post, "color_adjustments", NULL);
}

static void put_depth_of_field(Import *import, Entry post, Blend blend) {
    enum { GAUSSIAN = 1, BOKEH };
    if (blend_mode(blend) == GAUSSIAN) {
        import_omit(import, OMIT_EFFECT, "Gaussian depth of field");
    } else if (blend_mode(blend) == BOKEH) {
        const Entry effect = entry_child(post, "depth_of_field", post.fields);
        put_blended(effect, "focus_distance", blend, "focusDistance", 10, (Interval){0.1f, 1e9f});
        put_blended(effect, "focal_length", blend, "focalLength", 50, (Interval){1, 300});
        put_blended(effect, "aperture", blend, "aperture", 5.6f, (Interval){1, 32});
    }
}

static void put_volumes(Import *import, Entry post, const GameObject *camera) {
    const Overrides overrides =
        gather(import, camera, field_mask(post.fields, "m_VolumeLayerMask", 1));
    post.fields = field_get(post.fields, "m_RenderPostProcessing");
    put_depth_of_field(import, post, (Blend){&overrides, SCRIPT_DEPTH_OF_FIELD});
    begin_effect(post, "motion_blur", (Blend){&overrides, SCRIPT_MOTION_BLUR}, INTERVAL_UNIT);
    put_bloom(post, (Blend){&overrides, SCRIPT_BLOOM});
    put_vignette(post, (Blend){&overrides, SCRIPT_VIGNETTE});
    put_color_adjustments(post, (Blend){&overrides, SCRIPT_COLOR_ADJUSTMENTS});
    const int64_t tonemapping = blend_mode((Blend){&overrides, SCRIPT_TONEMAPPING});
    put_text(post, "tonemapping", "",
             tonemapping == 1   ? "neutral"
             : tonemapping == 2 ? "aces"
                                : NULL);
}

static void put_ambient_occlusion_feature(Import *import, Entry post, const Field *renderer) {
    FIELD_EACH (reference, field_get(renderer, "m_RendererFeatures")) {
        const Field *feature = project_fields(&import->project, reference);
        if (script_of(feature) == SCRIPT_AMBIENT_OCCLUSION &&
            field_flag(feature, "m_Active", true)) {
            const Entry effect = entry_child(post, "ambient_occlusion", feature);
            const float intensity = field_float(feature, "m_Settings.Intensity", 3);
            const float radius = field_float(feature, "m_Settings.Radius", 0.035f);
            put_number(effect, "intensity", "", interval_clamp((Interval){0, 4}, intensity), NAN);
            put_number(effect, "radius", "", interval_clamp(INTERVAL_POSITIVE, radius), NAN);
        }
    }
}

void put_post_effects(Import *import, Entry camera, const GameObject *object, const Field *renderer,
                      bool overlay) {
    Entry post = entry_child(camera, "post", camera.fields);
    entry_locate(camera, post.json, "m_RenderPostProcessing");
    if (!overlay) {
        put_ambient_occlusion_feature(import, post, renderer);
    }
    // A renderer switches post-processing off by dropping its shaders.
    const Field *shaders = field_either(renderer, "postProcessData", "m_PostProcessData");
    if (field_flag(camera.fields, "m_RenderPostProcessing", false) &&
        (!shaders || reference_id(shaders) != 0)) {
        put_volumes(import, post, object);
        const int64_t antialiasing = overlay ? 0 : field_int(camera.fields, "m_Antialiasing", 0);
        put_flag(post, "fxaa", "m_Antialiasing", antialiasing > 0, false);
        if (antialiasing > 1) {
            import_omit(import, OMIT_ANTIALIASING, object->name);
        }
    }
    entry_collapse(camera, "post", NULL);
}
