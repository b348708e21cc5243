#include "load/unity/graph/model_writer.h"

#include "io/path.h"
#include "load/unity/graph/model_ids.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LOD_LEVELS = 8 };

// The GameObject that a node becomes.
typedef struct Part {
    const ModelNode *node; // NULL for a root that no node becomes
    const struct Part *father;
    const char *name, *path; // as Unity hashes them
    int64_t object, transform, renderer;
} Part;

typedef struct Writer {
    Arena *arena; // for all but the result
    Arena *result_arena;
    WrittenPrefab *result;
    const ModelPrefab *model;
    const Field *importer;
    ModelIds ids;
    Aliases aliases;
    int64_t *material_ids;
    LIST(Part *) parts;   // the root first
    const Part **by_node; // a node that becomes nothing has the root's
    Text yaml;
} Writer;

// IDs

static void add_aliases(Writer *writer, PartIds part, int64_t target) {
    for (size_t i = 0; i < part.count; i++) {
        if (part.ids[i] != target) {
            (void)LIST_ADD(writer->result_arena, writer->aliases, (Alias){part.ids[i], target});
        }
    }
}

static PartIds component_ids(Writer *writer, const Part *part, ClassId class_id, const char *type) {
    return model_ids_take(&writer->ids, class_id, type, part->name,
                          path_join(part->path, type, writer->arena));
}

static int64_t adopt(Writer *writer, PartIds part) {
    add_aliases(writer, part, part.ids[0]);
    return part.ids[0];
}

// Registers a mesh or material under all of its IDs, and returns one.
static int64_t add_asset(Writer *writer, Map *map, PartIds part, const void *asset) {
    for (size_t i = 0; i < part.count; i++) {
        if (i == 0 || !map_get(map, &part.ids[i], sizeof(int64_t))) {
            map_put(map, writer->result_arena, &part.ids[i], sizeof(int64_t), (void *)asset);
        }
    }
    return part.ids[0];
}

// With no father it is the root.
static const Part *add_part(Writer *writer, const ModelNode *node, const Part *father) {
    const size_t longest_path = 4096; // keeps a deep chain of nodes from taking quadratic memory
    Part *part = ARENA_NEW(writer->arena, Part);
    if (!part || !LIST_ADD(writer->arena, writer->parts, part)) {
        return NULL;
    }
    *part = (Part){node, father, .name = "//RootNode", .path = "//RootNode/root"};
    if (father) {
        part->name = model_node_unity_name(node);
        const char *step = model_ids_unique_name(&writer->ids, father->path, part->name);
        part->path = strlen(father->path) > longest_path
                         ? father->path
                         : arena_printf(writer->arena, "%s/%s", father->path, step);
    }
    if (!part->path) {
        return NULL;
    }
    part->object = adopt(writer, model_ids_take(&writer->ids, CLASS_GAME_OBJECT, "GameObject",
                                                part->name, part->path));
    part->transform = adopt(writer, component_ids(writer, part, CLASS_TRANSFORM, "Transform"));
    return part;
}

// The node that becomes the prefab's root: an FBX file's lone top node, or else the model's root.
static const ModelNode *find_root(const Writer *writer) {
    const Model *model = writer->model->model;
    const char *path = asset_file_to_load(writer->model->asset);
    if (model->nodes.count == 0 || path_has_extension(path, ".gltf") ||
        path_has_extension(path, ".glb")) {
        return NULL;
    }
    const ModelNode *root = &model->nodes.items[0];
    const ModelNode *top = NULL;
    size_t top_count = 0;
    LIST_EACH (const ModelNode, node, model->nodes) {
        if (node->parent == root) {
            top = node;
            top_count++;
        }
    }
    const bool collapses = top_count == 1 && path_has_extension(path, ".fbx") &&
                           !field_flag(writer->importer, "meshes.preserveHierarchy", false);
    return collapses ? top : root;
}

