#include "load/unity/convert/lighting/lighting_data.h"

#include "load/unity/convert/materials/textures.h"

static const FieldTable lightmap_settings_fields = {
    .name = "LightmapSettings",
    .read = "m_GIWorkflowMode, m_LightingDataAsset, m_LightmapSnapshot, m_LightingSettings, "
            "m_LightmapEditorSettings",
    // These steer baking, whose results are read.
    .no_effect = "m_GISettings, m_UseShadowmask, m_ShadowMaskMode, m_BakeOnSceneLoad, "
                 "m_RuntimeCPUUsage, m_LightmapsMode, "
                 "m_BakedColorSpace, m_UseDualLightmapsInForward",
    UNSUPPORTED({"m_Lightmaps", .harmless = "0", .instead = "lit in real time"},
                {"m_LightProbes", .harmless = "0", .instead = "lit in real time"})};

static const Entity *find_lightmap_settings(const Import *import) {
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        if ((*entity)->class_id == CLASS_LIGHTMAP_SETTINGS) {
            return *entity;
        }
    }
    return NULL;
}

// Maps each object that the list at `ids` names to the item beside it in the list at `values`.
static void index_by_entity(Import *import, Map *map, const Scope *scope, const Field *ids,
                            const Field *values) {
    int64_t index = 0;
    FIELD_EACH (id, ids) {
        const Entity *entity =
            entity_find(scope, field_int(id, "targetObject", 0), field_int(id, "targetPrefab", 0));
        const Field *value = field_item(values, index++);
        if (entity && value) {
            map_put(map, import_arena(import), &entity, sizeof entity, (void *)value);
        }
    }
}

static void read_asset(Import *import, LightingData *data, const Scope *scope) {
    const Field *fields = data->fields;
    const Field *cubemaps = field_get(fields, "m_BakedReflectionProbeCubemaps");
    const Field *probes = field_get(fields, "m_BakedReflectionProbes");
    data->state = BAKE_READ;
    data->probes = light_probes_read(
        project_fields(&import->project, field_get(fields, "m_LightProbes")), import_arena(import));
    index_by_entity(import, &data->renderers, scope,
                    field_get(fields, "m_LightmappedRendererDataIDs"),
                    field_get(fields, "m_LightmappedRendererData"));
    index_by_entity(import, &data->cubemaps, scope, probes, cubemaps);
    // The sky's cubemap follows those of the probes.
    data->default_reflection = field_item(cubemaps, probes ? probes->count : 0);
    if (field_item(field_get(fields, "m_EnlightenSceneMapping.m_Renderers"), 0)) {
        project_gap(&import->project, fields, NULL, "real-time global illumination",
                    "with ambient and baked light alone");
    }
}

static void read_lighting_data(Import *import, LightingData *data) {
    enum { WORKFLOW_AUTO, MIXED_SUBTRACTIVE = 1, MIXED_SHADOWMASK = 2 };
    const Entity *settings = find_lightmap_settings(import);
    if (!settings) {
        data->state = BAKE_UNAVAILABLE;
        return;
    }
    Project *project = &import->project;
    const Field *fields = &settings->fields;
    const Field *reference = field_either(fields, "m_LightingDataAsset", "m_LightmapSnapshot");
    project_audit(project, &lightmap_settings_fields, fields, NULL);
    data->is_default = reference_has_guid(reference, GUID_BUILTIN_EXTRA);
    if (reference_id(reference) == 0 || data->is_default) {
        const bool automatic = field_int(fields, "m_GIWorkflowMode", 1) == WORKFLOW_AUTO;
        data->state = automatic ? BAKE_UNAVAILABLE : BAKE_NEVER;
        return;
    }
    const Record *record = project_record(project, reference);
    if (!record || record->class_id != CLASS_LIGHTING_DATA) {
        data->state = BAKE_UNAVAILABLE;
        return;
    }
    data->fields = &record->fields;
    read_asset(import, data, settings->scope);
    const Field *own_settings = project_fields(project, field_get(fields, "m_LightingSettings"));
    const Field *baking =
        own_settings ? own_settings : field_get(fields, "m_LightmapEditorSettings");
    data->subtractive = field_int(baking, "m_MixedBakeMode", 0) == MIXED_SUBTRACTIVE;
    data->shadowmask = field_int(baking, "m_MixedBakeMode", 0) == MIXED_SHADOWMASK;
}

