#include "load/unity/convert/objects.h"

#include "load/unity/convert/meshes/lod_groups.h"
#include "load/unity/convert/sprites/sorting.h"

const FieldTable renderer_fields = {
    .name = "Renderer",
    .read = "m_Materials, m_CastShadows, m_ReceiveShadows, m_MotionVectors, m_SortingLayerID, "
            "m_SortingOrder, m_RenderingLayerMask",
    .no_effect = "m_DynamicOccludee, m_StaticShadowCaster, m_RayTrac*, m_SmallMeshCulling, "
                 "m_RendererPriority, m_StaticBatchInfo, m_StaticBatchRoot, m_SubsetIndices, "
                 "m_SortingLayer, m_SelectedEditorRenderState, m_SelectedWireframeHidden, "
                 "m_ScaleInLightmap, m_ReceiveGI, m_PreserveUVs, m_IgnoreNormalsForChartDetection, "
                 "m_ImportantGI, m_StitchLightmapSeams, m_MinimumChartSize, m_AutoUVMax*, "
                 "m_LightmapParameters, m_GlobalIlluminationMeshLod, m_ForceMeshLod, "
                 "m_MeshLodSelectionBias, m_LightProbeUsage, m_UseLightProbes, "
                 "m_ReflectionProbeUsage, m_ProbeAnchor, m_LightProbeAnchor, m_Lightmap*, "
                 "m_LightProbeVolumeOverride, m_UseReflectionProbes, "
                 "m_EnlightenSystemBuildParameters, m_GIBackfaceCull",
    UNSUPPORTED({"m_MaskInteraction", .harmless = "0"})};

Entry begin_object(Import *import, const Entity *renderer, Transform inner, Bounds bounds) {
    const GameObject *object = renderer->owner;
    const Entry entry = entry_append(import->root, "objects", &renderer->fields);
    put_text(entry_from(entry, &object->entity->fields), "name", "m_Name",
             *object->name ? object->name : NULL);
    put_placement(import, entry, object, inner);
    put_layer(import, entry, object);
    put_sorting(import, entry, renderer);
    put_detail_range(entry, renderer);
    import_include(import, object, inner, bounds);
    return entry;
}

void put_shadow_settings(const Import *import, Entry object) {
    enum { CAST_ON = 1, CAST_TWO_SIDED, CAST_SHADOWS_ONLY };
    const char *path =
        field_get(object.fields, "m_ShadowCastingMode") ? "m_ShadowCastingMode" : "m_CastShadows";
    copy_flag(object, "cast_shadows", path, true);
    const int64_t mode = field_int(object.fields, path, CAST_ON);
    put_flag(object, "two_sided_shadows", path, mode == CAST_TWO_SIDED, false);
    put_flag(object, "shadows_only", path, mode == CAST_SHADOWS_ONLY, false);
    if (import->settings.kind != KIND_URP) { // where the material decides
        copy_flag(object, "receive_shadows", "m_ReceiveShadows", true);
    }
}