static bool add_parts(Writer *writer) {
    const Model *model = writer->model->model;
    const ModelNode *root_node = find_root(writer);
    const Part *root = add_part(writer, root_node, NULL);
    for (size_t i = 0; root && i < model->nodes.count; i++) {
        const ModelNode *node = &model->nodes.items[model->parents_first[i]];
        const bool is_root = root_node && (node == root_node || node == root_node->parent);
        const Part *father = node->parent ? writer->by_node[node->parent->index] : root;
        writer->by_node[node->index] = is_root ? root : add_part(writer, node, father);
        if (!writer->by_node[node->index]) {
            return false;
        }
    }
    return root != NULL;
}

// Records

static void begin_component(Writer *writer, const Part *part, int64_t class_id, const char *type,
                            int64_t id) {
    text_printf(&writer->yaml,
                "--- !u!%" PRId64 " &%" PRId64 "\n%s:\n  m_GameObject: {fileID: %" PRId64 "}\n",
                class_id, id, type, part->object);
}

static void write_number(Text *yaml, const char *before, float value) {
    text_append(yaml, before);
    text_append_float(yaml, isfinite(value) ? value : 0);
    text_append(yaml, "\n");
}

static void write_vector(Text *yaml, const char *key, const float *values, size_t count) {
    static const char *const axes[] = {"    x: ", "    y: ", "    z: ", "    w: "};
    text_printf(yaml, "  %s:\n", key);
    for (size_t i = 0; i < count; i++) {
        write_number(yaml, axes[i], values[i]);
    }
}

static void write_deformation(Writer *writer, const ModelNode *node, bool skinned) {
    text_append(&writer->yaml, "  m_Bones:\n");
    for (uint32_t i = 0; skinned && i < node->skin->joint_count; i++) {
        text_printf(&writer->yaml, "  - {fileID: %" PRId64 "}\n",
                    writer->by_node[node->skin->joints[i].node]->transform);
    }
    const bool keeps_weights = field_flag(writer->importer, "importBlendShapeDeformPercent", false);
    text_append(&writer->yaml, "  m_BlendShapeWeights:\n");
    for (uint32_t i = 0; i < node->shape_count; i++) {
        const BlendShape *shape = &node->shapes[i];
        float weight = 0;
        for (uint32_t frame = 0; keeps_weights && frame < shape->frame_count; frame++) {
            weight += node->weights[shape->first_target + frame] * shape->frame_weights[frame];
        }
        write_number(&writer->yaml, "  - ", 100 * weight);
    }
}

static void write_renderer(Writer *writer, Part *part) {
    const ModelNode *node = part->node;
    const char *guid = writer->model->asset->guid;
    const int64_t mesh = add_asset(
        writer, &writer->result->meshes,
        model_ids_take(&writer->ids, CLASS_MESH, "Mesh", model_node_unity_name(node), NULL), node);
    const bool skinned = node->skin && field_flag(writer->importer, "animationType", true);
    const bool deforms =
        skinned ||
        (node->shape_count > 0 && field_flag(writer->importer, "meshes.importBlendShapes", true));
    // Overrides for either class of renderer reach the one that is written.
    const PartIds plain = component_ids(writer, part, CLASS_MESH_RENDERER, "MeshRenderer");
    const PartIds deforming =
        component_ids(writer, part, CLASS_SKINNED_MESH_RENDERER, "SkinnedMeshRenderer");
    part->renderer = adopt(writer, deforms ? deforming : plain);
    add_aliases(writer, deforms ? plain : deforming, part->renderer);
    if (deforms) {
        begin_component(writer, part, CLASS_SKINNED_MESH_RENDERER, "SkinnedMeshRenderer",
                        part->renderer);
        write_deformation(writer, node, skinned);
    } else {
        begin_component(
            writer, part, CLASS_MESH_FILTER, "MeshFilter",
            adopt(writer, component_ids(writer, part, CLASS_MESH_FILTER, "MeshFilter")));
    }
    text_printf(&writer->yaml, "  m_Mesh: {fileID: %" PRId64 ", guid: %s}\n", mesh, guid);
    if (!deforms) {
        begin_component(writer, part, CLASS_MESH_RENDERER, "MeshRenderer", part->renderer);
    }
    const bool shown =
        node->shown || !field_flag(writer->importer, "meshes.importVisibility", true);
    text_printf(&writer->yaml, "  m_Enabled: %d\n  m_Materials:\n", shown);
    for (uint32_t i = 0; i < node->mesh_count; i++) {
        text_printf(&writer->yaml, "  - {fileID: %" PRId64 ", guid: %s}\n",
                    writer->material_ids[node->meshes[i]->material], guid);
    }
}

