#include "load/unity/graph/model_prefab.h"

#include "io/path.h"
#include "load/framing/bare_model.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include <xxhash.h>

typedef struct NodeIds {
    const char *path; // in the hierarchy, as Unity hashes it
    int64_t transform;
} NodeIds;

typedef struct Builder {
    Arena *arena;
    ModelPrefab *model;
    Map listed;  // "CLASS NAME" to the ID that the .meta file gives it
    Map repeats; // how often each hashed name has been used
    int64_t *material_ids;
    NodeIds *nodes;
    Text yaml;
} Builder;

// Unity imports these too, most of them by running the program that made them.
static bool is_other_model_format(const char *path) {
    static const char *const extensions[] = {".blend", ".max", ".ma",  ".mb", ".c4d",
                                             ".skp",   ".dae", ".3ds", ".dxf"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (path_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return false;
}

bool asset_is_model(const Asset *asset) {
    return asset && asset->path &&
           (is_model_path(asset->path) || is_other_model_format(asset->path));
}

// IDs

static void list_id(Builder *builder, int64_t class_id, int64_t id, const char *name) {
    const char *key = arena_printf(builder->arena, "%" PRId64 " %s", class_id, name);
    if (key) {
        map_put_name(&builder->listed, builder->arena, key,
                     arena_copy(builder->arena, &id, sizeof id));
    }
}

static void read_id_tables(Builder *builder, const Field *importer) {
    const int64_t ids_per_class = 100000;
    FIELD_EACH (entry, field_get(importer, "fileIDToRecycleName")) {
        const int64_t id = strtoll(entry->key, NULL, 10);
        list_id(builder, id / ids_per_class, id, entry->text);
    }
    FIELD_EACH (entry, field_get(importer, "internalIDToNameTable")) {
        FIELD_EACH (id, field_get(entry, "first")) {
            list_id(builder, strtoll(id->key, NULL, 10), field_int(id, "", 0),
                    field_text(entry, "second", ""));
        }
    }
}

// Unity hashes "Type:CLASS->PATH" and a number that tells repeats apart.
static int64_t hashed_id(Builder *builder, const char *type, const char *path) {
    const char *name = arena_printf(builder->arena, "Type:%s->%s", type, path);
    size_t *uses = name ? map_get_name(&builder->repeats, name) : NULL;
    if (name && !uses) {
        uses = ARENA_NEW(builder->arena, size_t);
        map_put_name(&builder->repeats, builder->arena, name, uses);
    }
    const char *numbered = uses ? arena_printf(builder->arena, "%s%zu", name, (*uses)++) : NULL;
    return numbered ? (int64_t)XXH64(numbered, strlen(numbered), 0) : 0;
}

// The ID listed for `name`, which is handed out once; else the one hashed from `path`.
static int64_t take_id(Builder *builder, ClassId class_id, const char *type, const char *name,
                       const char *path) {
    const char *key = arena_printf(builder->arena, "%d %s", class_id, name);
    const int64_t *listed = key ? map_get_name(&builder->listed, key) : NULL;
    if (!listed) {
        return path ? hashed_id(builder, type, path) : 0;
    }
    map_put_name(&builder->listed, builder->arena, key, NULL);
    return *listed;
}

// The prefab

// Starts a component of the node that Unity knows as `name`, and returns its ID.
static int64_t begin_component(Builder *builder, ClassId class_id, const char *type,
                               const char *name, const char *path, int64_t owner) {
    const int64_t id =
        take_id(builder, class_id, type, name, path_join(path, type, builder->arena));
    text_printf(&builder->yaml, "--- !u!%d &%" PRId64 "\n%s:\n", class_id, id, type);
    text_printf(&builder->yaml, "  m_GameObject: {fileID: %" PRId64 "}\n", owner);
    return id;
}

static const char *unity_name(const ModelNode *node) {
    return strcmp(node->name, "defaultobject") == 0 ? "default" : node->name; // in an OBJ file
}

// Unity makes a LOD group of nodes named _LOD0, _LOD1 and so on.
static bool is_lower_detail(const char *name) {
    const char *suffix = strstr(name, "_LOD");
    return suffix && isdigit((unsigned char)suffix[4]) && suffix[4] != '0';
}

static void write_renderer(Builder *builder, const ModelNode *node, const char *name,
                           const char *path, int64_t owner) {
    ModelPrefab *model = builder->model;
    const char *guid = model->asset->guid;
    const int64_t mesh = take_id(builder, CLASS_MESH, "Mesh", unity_name(node), unity_name(node));
    map_put(&model->meshes, builder->arena, &mesh, sizeof mesh, (void *)node);
    const bool skinned = node->skin || node->weight_count > 0;
    begin_component(builder, skinned ? CLASS_SKINNED_MESH_RENDERER : CLASS_MESH_FILTER,
                    skinned ? "SkinnedMeshRenderer" : "MeshFilter", name, path, owner);
    text_printf(&builder->yaml, "  m_Mesh: {fileID: %" PRId64 ", guid: %s}\n", mesh, guid);
    if (!skinned) {
        begin_component(builder, CLASS_MESH_RENDERER, "MeshRenderer", name, path, owner);
    }
    text_printf(&builder->yaml, "  m_Enabled: %d\n  m_Materials:\n", !is_lower_detail(node->name));
    for (uint32_t i = 0; i < node->mesh_count; i++) {
        text_printf(&builder->yaml, "  - {fileID: %" PRId64 ", guid: %s}\n",
                    builder->material_ids[node->meshes[i]->material], guid);
    }
}

static void write_vector(Text *yaml, const char *key, vec4s value) {
    text_printf(yaml, "  %s:\n", key);
    for (int i = 0; i < 4; i++) {
        text_printf(yaml, "    %c: ", "xyzw"[i]);
        text_append_float(yaml, isfinite(value.raw[i]) ? value.raw[i] : 0);
        text_append(yaml, "\n");
    }
}

// Writes a GameObject for `node`, or an empty one for NULL. With no father it is the root.
static NodeIds write_node(Builder *builder, const ModelNode *node, const NodeIds *father) {
    const size_t longest_path = 4096; // keeps a deep chain of nodes from taking quadratic memory
    const char *name = father ? unity_name(node) : "//RootNode";
    const char *path = !father ? "//RootNode/root"
                       : strlen(father->path) > longest_path
                           ? father->path
                           : arena_printf(builder->arena, "%s/%s", father->path, name);
    NodeIds ids = {.path = path ? path : ""};
    const int64_t object = take_id(builder, CLASS_GAME_OBJECT, "GameObject", name, ids.path);
    const char *file_name = path_name(builder->model->asset->path);
    const char *stem = arena_strndup(builder->arena, file_name, strcspn(file_name, "."));
    text_printf(&builder->yaml,
                "--- !u!%d &%" PRId64 "\nGameObject:\n  m_Name: ", CLASS_GAME_OBJECT, object);
    text_append_json(&builder->yaml, father || !stem ? name : stem);
    text_append(&builder->yaml, "\n");

    const Transform local = node ? node->local : transform_identity();
    ids.transform = begin_component(builder, CLASS_TRANSFORM, "Transform", name, ids.path, object);
    text_printf(&builder->yaml, "  m_Father: {fileID: %" PRId64 "}\n",
                father ? father->transform : 0);
    write_vector(&builder->yaml, "m_LocalPosition",
                 glms_vec4(glms_vec3_scale(local.position, builder->model->scale), 0));
    write_vector(&builder->yaml, "m_LocalRotation",
                 VEC4(local.rotation.x, local.rotation.y, local.rotation.z, local.rotation.w));
    write_vector(&builder->yaml, "m_LocalScale", glms_vec4(local.scale, 0));
    if (node && node->mesh_count > 0) {
        write_renderer(builder, node, name, ids.path, object);
    }
    return ids;
}

// The node that becomes the prefab's root: an FBX file's lone top node, or else the model's root.
static const ModelNode *find_root(const ModelPrefab *model, const Field *importer) {
    const char *path = model->asset->path;
    if (model->model->nodes.count == 0 || path_has_extension(path, ".gltf") ||
        path_has_extension(path, ".glb")) {
        return NULL;
    }
    const ModelNode *root = &model->model->nodes.items[0];
    const ModelNode *top = NULL;
    size_t top_count = 0;
    LIST_EACH (const ModelNode, node, model->model->nodes) {
        if (node->parent == root) {
            top = node;
            top_count++;
        }
    }
    return top_count == 1 && path_has_extension(path, ".fbx") &&
                   !field_flag(importer, "meshes.preserveHierarchy", false)
               ? top
               : root;
}

static void write_prefab(Builder *builder, const Field *importer) {
    const Model *model = builder->model->model;
    const ModelNode *root = find_root(builder->model, importer);
    const NodeIds root_ids = write_node(builder, root, NULL);
    size_t mesh_nodes = 0;
    for (size_t i = 0; i < model->nodes.count; i++) {
        const ModelNode *node = &model->nodes.items[model->parents_first[i]];
        const NodeIds *father = node->parent ? &builder->nodes[node->parent->index] : &root_ids;
        const bool is_root = root && (node == root || node == root->parent);
        builder->nodes[node->index] =
            is_root || !node->shown ? root_ids : write_node(builder, node, father);
        if (node->mesh_count > 0) {
            builder->model->only_mesh_node = mesh_nodes++ == 0 ? node : NULL;
        }
    }
}

static bool build(Project *project, ModelPrefab *model, const Field *importer) {
    Arena *arena = &project->arena;
    const size_t material_count = model->model->materials.count;
    Builder builder = {.arena = arena,
                       .model = model,
                       .material_ids = ARENA_ARRAY(arena, int64_t, material_count),
                       .nodes = ARENA_ARRAY(arena, NodeIds, model->model->nodes.count)};
    if (!builder.material_ids || !builder.nodes) {
        return false;
    }
    read_id_tables(&builder, importer);
    for (size_t i = 0; i < material_count; i++) {
        Material *material = &model->model->materials.items[i];
        int64_t *id = &builder.material_ids[i];
        *id = take_id(&builder, CLASS_MATERIAL, "Material", material->name, material->name);
        map_put(&model->materials, arena, id, sizeof *id, material);
    }
    write_prefab(&builder, importer);
    const char *path = path_join(project->root, model->asset->path, arena);
    project->failed |= builder.yaml.failed;
    model->file = path ? project_generate(project, path, text_string(&builder.yaml)) : NULL;
    text_free(&builder.yaml);
    return model->file != NULL;
}

const ModelPrefab *model_prefab(Project *project, Asset *asset) {
    if (asset->model) {
        return asset->model;
    }
    if (is_other_model_format(asset->path)) {
        project_reject(project, asset, OMIT_MODEL_FORMAT);
    }
    const Model *contents = project_model(project, asset);
    ModelPrefab *model = contents ? ARENA_NEW(&project->arena, ModelPrefab) : NULL;
    if (!model) {
        return NULL;
    }
    const Field *importer = project_importer(project, asset);
    const bool converts_units = field_flag(importer, "meshes.useFileScale", true);
    *model = (ModelPrefab){.asset = asset,
                           .model = contents,
                           .scale = field_float(importer, "meshes.globalScale", 1) /
                                    (converts_units ? 1 : contents->unit_scale)};
    if (!build(project, model, importer)) {
        project_reject(project, asset, OMIT_UNREADABLE);
        return NULL;
    }
    asset->model = model;
    return model;
}

const ModelNode *model_prefab_mesh(const ModelPrefab *model, int64_t id) {
    const ModelNode *node = map_get(&model->meshes, &id, sizeof id);
    return node ? node : model->only_mesh_node;
}

const Material *model_prefab_material(const ModelPrefab *model, int64_t id) {
    return map_get(&model->materials, &id, sizeof id);
}

// Remapped materials

static const Field *generate_reference(Project *project, const char *id, const char *guid) {
    const char *text =
        arena_printf(&project->arena, "--- !u!0 &1\nTo: {fileID: %s, guid: %.32s}\n", id, guid);
    const AssetFile *file = text ? project_generate(project, project->root, text) : NULL;
    return file ? &file->records.items[0].fields : NULL;
}

// The legacy setting keeps materials in a Materials folder, beside the model or above it.
static const Field *find_external(Project *project, const ModelPrefab *model, const Material *own) {
    Arena *arena = &project->arena;
    const char *folder = path_folder(model->asset->path, arena);
    for (; folder && strcmp(folder, ".") != 0 && !strchr(own->name, '/');
         folder = path_folder(folder, arena)) {
        const char *meta = project_optional_text(
            project, arena_printf(arena, "%s/Materials/%s.mat.meta", folder, own->name));
        const char *guid = meta ? strstr(meta, "guid: ") : NULL;
        if (guid) {
            return generate_reference(project, "2100000", guid + strlen("guid: "));
        }
    }
    return NULL;
}

const Field *model_prefab_remap(Project *project, const ModelPrefab *model, const Material *own) {
    const Field *importer = model->asset->importer;
    const Field *settings = field_get(importer, "materials");
    if (!field_flag(field_either(settings, "materialImportMode", "importMaterials"), "", true)) {
        return generate_reference(project, "10303", GUID_BUILTIN_EXTRA);
    }
    FIELD_EACH (entry, field_get(importer, "externalObjects")) {
        if (strcmp(field_text(entry, "first.type", ""), "UnityEngine:Material") == 0 &&
            strcmp(field_text(entry, "first.name", ""), own->name) == 0 &&
            reference_id(field_get(entry, "second")) != 0) {
            return field_get(entry, "second");
        }
    }
    return settings && !field_flag(settings, "materialLocation", false)
               ? find_external(project, model, own)
               : NULL;
}
