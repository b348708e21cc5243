#include "load/unity/convert/meshes/mesh_renderers.h"

#include "io/path.h"
#include "load/unity/convert/materials/materials.h"
#include "load/unity/convert/meshes/mesh_objects.h"
#include "load/unity/convert/meshes/model_meshes.h"
#include "load/unity/convert/meshes/probuilder.h"
#include "load/unity/convert/meshes/skins.h"
#include "load/unity/convert/meshes/stand_ins.h"
#include "load/unity/convert/objects.h"
#include "scene/primitives.h"

static const FieldTable mesh_filter_fields = {.name = "MeshFilter", .read = "m_Mesh"};

static const FieldTable mesh_renderer_fields = {
    .name = "MeshRenderer",
    .base = &renderer_fields,
    .read = "m_UseLightProbes, m_ReflectionProbeUsage, m_ProbeAnchor, m_LightProbeAnchor",
    .no_effect = "m_EnlightenVertexStream",
    UNSUPPORTED({"m_LightProbeUsage", .harmless = "0|1", .instead = "one probe"},
                {"m_StaticBatchInfo.subMeshCount", .harmless = "0", .instead = "the whole batch"},
                {"m_AdditionalVertexStreams", .harmless = "0"})};

static const FieldTable skinned_renderer_fields = {
    .name = "SkinnedMeshRenderer",
    .base = &mesh_renderer_fields,
    .read = "m_Mesh, m_Bones, m_BlendShapeWeights, m_Quality",
    .no_effect = "m_RootBone, m_AABB, m_DirtyAABB, m_UpdateWhenOffscreen, m_SkinnedMotionVectors"};

static const FieldTable mesh_fields = {
    .name = "Mesh",
    .read = "m_SubMeshes, m_Shapes, m_BindPose, m_Skin, m_IndexFormat, m_IndexBuffer, "
            "m_VertexData, m_CompressedMesh, m_StreamData",
    .no_effect =
        "m_BoneNameHashes, m_RootBoneNameHash, m_BonesAABB, m_MeshCompression, "
        "m_IsReadable, m_Keep*, m_LocalAABB, m_MeshUsageFlags, m_CookingOptions, m_Baked*, "
        "m_MeshMetrics*, m_MeshOptimiz*, m_MeshLodInfo",
    UNSUPPORTED({"m_VariableBoneCountWeights.m_Data", .harmless = "",
                 .instead = "the four strongest bones"})};

const ComponentType mesh_components[] = {
    {&mesh_filter_fields, .class_id = CLASS_MESH_FILTER},
    {&mesh_renderer_fields, .class_id = CLASS_MESH_RENDERER, .convert = import_mesh_renderer,
     .is_renderer = true},
    {&skinned_renderer_fields, .class_id = CLASS_SKINNED_MESH_RENDERER,
     .convert = import_mesh_renderer},
    {&probuilder_fields, .script = SCRIPT_PROBUILDER_MESH},
    {0},
};

static const struct {
    int64_t id;
    Primitive shape;
} builtin_meshes[] = {
    {10202, PRIMITIVE_CUBE},    {10206, PRIMITIVE_CYLINDER}, {10207, PRIMITIVE_SPHERE},
    {10208, PRIMITIVE_CAPSULE}, {10209, PRIMITIVE_PLANE},    {10210, PRIMITIVE_QUAD},
};

// Built-in meshes

static void write_builtin(Import *import, const Entity *renderer, int64_t id) {
    for (size_t i = 0; i < COUNT_OF(builtin_meshes); i++) {
        if (builtin_meshes[i].id != id) {
            continue;
        }
        const Primitive shape = builtin_meshes[i].shape;
        const Entry object =
            begin_object(import, renderer, transform_identity(), primitive_bounds(shape));
        Slots slots = {.submesh_count = 1};
        FIELD_EACH (material, materials_of(renderer)) {
            add_slot(import, &slots, import_material(import, material, false));
        }
        put_text(object, "mesh", "", primitive_names[shape]);
        put_lighting(import, object, renderer, primitive_bounds(shape),
                     shape != PRIMITIVE_SPHERE && shape != PRIMITIVE_CAPSULE);
        finish_mesh_object(import, object, &slots);
        return;
    }
    project_gap(&import->project, NULL, renderer->owner->name,
                "a built-in mesh that is no primitive", "left out");
}

