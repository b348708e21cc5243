#include "load/unity/convert/settings.h"

#include "load/unity/convert/pipeline_fields.h"
#include "load/unity/graph/scripts.h"

#include <stdlib.h>
#include <string.h>

static PipelineKind guess_pipeline(const Hierarchy *hierarchy, PipelineKind otherwise) {
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        if (component_script(*entity) == SCRIPT_CAMERA_DATA) {
            return KIND_URP;
        }
    }
    return otherwise;
}

// Whether the component's script sets the render pipeline in the editor too.
static bool sets_pipeline_in_editor(Project *project, const Entity *component) {
    const Asset *script = project_asset(project, field_get(&component->fields, "m_Script"));
    const char *source =
        script && script->path ? project_optional_text(project, script->path) : NULL;
    return source && strstr(source, "enderPipeline") &&
           (strstr(source, "ExecuteAlways") || strstr(source, "ExecuteInEditMode"));
}

// The reference to a script's only field that is named as a pipeline; or NULL.
static const Field *held_pipeline(const Entity *component) {
    const Field *found = NULL;
    FIELD_EACH (field, &component->fields) {
        if (*reference_guid(field) && strcasestr(field->key, "pipeline")) {
            if (found) {
                return NULL;
            }
            found = field;
        }
    }
    return found;
}

// Sample scenes often carry a script that switches to their own URP asset. It is followed when it
// runs in the editor, or when the project names no pipeline.
static const Field *scripted_pipeline(Project *project, const Hierarchy *hierarchy,
                                      bool has_pipeline) {
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        const bool runs = (*entity)->class_id == CLASS_SCRIPT && component_runs(*entity);
        const Field *reference = runs ? held_pipeline(*entity) : NULL;
        if (reference && (!has_pipeline || sets_pipeline_in_editor(project, *entity)) &&
            script_of(project_fields(project, reference)) == SCRIPT_URP_ASSET) {
            project_gap(project, reference, (*entity)->owner->name,
                        "a script that holds a pipeline asset", "taken to switch to it");
            return reference;
        }
    }
    return NULL;
}

static void detect_pipeline(Settings *settings, Project *project, const Hierarchy *hierarchy,
                            const Field *quality) {
    const Field *reference = field_get(quality, "customRenderPipeline");
    // Unity takes a reference to a deleted asset for none.
    const Asset *level_asset = project_asset(project, reference);
    const Field *fallback = field_get(settings->graphics, "m_CustomRenderPipeline");
    const bool deleted = level_asset && !level_asset->path && project_fields(project, fallback);
    if (reference_id(reference) == 0 || deleted) {
        reference = fallback;
        const Field *scripted = scripted_pipeline(project, hierarchy, reference_id(reference) != 0);
        reference = scripted ? scripted : reference;
    }
    const Field *asset = project_fields(project, reference);
    const bool has_pipeline = reference_id(reference) != 0;
    if (field_get(asset, "m_AttenuationTexture") && !field_get(asset, "k_AssetVersion")) {
        settings->lightweight_asset = asset;
    } else if (asset) {
        const Script script = script_of(asset);
        settings->kind = script == SCRIPT_URP_ASSET    ? KIND_URP
                         : script == SCRIPT_HDRP_ASSET ? KIND_HDRP
                                                       : KIND_CUSTOM;
        settings->urp_asset = settings->kind == KIND_URP ? asset : NULL;
    } else if (has_pipeline || !settings->graphics) {
        settings->kind = guess_pipeline(hierarchy, has_pipeline ? KIND_CUSTOM : KIND_BUILTIN);
        omit(&project->omissions, OMIT_SETTINGS, NULL);
    }
    if (settings->kind == KIND_HDRP || settings->kind == KIND_CUSTOM) {
        omit(&project->omissions, settings->kind == KIND_HDRP ? OMIT_HDRP : OMIT_CUSTOM_PIPELINE,
             NULL);
    }
}

// A project that does not say is taken to be recent.
static void read_editor_version(Settings *settings, Project *project) {
    static const char key[] = "m_EditorVersion:";
    const char *text = project_optional_text(project, "ProjectSettings/ProjectVersion.txt");
    const char *version = text ? strstr(text, key) : NULL;
    settings->editor_year = INT32_MAX;
    settings->stacks_2d = true;
    if (!version) {
        return;
    }
    char *end = NULL;
    const long year = strtol(version + strlen(key), &end, 10);
    settings->editor_year = year > 0 && year < INT32_MAX ? (int32_t)year : INT32_MAX;
    // URP's version follows the editor's, and 10 came with 2020.2.
    settings->stacks_2d =
        year > 2020 || (year == 2020 && *end == '.' && strtol(end + 1, NULL, 10) >= 2);
}

