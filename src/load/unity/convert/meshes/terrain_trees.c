#include "load/unity/convert/meshes/terrain_trees.h"

#include "load/unity/convert/meshes/lod_groups.h"
#include "load/unity/convert/meshes/mesh_renderers.h"
#include "load/unity/graph/model_prefab.h"
#include "scene/object.h"

enum { MAX_TREES = 50000 }; // in one import

static const AssetFile *prefab_file(Project *project, const Field *reference) {
    Asset *asset = project_asset(project, reference);
    if (!asset_is_model(asset)) {
        return project_file(project, asset);
    }
    const ModelPrefab *model = model_prefab(project, asset);
    return model ? model->written->file : NULL;
}

Hierarchy expand_prototype(Project *project, const Field *reference) {
    const AssetFile *file = prefab_file(project, reference);
    Hierarchy copy = {0};
    if (file &&
        (!prefab_expand(project, file, &copy.entities) || !hierarchy_build(&copy, project))) {
        project->failed = true;
        return (Hierarchy){0};
    }
    return copy;
}

// Whether the root's first material has one of the built-in Nature shaders.
static bool has_tree_shader(Project *project, const GameObject *root) {
    enum { FIRST_NATURE_SHADER = 10500, LAST_NATURE_SHADER = 10699 };
    const Entity *renderer = object_component(root, CLASS_MESH_RENDERER);
    const Field *reference =
        renderer ? field_item(field_get(&renderer->fields, "m_Materials"), 0) : NULL;
    if (asset_is_model(project_asset(project, reference)) ||
        reference_has_guid(reference, GUID_BUILTIN_EXTRA)) {
        return false;
    }
    const Field *shader = field_get(project_fields(project, reference), "m_Shader");
    return reference_has_guid(shader, GUID_BUILTIN_EXTRA) &&
           reference_id(shader) >= FIRST_NATURE_SHADER &&
           reference_id(shader) <= LAST_NATURE_SHADER;
}

// The prefab's own position and rotation do not count. Unity turns and scales a tree that has a LOD
// group. Any other it leaves to its shader to scale, which only those for trees do.
static Transform tree_transform(Project *project, const Field *tree, const GameObject *root,
                                vec3s position) {
    const bool has_levels = object_component(root, CLASS_LOD_GROUP) != NULL;
    Transform transform = {position, quaternion_from_euler(glms_vec3_zero()), root->world.scale};
    if (has_levels) {
        transform.rotation =
            quaternion_from_euler(VEC3(0, glm_deg(field_float(tree, "rotation", 0)), 0));
    }
    if (has_levels || has_tree_shader(project, root)) {
        const float width = field_float(tree, "widthScale", 1);
        transform.scale =
            glms_vec3_mul(transform.scale, VEC3(width, field_float(tree, "heightScale", 1), width));
    }
    return transform;
}

// Without a LOD group, only the root's mesh is drawn, and only within the terrain's tree distance.
static void write_tree(Import *import, const Entity *terrain, const Hierarchy *tree) {
    const GameObject *root = tree->objects.items[0];
    const bool has_levels = object_component(root, CLASS_LOD_GROUP) != NULL;
    const DetailRange reach = {.center = root->world.position,
                               .size = 1,
                               .max_height = DETAIL_UNBOUNDED,
                               .max_distance =
                                   field_float(&terrain->fields, "m_TreeDistance", 5000)};
    const Field *near = field_get(&terrain->fields, "m_TreeBillboardDistance");
    if (!has_levels && field_float(near, "", INFINITY) < reach.max_distance) {
        project_gap(&import->project, near, terrain->owner->name, "a distant tree as a billboard",
                    "its mesh");
    }
    assign_detail_ranges(import, tree);
    LIST_EACH (Entity *, each, tree->entities) {
        Entity *entity = *each;
        if (!component_runs(entity) || (has_levels ? !entity->detail : entity->owner != root)) {
            continue;
        }
        if (!field_flag(&terrain->fields, "m_PreserveTreePrototypeLayers", false)) {
            entity->owner->layer = terrain->owner->layer;
        }
        if (entity->class_id == CLASS_MESH_RENDERER) {
            entity->detail = has_levels ? entity->detail
                                        : arena_copy(import_arena(import), &reach, sizeof reach);
            import_mesh_renderer(import, entity);
        } else if (entity->class_id == CLASS_BILLBOARD_RENDERER) {
            project_gap(&import->project, NULL, root->name, "a tree's billboard", "left out");
        }
    }
}

void import_terrain_trees(Import *import, const Entity *terrain, const Field *database,
                          vec3s size) {
    static const char count_key = 0;
    Project *project = &import->project;
    size_t *planted = import_state(import, &count_key, sizeof *planted);
    FIELD_EACH (instance, planted ? field_get(database, "m_TreeInstances") : NULL) {
        if (++*planted > MAX_TREES) {
            project_gap(project, NULL, terrain->owner->name, "trees after the first 50,000",
                        "left out");
            return;
        }
        const Field *prototype =
            field_item(field_get(database, "m_TreePrototypes"), field_int(instance, "index", 0));
        Hierarchy tree = expand_prototype(project, field_get(prototype, "prefab"));
        if (!import_within_limits(import)) {
            return;
        }
        if (tree.objects.count > 0) {
            const vec3s within =
                glms_vec3_mul(field_vec3(instance, "position", glms_vec3_zero()), size);
            const vec3s position = glms_vec3_add(terrain->owner->world.position, within);
            hierarchy_move_root(&tree,
                                tree_transform(project, instance, tree.objects.items[0], position));
            write_tree(import, terrain, &tree);
        }
    }
}