// Meshes that the document holds

// A mesh that has been decoded, and perhaps written, for all of its renderers.
typedef struct SharedMesh {
    MeshAsset asset; // has no submeshes if it cannot be read
    Bounds bounds;
    bool lacks_lightmap_uvs; // which Unity generates
    const char *name;
} SharedMesh;

// The mesh that is made from `source`. It is zeroed, and `*is_new` set, the first time.
static SharedMesh *shared_mesh(Import *import, const void *source, bool *is_new) {
    SharedMesh *mesh = import_state(import, source, sizeof *mesh);
    *is_new = mesh && !import_name_of(import, mesh);
    if (*is_new) {
        import_set_name(import, mesh, "");
    }
    return mesh;
}

static void write_geometry(Import *import, const Entity *renderer, SharedMesh *mesh,
                           const char *wanted_name, const Field *source) {
    const MeshData *data = &mesh->asset.data;
    Slots slots = {0};
    LIST_EACH (const Submesh, submesh, data->submeshes) {
        slots.submesh_count += submesh->count > 0;
    }
    if (slots.submesh_count == 0) {
        return;
    }
    FIELD_EACH (material, materials_of(renderer)) {
        if (data->submeshes.items[submesh_drawn_by(renderer, material, data->submeshes.count)]
                .count) {
            add_slot(import, &slots, import_material(import, material, data->colors != NULL));
        }
    }
    if (slots.names.count == 0) {
        return;
    }
    if (!mesh->name) {
        mesh->name = import_mesh(import, data, wanted_name, source);
        mesh->bounds = mesh_data_bounds(data);
    }
    const Entry object = begin_object(import, renderer, transform_identity(), mesh->bounds);
    put_text(object, "mesh", "", mesh->name);
    put_lighting(import, object, renderer, mesh->bounds, !mesh->lacks_lightmap_uvs);
    finish_mesh_object(import, object, &slots);
}

static void decode_mesh(Import *import, MeshAsset *mesh, const Record *record) {
    Project *project = &import->project;
    const Field *fields = &record->fields;
    const char *name = field_text(fields, "m_Name", NULL);
    if (record->class_id == CLASS_MESH && mesh_asset_decode(mesh, fields, &project->arena)) {
        project_audit(project, &mesh_fields, fields, name);
        mesh_data_encode_colors(&mesh->data, import->settings.color_space);
        if (mesh->has_lines_or_points) {
            project_gap(project, fields, name, "a Mesh asset's lines or points", "left out");
        }
        if (mesh->has_wide_uvs) {
            project_gap(project, fields, name, "a Mesh asset's third and fourth UV components",
                        "left out");
        }
        return;
    }
    *mesh = (MeshAsset){0};
    if (record->class_id == CLASS_MESH && field_get(fields, "m_VertexData.m_Channels") &&
        field_int(fields, "m_StreamData.size", 0) == 0) {
        project_fault(project, DIAG_BROKEN_ASSET, fields,
                      "the data of this mesh is damaged; restore the file");
    } else {
        import_omit(import, OMIT_UNREADABLE, name);
    }
}

static void write_mesh_asset(Import *import, const Entity *renderer, const Field *reference) {
    const Record *record = project_record(&import->project, reference);
    bool is_new = false;
    SharedMesh *mesh = record ? shared_mesh(import, record, &is_new) : NULL;
    if (is_new) {
        decode_mesh(import, &mesh->asset, record);
    }
    if (!mesh || mesh->asset.data.submeshes.count == 0) {
        stand_in_for_mesh(import, renderer);
        return;
    }
    SharedMesh deformed = {0};
    if (renderer->class_id == CLASS_SKINNED_MESH_RENDERER) {
        if (!deform_mesh_asset(import, &deformed.asset.data, renderer, &mesh->asset,
                               &record->fields)) {
            return;
        }
        mesh = &deformed;
    }
    write_geometry(import, renderer, mesh, field_text(&record->fields, "m_Name", ""),
                   &record->fields);
}

static void write_probuilder_mesh(Import *import, const Entity *renderer, const Field *fields) {
    SharedMesh mesh = {.lacks_lightmap_uvs = true};
    if (!probuilder_build(&mesh.asset.data, fields, import_arena(import))) {
        project_fault(&import->project, DIAG_BROKEN_ASSET, fields,
                      "the faces of this ProBuilder mesh are damaged; restore the file");
        return;
    }
    mesh_data_encode_colors(&mesh.asset.data, import->settings.color_space);
    write_geometry(import, renderer, &mesh, renderer->owner->name, fields);
}