// A component that is not drawn still takes overrides, which decide whether it is reported.
static void write_placeholder(Writer *writer, const Part *part, ClassId class_id,
                              const char *type) {
    const char *name = arena_printf(writer->arena, "%s of a model", type);
    begin_component(writer, part, 0, name ? name : type,
                    adopt(writer, component_ids(writer, part, class_id, type)));
}

static void write_part(Writer *writer, Part *part) {
    const char *file_name = path_name(writer->model->asset->path);
    const char *stem =
        arena_strndup(writer->arena, file_name, (size_t)(strrchr(file_name, '.') - file_name));
    text_printf(&writer->yaml, "--- !u!%d &%" PRId64 "\nGameObject:\n  m_Name: ", CLASS_GAME_OBJECT,
                part->object);
    text_append_json(&writer->yaml, part->father || !stem ? part->name : stem);
    text_append(&writer->yaml, "\n");

    const ModelNode *node = part->node;
    const Transform local = model_prefab_local(writer->model, node);
    begin_component(writer, part, CLASS_TRANSFORM, "Transform", part->transform);
    text_printf(&writer->yaml, "  m_Father: {fileID: %" PRId64 "}\n",
                part->father ? part->father->transform : 0);
    write_vector(&writer->yaml, "m_LocalPosition", local.position.raw, 3);
    write_vector(&writer->yaml, "m_LocalRotation", local.rotation.raw, 4);
    write_vector(&writer->yaml, "m_LocalScale", local.scale.raw, 3);
    if (node && node->mesh_count > 0) {
        write_renderer(writer, part);
    }
    if (node && node->camera && field_flag(writer->importer, "meshes.importCameras", false)) {
        write_placeholder(writer, part, CLASS_CAMERA, "Camera");
    }
    if (node && node->light && field_flag(writer->importer, "meshes.importLights", false)) {
        write_placeholder(writer, part, CLASS_LIGHT, "Light");
    }
}

// Levels of detail

// Unity makes a LOD group of nodes named _LOD0, _LOD1 and so on. -1 for any other.
static int lod_level(const Part *part) {
    const char *suffix = part->node && part->renderer != 0 ? strrchr(part->node->name, '_') : NULL;
    if (!suffix || strncasecmp(suffix, "_LOD", strlen("_LOD")) != 0) {
        return -1;
    }
    const char *digit = suffix + strlen("_LOD");
    return isdigit((unsigned char)digit[0]) && !digit[1] && digit[0] - '0' < MAX_LOD_LEVELS
               ? digit[0] - '0'
               : -1;
}

static void write_lod_level(Writer *writer, int level, bool is_last) {
    const float default_height = is_last ? 0.01f : ldexpf(0.25f, -level);
    const Field *saved = field_get(writer->importer, "meshes.lODScreenPercentages");
    write_number(&writer->yaml, "  - screenRelativeHeight: ",
                 field_float(field_item(saved, level), "", default_height));
    text_append(&writer->yaml, "    renderers:\n");
    LIST_EACH (Part *, part, writer->parts) {
        if (lod_level(*part) == level) {
            text_printf(&writer->yaml, "    - renderer: {fileID: %" PRId64 "}\n",
                        (*part)->renderer);
        }
    }
}