static int32_t nearest_cascades(int64_t count) {
    return count >= 3 ? 4 : count == 2 ? 2 : 1;
}

static int32_t shadow_map_side(const Field *fields, const char *path, float fallback) {
    return (int32_t)glm_clamp(field_float(fields, path, fallback), 256, 4096);
}

static void read_urp_asset(Settings *settings) {
    const Field *asset = settings->urp_asset;
    const ShadowType best =
        field_flag(asset, "m_SoftShadowsSupported", false) ? SHADOWS_SOFT : SHADOWS_HARD;
    settings->main_light =
        (LightRules){field_flag(asset, "m_MainLightRenderingMode", true),
                     field_flag(asset, "m_MainLightShadowsSupported", true) ? best : SHADOWS_NONE,
                     shadow_map_side(asset, "m_MainLightShadowmapResolution", 2048)};
    settings->other_lights = (LightRules){
        field_flag(asset, "m_AdditionalLightsRenderingMode", true),
        field_flag(asset, "m_AdditionalLightShadowsSupported", false) ? best : SHADOWS_NONE,
        shadow_map_side(asset, "m_AdditionalLightsShadowResolutionTierHigh", 1024)};
    const int64_t old_choice = field_int(asset, "m_ShadowCascades", 0); // none, two, four
    settings->cascades = nearest_cascades(
        field_int(asset, "m_ShadowCascadeCount", old_choice >= 2 ? 4 : old_choice + 1));
    settings->shadow_distance = field_float(asset, "m_ShadowDistance", 50);
    settings->shadow_bias = field_float(asset, "m_ShadowDepthBias", 1);
    settings->shadow_normal_bias = field_float(asset, "m_ShadowNormalBias", 1);
    settings->hdr = field_flag(asset, "m_SupportsHDR", true);
    settings->depth_texture = field_flag(asset, "m_RequireDepthTexture", false);
    settings->msaa = field_int(asset, "m_MSAA", 1) > 1 ? 4 : 1;
}

// The graphics settings of a desktop player at the top tier; NULL when they are Unity's defaults.
static const Field *desktop_tier(const Field *graphics) {
    FIELD_EACH (tier, field_get(graphics, "m_TierSettings")) {
        if (field_int(tier, "m_BuildTarget", 0) == 1 && field_int(tier, "m_Tier", 0) == 2 &&
            !field_flag(tier, "m_Automatic", false)) {
            return field_get(tier, "m_Settings");
        }
    }
    return field_get(graphics, "m_TierSettings_Tier3"); // saved by Unity 5.5 alone
}

static void read_quality_level(Settings *settings, const Field *quality) {
    // Other pipelines keep their shadow settings to themselves.
    const int64_t shadows = settings->kind == KIND_BUILTIN ? field_int(quality, "shadows", 2) : 2;
    const ShadowType best = shadows <= 0   ? SHADOWS_NONE
                            : shadows == 1 ? SHADOWS_HARD
                                           : SHADOWS_SOFT;
    const int32_t side = 512 << (int)glm_clamp(field_float(quality, "shadowResolution", 2), 0, 3);
    settings->main_light = (LightRules){true, best, side};
    settings->other_lights = (LightRules){true, best, side / 2};
    settings->cascades = nearest_cascades(field_int(quality, "shadowCascades", 1));
    settings->shadow_distance = field_float(quality, "shadowDistance", 50);
    settings->shadow_bias = 1;
    settings->shadow_normal_bias = 1;
    settings->msaa = field_int(quality, "antiAliasing", 0) > 1 ? 4 : 1;

    const Field *tier = desktop_tier(settings->graphics);
    const int64_t path = field_int(tier, "renderingPath",
                                   field_int(settings->graphics, "m_DefaultRenderingPath", 1));
    settings->builtin_path = path >= 2 ? PATH_DEFERRED : PATH_FORWARD;
    settings->hdr = field_flag(tier, "useHDR", true);
}

static void read_lightweight_asset(Settings *settings) {
    const Field *asset = settings->lightweight_asset;
    const float shadows = glm_clamp(field_float(asset, "m_ShadowType", 1), 0, SHADOWS_SOFT);
    settings->main_light = (LightRules){true, (ShadowType)shadows,
                                        shadow_map_side(asset, "m_ShadowAtlasResolution", 1024)};
    settings->other_lights = settings->main_light;
    settings->cascades = nearest_cascades(field_int(asset, "m_ShadowCascades", 1));
    settings->shadow_distance = field_float(asset, "m_ShadowDistance", 50);
    settings->msaa = field_int(asset, "m_MSAA", 1) > 1 ? 4 : 1;
    settings->builtin_path = PATH_FORWARD;
}