// Models

// Whether a model's material is no more than a colour and a finish, which the scene can hold.
static bool is_plain(const ModelPrefab *model, uint32_t index) {
    const Material *own = &model->own[index];
    bool plain = model->model->base_map_names && !model->model->base_map_names[index] &&
                 glms_vec3_max(own->emission) <= 0;
    for (size_t i = 0; i < MAP_COUNT; i++) {
        plain &= !texture_is_set(&own->maps[i]);
    }
    return plain;
}

// NULL where the model's own material is the right one.
static const char *model_slot(Import *import, const ModelPrefab *model, const ModelMesh *mesh,
                              const Field *reference) {
    const Material *own = &model->own[mesh->material];
    if (reference_has_guid(reference, model->asset->guid)) {
        const Material *named = model_prefab_material(model, reference_id(reference));
        if (!named || named == own) {
            const Field *remap = model_prefab_remap(&import->project, model, own);
            reference = remap || !named || !is_plain(model, mesh->material) ? remap : reference;
        }
    }
    if (reference) {
        return import_material(import, reference, mesh->mesh.colors != NULL);
    }
    // What a model lacks is its own materials' textures, so it matters only where those are used.
    if (model->asset->incomplete) {
        model->asset->incomplete = false;
        import_omit(import, OMIT_MODEL_PARTS, path_name(model->asset->path));
    }
    return NULL;
}

static bool generates_lightmap_uvs(const ModelPrefab *model) {
    return field_flag(model->asset->importer, "meshes.generateSecondaryUV", false);
}

// A reworked mesh is rigid, and can use a model's own material only if that has no texture.
static bool can_rework(const ModelPrefab *model, const ModelNode *node, const Slots *slots) {
    bool textured = false;
    for (uint32_t i = 0; i < node->mesh_count; i++) {
        const Material *own = &model->model->materials.items[node->meshes[i]->material];
        textured |= texture_is_set(&own->maps[MAP_BASE]);
    }
    return !node->skin && node->shape_count == 0 &&
           (!textured || slots->named == slots->names.count);
}

static void write_reworked(Import *import, const Entity *renderer, const ModelPrefab *model,
                           const ModelNode *node) {
    bool is_new = false;
    SharedMesh *mesh = shared_mesh(import, node, &is_new);
    if (is_new) {
        MeshData *data = &mesh->asset.data;
        mesh->lacks_lightmap_uvs = generates_lightmap_uvs(model);
        if (!rework_model_meshes(data, node, model->asset->importer, import_arena(import))) {
            *data = (MeshData){0};
        }
        const Transform space = model_prefab_space(model, node);
        const mat3s turn = glms_quat_mat3(space.rotation);
        vec3s *positions = (vec3s *)data->positions, *normals = (vec3s *)data->normals;
        for (size_t i = 0; i < data->vertex_count; i++) {
            const vec3s position = glms_vec3_add(positions[i], node->mesh_origin);
            positions[i] = glms_mat3_mulv(turn, glms_vec3_mul(position, space.scale));
            normals[i] = glms_mat3_mulv(turn, normals[i]);
        }
        mesh_data_encode_colors(data, import->settings.color_space);
    }
    if (mesh) {
        write_geometry(import, renderer, mesh, node->name, &renderer->fields);
    }
}

static void write_model_node(Import *import, const Entity *renderer, const ModelPrefab *model,
                             const ModelNode *node, Slots slots) {
    Bounds bounds = bounds_empty();
    for (uint32_t i = 0; i < node->mesh_count; i++) {
        bounds = bounds_union(bounds, node->meshes[i]->mesh.bounds);
    }
    bounds = (Bounds){glms_vec3_add(bounds.min, node->mesh_origin),
                      glms_vec3_add(bounds.max, node->mesh_origin)};
    const Transform inner = model_prefab_space(model, node);
    const Rig rig = rig_of(import, renderer, model, node);
    bounds = bounds_transform(bounds, skin_placement(&rig));
    const Entry object = begin_object(import, renderer, inner, bounds);
    put_lighting(import, object, renderer, bounds_transform(bounds, transform_matrix(inner)),
                 !generates_lightmap_uvs(model));
    put_text(object, "model", "", asset_file_to_load(model->asset));
    if (*node->name && model_find_node(model->model, node->name) == node) {
        put_text(object, "model_node", "", node->name);
    } else {
        put_number(object, "model_node", "", node->index, -1);
    }
    put_deformation(import, object, &rig);
    finish_mesh_object(import, object, &slots);
}

