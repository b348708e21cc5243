#include "load/unity/convert/objects.h"

#include "load/unity/convert/lod_groups.h"

const FieldTable renderer_fields = {
    .name = "Renderer",
    .read = "m_Materials, m_CastShadows, m_ReceiveShadows, m_MotionVectors, m_SortingLayerID, "
            "m_SortingOrder",
    .no_effect = "m_DynamicOccludee, m_StaticShadowCaster, m_RayTrac*, m_SmallMeshCulling, "
                 "m_RendererPriority, m_StaticBatchInfo, m_StaticBatchRoot, m_SubsetIndices, "
                 "m_SortingLayer, m_SelectedEditorRenderState, m_SelectedWireframeHidden, "
                 "m_ScaleInLightmap, m_ReceiveGI, m_PreserveUVs, m_IgnoreNormalsForChartDetection, "
                 "m_ImportantGI, m_StitchLightmapSeams, m_MinimumChartSize, m_AutoUVMax*, "
                 "m_LightmapParameters, m_GlobalIlluminationMeshLod, m_ForceMeshLod, "
                 "m_MeshLodSelectionBias, m_LightProbeUsage, m_UseLightProbes, "
                 "m_ReflectionProbeUsage, m_ProbeAnchor, m_LightProbeAnchor, m_Lightmap*, "
                 "m_LightProbeVolumeOverride, m_RenderingLayerMask, m_UseReflectionProbes, "
                 "m_EnlightenSystemBuildParameters, m_GIBackfaceCull",
    UNSUPPORTED({"m_MaskInteraction", .harmless = "0"})};

// In a sorting group, a renderer takes the group's layer and adds its own order to the group's.
static int32_t sorting_order(const Import *import, const Entity *renderer) {
    const Entity *group = renderer->owner->sorting_group;
    return group ? settings_sorting_order(&import->settings, &group->fields) +
                       order_in_layer(&renderer->fields)
                 : settings_sorting_order(&import->settings, &renderer->fields);
}

Entry begin_object(Import *import, const Entity *renderer, Transform inner, Bounds bounds) {
    const GameObject *object = renderer->owner;
    const Entry entry = entry_append(import->root, "objects", &renderer->fields);
    put_text(entry_from(entry, &object->entity->fields), "name", "m_Name",
             *object->name ? object->name : NULL);
    put_placement(import, entry, object, inner);
    put_layer(import, entry, object);
    put_number(entry, "sorting_order", "m_SortingOrder", sorting_order(import, renderer), 0);
    put_detail_range(entry, renderer);
    import_include(import, object, inner, bounds);
    return entry;
}

void put_shadow_settings(const Import *import, Entry object) {
    const int64_t shadows_only = 3;
    const char *path =
        field_get(object.fields, "m_ShadowCastingMode") ? "m_ShadowCastingMode" : "m_CastShadows";
    copy_flag(object, "cast_shadows", path, true);
    put_flag(object, "shadows_only", path, field_int(object.fields, path, 1) == shadows_only,
             false);
    if (import->settings.kind != KIND_URP) { // where the material decides
        copy_flag(object, "receive_shadows", "m_ReceiveShadows", true);
    }
}

bool mesh_data_from_quads(MeshData *mesh, const Quads *quads, Arena *arena) {
    static const uint32_t clockwise[] = {0, 2, 3, 0, 3, 1};
    *mesh = (MeshData){.vertex_count = quads->count * 4,
                       .positions = ARENA_ARRAY(arena, float, quads->count * 4 * 3),
                       .uvs = ARENA_ARRAY(arena, float, quads->count * 4 * 2)};
    uint32_t *indices = ARENA_ARRAY(arena, uint32_t, quads->count * 6);
    Submesh *submesh = LIST_PUSH(arena, mesh->submeshes);
    if (!mesh->positions || !mesh->uvs || !indices || !submesh) {
        return false;
    }
    *submesh = (Submesh){indices, quads->count * 6};
    for (size_t i = 0; i < submesh->count; i++) {
        indices[i] = (uint32_t)(i / 6 * 4) + clockwise[i % 6];
    }
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const Quad *quad = &quads->items[vertex / 4];
        const float right = (float)(vertex & 1);
        const float top = (float)(vertex >> 1 & 1);
        for (size_t axis = 0; axis < 3; axis++) {
            mesh->positions[3 * vertex + axis] =
                quad->corner.raw[axis] + right * quad->across.raw[axis] + top * quad->up.raw[axis];
        }
        mesh->uvs[2 * vertex] = quad->window.x + right * quad->window.z;
        mesh->uvs[2 * vertex + 1] = quad->window.y + top * quad->window.w;
    }
    return true;
}