static bool has_lights_2d(const Hierarchy *hierarchy) {
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        if (component_script(*entity) == SCRIPT_LIGHT_2D && component_runs(*entity)) {
            return true;
        }
    }
    return false;
}

Settings settings_read(Project *project, const Hierarchy *hierarchy) {
    Settings settings = {.graphics = project_settings(project, "GraphicsSettings.asset"),
                         .tags = project_settings(project, "TagManager.asset")};
    const Field *levels = project_settings(project, "QualitySettings.asset");
    const Field *quality = field_item(field_get(levels, "m_QualitySettings"),
                                      field_int(levels, "m_CurrentQuality", 0));
    settings.quality = quality;
    settings.mipmap_limit_groups = field_get(levels, "m_TextureMipmapLimitGroupNames");
    read_editor_version(&settings, project);
    detect_pipeline(&settings, project, hierarchy, quality);
    if (settings.kind == KIND_URP) {
        settings.lights_2d = has_lights_2d(hierarchy);
        read_urp_asset(&settings);
    } else {
        read_quality_level(&settings, quality);
    }
    if (settings.lightweight_asset) {
        read_lightweight_asset(&settings);
    }
    settings.transparents_receive_shadows =
        settings.kind != KIND_BUILTIN &&
        field_flag(settings_renderer(&settings, project, -1), "m_ShadowTransparentReceive", true);

    const bool linear =
        field_flag(project_settings(project, "ProjectSettings.asset"), "m_ActiveColorSpace", true);
    settings.color_space = linear ? COLOR_SPACE_LINEAR : COLOR_SPACE_GAMMA;
    // URP and HDRP switch both of these on as they start, whatever was saved.
    const bool forced = settings.kind == KIND_URP || settings.kind == KIND_HDRP;
    settings.linear_intensity =
        linear && (forced || field_flag(settings.graphics, "m_LightsUseLinearIntensity", false));
    settings.color_temperature =
        settings.linear_intensity &&
        (forced || field_flag(settings.graphics, "m_LightsUseColorTemperature", false));
    audit_pipeline_settings(project, &settings);
    return settings;
}

const Field *settings_renderer(const Settings *settings, Project *project, int64_t index) {
    const Field *list = field_get(settings->urp_asset, "m_RendererDataList");
    const Field *reference = field_item(list, index);
    if (reference_id(reference) == 0) {
        reference = field_item(list, field_int(settings->urp_asset, "m_DefaultRendererIndex", 0));
    }
    return project_fields(project, reference);
}

const Field *settings_renderer_2d(const Settings *settings, Project *project) {
    const Field *renderer = settings_renderer(settings, project, -1);
    FIELD_EACH (reference, field_get(settings->urp_asset, "m_RendererDataList")) {
        if (script_of(renderer) != SCRIPT_2D_RENDERER) {
            renderer = project_fields(project, reference);
        }
    }
    return script_of(renderer) == SCRIPT_2D_RENDERER ? renderer : NULL;
}

// The layer's place in the list. Renderers save its ID signed, and the list unsigned.
static int32_t sorting_layer_index(const Field *layers, int64_t id) {
    const int32_t most = 1000;
    for (int32_t i = 0; i < most && field_item(layers, i); i++) {
        if ((uint32_t)field_int(field_item(layers, i), "uniqueID", 0) == (uint32_t)id) {
            return i;
        }
    }
    return -1;
}

int32_t settings_sorting_layer(const Settings *settings, int64_t layer_id) {
    const Field *layers = field_get(settings->tags, "m_SortingLayers");
    const int32_t index = sorting_layer_index(layers, layer_id);
    return index >= 0 ? index : max_int(sorting_layer_index(layers, 0), 0);
}

int32_t settings_order_in(const Settings *settings, int64_t layer_id, float order) {
    const int32_t orders_per_layer = 100000; // round, and more than the 65536 there are
    const int32_t layer =
        settings_sorting_layer(settings, layer_id) - settings_sorting_layer(settings, 0);
    return layer * orders_per_layer + (int32_t)glm_clamp(order, INT16_MIN, INT16_MAX);
}

int32_t settings_sorting_order(const Settings *settings, const Field *fields) {
    return settings_order_in(settings, field_int(fields, "m_SortingLayerID", 0),
                             field_float(fields, "m_SortingOrder", 0));
}
