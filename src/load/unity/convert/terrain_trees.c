#include "load/unity/convert/terrain_trees.h"

#include "load/unity/convert/lod_groups.h"
#include "load/unity/convert/mesh_renderers.h"
#include "load/unity/graph/model_prefab.h"
#include "scene/object.h"

enum { MAX_TREES = 50000 }; // in one import

static const AssetFile *prototype_file(Project *project, const Field *prototype) {
    Asset *asset = project_asset(project, field_get(prototype, "prefab"));
    if (!asset_is_model(asset)) {
        return project_file(project, asset);
    }
    const ModelPrefab *model = model_prefab(project, asset);
    return model ? model->file : NULL;
}

// The prefab's own position and rotation do not count. Only a tree with a LOD group is turned.
static Transform tree_transform(const Entity *terrain, const Field *tree, const GameObject *root,
                                vec3s size) {
    const vec3s within = glms_vec3_mul(field_vec3(tree, "position", glms_vec3_zero()), size);
    const float width = field_float(tree, "widthScale", 1);
    const float turn =
        object_component(root, CLASS_LOD_GROUP) ? field_float(tree, "rotation", 0) : 0;
    return (Transform){.position = glms_vec3_add(terrain->owner->world.position, within),
                       .rotation = quaternion_from_euler(VEC3(0, glm_deg(turn), 0)),
                       .scale =
                           glms_vec3_mul(VEC3(width, field_float(tree, "heightScale", 1), width),
                                         root->world.scale)};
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
        const AssetFile *file =
            prototype_file(project, field_item(field_get(database, "m_TreePrototypes"),
                                               field_int(instance, "index", 0)));
        Hierarchy tree = {0};
        project->failed |= file && (!prefab_expand(project, file, &tree.entities) ||
                                    !hierarchy_build(&tree, project));
        if (!import_within_limits(import)) {
            return;
        }
        if (tree.objects.count > 0) {
            hierarchy_move_root(&tree,
                                tree_transform(terrain, instance, tree.objects.items[0], size));
            write_tree(import, terrain, &tree);
        }
    }
}
