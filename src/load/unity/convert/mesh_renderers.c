#include "load/unity/convert/mesh_renderers.h"

#include "io/path.h"
#include "load/unity/convert/materials.h"
#include "load/unity/convert/objects.h"
#include "load/unity/convert/stand_ins.h"
#include "load/unity/graph/model_prefab.h"
#include "scene/primitives.h"

static const struct {
    int64_t id;
    Primitive shape;
} builtin_meshes[] = {
    {10202, PRIMITIVE_CUBE},    {10206, PRIMITIVE_CYLINDER}, {10207, PRIMITIVE_SPHERE},
    {10208, PRIMITIVE_CAPSULE}, {10209, PRIMITIVE_PLANE},    {10210, PRIMITIVE_QUAD},
};

// The materials of an object's submeshes, in order. NULL keeps a model's own.
typedef struct Slots {
    LIST(const char *) names;
    size_t named;
} Slots;

static void add_slot(Import *import, Slots *slots, const char *name) {
    if (LIST_ADD(import_arena(import), slots->names, name)) {
        slots->named += name != NULL;
    }
}

static void put_slots(Entry object, const Slots *slots) {
    if (slots->named == 0) {
        return;
    }
    if (slots->names.count == 1) {
        put_text(object, "material", "m_Materials", slots->names.items[0]);
        return;
    }
    cJSON *list = json_add_list(object.document, object.json, "materials");
    entry_locate(object, list, "m_Materials");
    LIST_EACH (const char *, name, slots->names) {
        json_add(object.document, list, NULL,
                 *name ? cJSON_CreateString(*name) : cJSON_CreateNull());
    }
}

// The last material serves any further submeshes.
static const Field *material_reference(const Entity *renderer, size_t submesh) {
    const Field *list = field_get(&renderer->fields, "m_Materials");
    const Field *reference = field_item(list, (int64_t)submesh);
    return reference || !list ? reference : field_item(list, (int64_t)list->count - 1);
}

static void put_renderer_settings(const Import *import, Entry object) {
    const int64_t motion = field_int(object.fields, "m_MotionVectors", 1);
    copy_flag(object, "cast_shadows", "m_CastShadows", true);
    if (import->settings.kind != KIND_URP) { // where the material decides
        copy_flag(object, "receive_shadows", "m_ReceiveShadows", true);
    }
    put_text(object, "motion_vectors", "m_MotionVectors",
             motion == 0   ? "camera"
             : motion == 2 ? "none"
                           : NULL);
}

static Entry write_builtin(Import *import, const Entity *renderer, int64_t id, Slots *slots) {
    for (size_t i = 0; i < COUNT_OF(builtin_meshes); i++) {
        if (builtin_meshes[i].id == id) {
            const Primitive shape = builtin_meshes[i].shape;
            const Entry object =
                begin_object(import, renderer, transform_identity(), primitive_bounds(shape));
            put_text(object, "mesh", "", primitive_names[shape]);
            add_slot(import, slots,
                     import_material(import, material_reference(renderer, 0), false));
            return object;
        }
    }
    import_omit(import, OMIT_RENDERER, renderer->owner->name);
    return (Entry){0};
}

static void report_undecoded(Import *import, const Record *record) {
    const Field *fields = &record->fields;
    if (record->class_id == CLASS_MESH && field_get(fields, "m_VertexData.m_Channels") &&
        field_int(fields, "m_StreamData.size", 0) == 0) {
        project_fault(&import->project, DIAG_BROKEN_ASSET, fields,
                      "the data of this mesh is damaged; restore the file");
    } else {
        import_omit(import, OMIT_UNREADABLE, field_text(fields, "m_Name", NULL));
    }
}

// Decoded once; a corrupt mesh is counted and has no submeshes.
static const MeshData *decode_mesh(Import *import, const Record *record) {
    MeshData *mesh = map_get(&import->meshes, &record, sizeof record);
    if (mesh) {
        return mesh;
    }
    Arena *arena = import_arena(import);
    mesh = ARENA_NEW(arena, MeshData);
    if (mesh &&
        !(record->class_id == CLASS_MESH && mesh_asset_decode(mesh, &record->fields, arena))) {
        *mesh = (MeshData){0};
        report_undecoded(import, record);
    }
    map_put(&import->meshes, arena, &record, sizeof record, mesh);
    return mesh;
}

