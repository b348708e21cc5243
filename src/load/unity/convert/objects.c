#include "load/unity/convert/objects.h"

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
                 "m_LightProbeVolumeOverride, m_RenderingLayerMask",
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
    import_include(import, object, inner, bounds);
    return entry;
}

Bounds mesh_data_bounds(const MeshData *mesh) {
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const float *position = &mesh->positions[3 * i];
        bounds = bounds_add_point(bounds, VEC3(position[0], position[1], position[2]));
    }
    return bounds;
}

static void put_attribute(Import *import, Entry mesh, const char *key, const float *values,
                          size_t count) {
    if (values && import_reserve_numbers(import, count, mesh.fields)) {
        put_floats(mesh, key, "", values, NULL, count);
    }
}

void put_mesh_data(Import *import, Entry object, const MeshData *mesh) {
    const Entry entry = entry_child(object, "mesh", object.fields);
    put_attribute(import, entry, "positions", mesh->positions, mesh->vertex_count * 3);
    put_attribute(import, entry, "normals", mesh->normals, mesh->vertex_count * 3);
    put_attribute(import, entry, "uvs", mesh->uvs, mesh->vertex_count * 2);
    put_attribute(import, entry, "colors", mesh->colors, mesh->vertex_count * 4);
    cJSON *submeshes = json_add_list(entry.document, entry.json, "submeshes");
    LIST_EACH (const Submesh, submesh, mesh->submeshes) {
        if (submesh->count == 0 || !import_reserve_numbers(import, submesh->count, entry.fields)) {
            continue;
        }
        cJSON *indices = json_add_list(entry.document, submeshes, NULL);
        for (size_t i = 0; indices && i < submesh->count; i++) {
            json_add_number(entry.document, indices, NULL, submesh->indices[i]);
        }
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