static void write_model_mesh(Import *import, const Entity *renderer, const ModelPrefab *model,
                             const ModelNode *node) {
    Slots slots = {.submesh_count = node->mesh_count};
    FIELD_EACH (material, materials_of(renderer)) {
        const ModelMesh *mesh =
            node->meshes[submesh_drawn_by(renderer, material, node->mesh_count)];
        add_slot(import, &slots, model_slot(import, model, mesh, material));
    }
    const Field *importer = model->asset->importer;
    if (importer_reworks_meshes(importer) && can_rework(model, node, &slots)) {
        write_reworked(import, renderer, model, node);
        return;
    }
    if (importer_reworks_meshes(importer)) {
        project_gap(&import->project, field_get(importer, "tangentSpace.normalImportMode"),
                    path_name(model->asset->path),
                    "calculated normals or swapped UVs of a deforming or self-textured model",
                    "the file's own");
    }
    write_model_node(import, renderer, model, node, slots);
}

// Unity splits an OBJ file only at its groups, so a mesh that no node matches is all of them. The
// last material serves any further submeshes.
static void write_whole_model(Import *import, const Entity *renderer, const ModelPrefab *model) {
    const Field *materials = materials_of(renderer);
    LIST_EACH (const ModelNode, node, model->model->nodes) {
        Slots slots = {.submesh_count = node->mesh_count};
        for (uint32_t i = 0; i < node->mesh_count; i++) {
            const Field *material =
                field_item(materials, i < materials->count ? i : materials->count - 1);
            add_slot(import, &slots, model_slot(import, model, node->meshes[i], material));
        }
        if (node->mesh_count > 0) {
            write_model_node(import, renderer, model, node, slots);
        }
    }
}

static void write_model(Import *import, const Entity *renderer, Asset *asset, int64_t id) {
    const ModelPrefab *model = model_prefab(&import->project, asset);
    const ModelNode *node = model ? model_prefab_mesh(model, id) : NULL;
    if (node) {
        write_model_mesh(import, renderer, model, node);
    } else if (model && path_has_extension(model->asset->path, ".obj")) {
        write_whole_model(import, renderer, model);
    } else {
        if (model) {
            import_omit(import, OMIT_BROKEN_REFERENCE, renderer->owner->name);
        }
        stand_in_for_mesh(import, renderer);
    }
}

// The text converters draw these, whose meshes are made when the scene loads.
static bool holds_text(const GameObject *object) {
    return object_component(object, CLASS_TEXT_MESH) ||
           object_find_script(object, SCRIPT_TEXT_MESH_PRO_3D) ||
           object_find_script(object, SCRIPT_TEXT_SUB_MESH);
}

void import_mesh_renderer(Import *import, const Entity *renderer) {
    const Entity *holder = renderer->class_id == CLASS_SKINNED_MESH_RENDERER
                               ? renderer
                               : object_component(renderer->owner, CLASS_MESH_FILTER);
    const Field *reference = holder ? field_get(&holder->fields, "m_Mesh") : NULL;
    if (!field_item(materials_of(renderer), 0) || holds_text(renderer->owner)) {
        return;
    }
    Asset *asset = project_asset(&import->project, reference);
    const Entity *faces = object_find_script(renderer->owner, SCRIPT_PROBUILDER_MESH);
    const bool is_saved = asset || asset_file_find(field_file(reference), reference_id(reference));
    if (faces && !is_saved) {
        write_probuilder_mesh(import, renderer, &faces->fields);
    } else if (asset_is_model(asset)) {
        write_model(import, renderer, asset, reference_id(reference));
    } else if (reference_has_guid(reference, GUID_DEFAULT_RESOURCES)) {
        write_builtin(import, renderer, reference_id(reference));
    } else if (reference_id(reference) != 0) {
        write_mesh_asset(import, renderer, reference);
    }
}