static void write_lod_group(Writer *writer) {
    const Part *root = writer->parts.items[0];
    const mat4s to_root = root->node ? glms_mat4_inv(root->node->rest) : glms_mat4_identity();
    Bounds bounds = bounds_empty();
    int last = 0;
    LIST_EACH (Part *, part, writer->parts) {
        const ModelNode *node = (*part)->node;
        last = max_int(last, lod_level(*part));
        for (uint32_t i = 0; lod_level(*part) >= 0 && i < node->mesh_count; i++) {
            bounds = bounds_union(bounds, bounds_transform(node->meshes[i]->mesh.bounds,
                                                           glms_mat4_mul(to_root, node->rest)));
        }
    }
    if (last == 0) {
        return;
    }
    const Transform space = model_prefab_space(writer->model, root->node);
    begin_component(writer, root, CLASS_LOD_GROUP, "LODGroup",
                    adopt(writer, component_ids(writer, root, CLASS_LOD_GROUP, "LODGroup")));
    write_vector(&writer->yaml, "m_LocalReferencePoint",
                 glms_mat4_mulv3(transform_matrix(space), bounds_center(bounds), 1).raw, 3);
    write_number(&writer->yaml, "  m_Size: ",
                 glms_vec3_max(glms_vec3_sub(bounds.max, bounds.min)) * space.scale.x);
    text_append(&writer->yaml, "  m_LODs:\n");
    for (int level = 0; level <= last; level++) {
        write_lod_level(writer, level, level == last);
    }
}

// Components that draw nothing, so that overrides of theirs are not taken for unknown ones.
static void write_other_components(Writer *writer) {
    const Part *root = writer->parts.items[0];
    begin_component(writer, root, CLASS_ANIMATOR, "Animator",
                    adopt(writer, component_ids(writer, root, CLASS_ANIMATOR, "Animator")));
    LIST_EACH (Part *, part, writer->parts) {
        if ((*part)->renderer != 0 && field_flag(writer->importer, "meshes.addColliders", false)) {
            const PartIds ids = component_ids(writer, *part, CLASS_MESH_COLLIDER, "MeshCollider");
            begin_component(writer, *part, CLASS_MESH_COLLIDER, "MeshCollider", adopt(writer, ids));
        }
    }
}

typedef struct Request {
    Project *project;
    const ModelPrefab *model;
    const char *path;
} Request;

static const void *write_prefab(const void *input, Arena *result_arena) {
    const Request *request = input;
    const ModelPrefab *model = request->model;
    const Model *contents = model->model;
    Project *project = request->project;
    Arena *arena = &project->arena;
    Writer writer = {.arena = arena,
                     .result_arena = result_arena,
                     .result = ARENA_NEW(result_arena, WrittenPrefab),
                     .model = model,
                     .importer = model->asset->importer,
                     .ids = {.arena = arena},
                     .material_ids = ARENA_ARRAY(arena, int64_t, contents->materials.count),
                     .by_node = ARENA_ARRAY(arena, const Part *, contents->nodes.count)};
    model_ids_read(&writer.ids, writer.importer);
    if (!writer.result || !writer.material_ids || !writer.by_node || !add_parts(&writer)) {
        return NULL;
    }
    for (size_t i = 0; i < contents->materials.count; i++) {
        const PartIds ids =
            model_ids_take(&writer.ids, CLASS_MATERIAL, "Material", model->own[i].name, NULL);
        writer.material_ids[i] =
            add_asset(&writer, &writer.result->materials, ids, &contents->materials.items[i]);
    }
    LIST_EACH (Part *, part, writer.parts) {
        write_part(&writer, *part);
    }
    write_lod_group(&writer);
    write_other_components(&writer);
    project->failed |= writer.yaml.failed;
    AssetFile *file =
        project_generate(project, request->path, text_string(&writer.yaml), result_arena);
    text_free(&writer.yaml);
    if (!file || project_has_failed(project)) {
        return NULL;
    }
    file->aliases = writer.aliases;
    writer.result->file = file;
    return writer.result;
}

const WrittenPrefab *model_write_prefab(Project *project, const ModelPrefab *model) {
    const Asset *asset = model->asset;
    const Request request = {project, model,
                             path_join(project->root, asset->path, &project->arena)};
    const AssetFile *meta = field_file(asset->importer);
    const MemoKey settings = meta ? meta->key : (MemoKey){0};
    const uint64_t sources[] = {model->model->id, settings.high, settings.low};
    const char *kind =
        request.path ? arena_printf(&project->arena, "prefab %s %s", asset->guid, request.path)
                     : NULL;
    return kind ? memo_get(asset_cache_memo(project->assets->cache),
                           memo_key(kind, sources, sizeof sources), write_prefab, &request,
                           &project->arena)
                : NULL;
}