const LightingData *lighting_data(Import *import) {
    static const LightingData none = {.state = BAKE_NEVER};
    typedef struct State {
        bool read;
        LightingData data;
    } State;
    State *state = import_state(import, &lightmap_settings_fields, sizeof(State));
    if (!state) {
        return &none;
    }
    if (!state->read) {
        state->read = true;
        read_lighting_data(import, &state->data);
    }
    return &state->data;
}

bool lights_objects(const LightingData *data) {
    return data->probes.probes.count > 0 || field_item(field_get(data->fields, "m_Lightmaps"), 0);
}

void put_harmonics(Entry entry, const char *key, const vec3s harmonics[HARMONIC_COUNT]) {
    cJSON *list = entry_locate(entry, json_add_list(entry.document, entry.json, key), "");
    for (int i = 0; i < HARMONIC_COUNT; i++) {
        json_add_floats(entry.document, list, NULL, harmonics[i].raw, 3);
    }
}

static bool is_flat_image(const TextureUse *texture) {
    return texture->path && !texture->cube;
}

// An object that does not get its lightmap is left with no baked lighting, so baked lights shine on
// it.
static void put_lightmap(Import *import, Entry object, const Entity *renderer, const Field *placing,
                         const Field *maps, BakedMesh mesh) {
    const char *stand_in = "lit in real time, with ambient light and no bounce";
    if (!mesh.has_lightmap_uvs) {
        project_gap(&import->project, &renderer->fields, renderer->owner->name,
                    "a lightmap on UVs that Unity generated", stand_in);
        return;
    }
    const TextureUse light = texture_resolve(import, field_get(maps, "m_Lightmap"), true);
    if (!is_flat_image(&light)) {
        project_gap(&import->project, &renderer->fields, renderer->owner->name,
                    "a lightmap that cannot be read", stand_in);
        return;
    }
    const Entry baked = entry_child(object, "baked_lighting", &renderer->fields);
    const vec4s place = field_vec4(placing, "lightmapST", VEC4(1, 1, 0, 0));
    put_texture(baked, "lightmap", &light, VEC4(place.z, place.w, place.x, place.y));
    const TextureUse direction = texture_resolve(import, field_get(maps, "m_DirLightmap"), false);
    if (is_flat_image(&direction)) {
        put_texture(baked, "lightmap_direction", &direction, WINDOW_WHOLE);
    }
}

static void put_light_probe(Entry baked, const LightingData *data, const Entity *renderer,
                            vec3s center) {
    const Field *fields = &renderer->fields;
    if (data->probes.probes.count == 0 ||
        field_int(field_either(fields, "m_LightProbeUsage", "m_UseLightProbes"), "", 1) == 0) {
        return;
    }
    const Entity *anchor =
        entity_follow(renderer, field_either(fields, "m_ProbeAnchor", "m_LightProbeAnchor"));
    vec3s harmonics[HARMONIC_COUNT];
    light_probes_blend(&data->probes,
                       anchor && anchor->owner ? anchor->owner->world.position : center, harmonics);
    put_harmonics(baked, "light_probe", harmonics);
}

void put_baked_lighting(Import *import, Entry object, const Entity *renderer, BakedMesh mesh) {
    const LightingData *data = lighting_data(import);
    if (!lights_objects(data)) {
        return;
    }
    const Field *placing = map_get(&data->renderers, &renderer, sizeof renderer);
    const Field *maps =
        field_item(field_get(data->fields, "m_Lightmaps"), field_int(placing, "lightmapIndex", -1));
    if (maps) {
        put_lightmap(import, object, renderer, placing, maps, mesh);
    } else {
        put_light_probe(entry_child(object, "baked_lighting", &renderer->fields), data, renderer,
                        mesh.center);
    }
}