static Entry write_mesh_asset(Import *import, const Entity *renderer, const Field *reference,
                              Slots *slots) {
    const Record *record = project_record(&import->project, reference);
    const MeshData *mesh = record ? decode_mesh(import, record) : NULL;
    if (!mesh || mesh->submeshes.count == 0) {
        stand_in_for_mesh(import, renderer);
        return (Entry){0};
    }
    for (size_t i = 0; i < mesh->submeshes.count; i++) {
        if (mesh->submeshes.items[i].count > 0) {
            add_slot(
                import, slots,
                import_material(import, material_reference(renderer, i), mesh->colors != NULL));
        }
    }
    if (slots->names.count == 0) {
        return (Entry){0};
    }
    const Entry object =
        begin_object(import, renderer, transform_identity(), mesh_data_bounds(mesh));
    put_mesh_data(import, object, mesh);
    return object;
}

// What a model lacks is its own materials' textures, so it matters only where those are used.
static void count_if_incomplete(Import *import, Asset *model) {
    if (model->incomplete) {
        model->incomplete = false;
        import_omit(import, OMIT_MODEL_PARTS, path_name(model->path));
    }
}

// NULL where the model's own material is the right one.
static const char *model_slot(Import *import, const ModelPrefab *model, const ModelMesh *mesh,
                              const Field *reference) {
    const Material *own = &model->model->materials.items[mesh->material];
    if (reference_has_guid(reference, model->asset->guid)) {
        const Material *named = model_prefab_material(model, reference_id(reference));
        if (!named || named == own) {
            reference = model_prefab_remap(&import->project, model, own);
        }
        if (!reference) {
            count_if_incomplete(import, model->asset);
            return NULL;
        }
    }
    return import_material(import, reference, mesh->mesh.colors != NULL);
}

static Entry write_model_node(Import *import, const Entity *renderer, const ModelPrefab *model,
                              const ModelNode *node, Slots *slots) {
    Bounds bounds = bounds_empty();
    for (uint32_t i = 0; i < node->mesh_count; i++) {
        bounds = bounds_union(bounds, node->meshes[i]->mesh.bounds);
        add_slot(import, slots,
                 model_slot(import, model, node->meshes[i], material_reference(renderer, i)));
    }
    Transform inner = transform_identity();
    inner.scale = glms_vec3_broadcast(model->scale);
    const Entry object = begin_object(import, renderer, inner, bounds);
    put_text(object, "model", "", model->asset->path);
    if (*node->name && model_find_node(model->model, node->name) == node) {
        put_text(object, "model_node", "", node->name);
    } else {
        put_number(object, "model_node", "", node->index, -1);
    }
    return object;
}

static void finish_object(const Import *import, Entry object, const Slots *slots) {
    if (object.json) {
        put_slots(object, slots);
        put_renderer_settings(import, object);
    }
}

static void write_model(Import *import, const Entity *renderer, Asset *asset, int64_t id) {
    const ModelPrefab *model = model_prefab(&import->project, asset);
    if (!model) {
        stand_in_for_mesh(import, renderer);
        return;
    }
    const ModelNode *named = model_prefab_mesh(model, id);
    // Unity splits an OBJ file only at its groups, so a mesh that no node matches is all of them.
    const bool whole = !named && path_has_extension(asset->path, ".obj");
    if (!named && !whole) {
        import_omit(import, OMIT_BROKEN_REFERENCE, renderer->owner->name);
        stand_in_for_mesh(import, renderer);
        return;
    }
    const ModelNode *first = whole ? model->model->nodes.items : named;
    for (size_t i = 0; i < (whole ? model->model->nodes.count : 1); i++) {
        Slots slots = {0};
        if (first[i].mesh_count > 0) {
            finish_object(import, write_model_node(import, renderer, model, &first[i], &slots),
                          &slots);
        }
    }
}

void import_mesh_renderer(Import *import, const Entity *renderer) {
    const int64_t shadows_only = 3;
    const bool skinned = renderer->class_id == CLASS_SKINNED_MESH_RENDERER;
    const Entity *holder =
        skinned ? renderer : object_component(renderer->owner, CLASS_MESH_FILTER);
    const Field *reference = holder ? field_get(&holder->fields, "m_Mesh") : NULL;
    const Field *materials = field_get(&renderer->fields, "m_Materials");
    if (reference_id(reference) == 0 || (materials && materials->count == 0)) {
        return;
    }
    if (field_int(&renderer->fields, "m_CastShadows", 1) == shadows_only) {
        import_omit(import, OMIT_RENDERER, renderer->owner->name);
        return;
    }
    if (skinned) {
        import_omit(import, OMIT_SKINNED, renderer->owner->name);
    }
    Asset *asset = project_asset(&import->project, reference);
    Slots slots = {0};
    if (asset_is_model(asset)) {
        write_model(import, renderer, asset, reference_id(reference));
    } else if (reference_has_guid(reference, GUID_DEFAULT_RESOURCES)) {
        finish_object(import, write_builtin(import, renderer, reference_id(reference), &slots),
                      &slots);
    } else {
        finish_object(import, write_mesh_asset(import, renderer, reference, &slots), &slots);
    }
}
