#include "load/unity/ui/ui_tree.h"

#include "base/limits.h"
#include "load/unity/ui/ui_scripts.h"

const Entity *object_canvas(const GameObject *object) {
    LIST_EACH (Entity *, component, object->components) {
        if ((*component)->class_id == CLASS_CANVAS) {
            return *component;
        }
    }
    return NULL;
}

static void inherit(UiNode *node) {
    const UiNode *parent = node->parent;
    const Entity *canvas = object_canvas(node->object);
    const Entity *component = object_component(node->object, CLASS_CANVAS_GROUP);
    const Field *group = component ? &component->fields : NULL;
    const bool inherits = parent && !field_flag(group, "m_IgnoreParentGroups", false);
    node->hidden = (parent && parent->hidden) || (canvas && !component_runs(canvas));
    node->alpha = interval_clamp(INTERVAL_UNIT, field_float(group, "m_Alpha", 1)) *
                  (inherits ? parent->alpha : 1);
    node->interactable =
        field_flag(group, "m_Interactable", true) && (!inherits || parent->interactable);
}

static void read_graphic(const UiTree *tree, UiNode *node) {
    node->tint = COLOR_WHITE;
    node->image = ui_script(node->object, SCRIPT_IMAGE);
    if (node->image) {
        node->sprite = sprite_resolve(tree->import, field_get(node->image, "m_Sprite"));
        node->fill_amount =
            interval_clamp(INTERVAL_UNIT, field_float(node->image, "m_FillAmount", 1));
        return;
    }
    node->raw_image = ui_script(node->object, SCRIPT_RAW_IMAGE);
    node->text = node->raw_image ? NULL : ui_text_read(tree->import, node->object);
}

static UiNode *add_node(UiTree *tree, UiNode *parent, GameObject *object, int depth) {
    Project *project = &tree->import->project;
    Arena *arena = import_arena(tree->import);
    if (depth >= LIMIT_NESTING) {
        project->failed = true;
        diagnose(project->files->diagnostics, DIAG_LIMIT, field_location(&object->entity->fields),
                 "UI objects nest more than %d deep", LIMIT_NESTING);
    }
    UiNode *node = import_within_limits(tree->import) ? ARENA_NEW(arena, UiNode) : NULL;
    if (!node || !LIST_ADD(arena, tree->nodes, node) ||
        !map_put(&tree->by_object, arena, &object, sizeof object, node)) {
        return NULL;
    }
    node->object = object;
    node->parent = parent;
    node->place = anchoring_read(object_transform(object));
    if (parent && !object_has_rect(object)) { // a plain Transform counts from its parent's pivot
        node->place.anchor_min = node->place.anchor_max = parent->place.pivot;
    }
    inherit(node);
    ui_report_own_scripts(project, object);
    read_graphic(tree, node);
    LIST_EACH (GameObject *, child, object->children) {
        if (!(*child)->active) {
            continue;
        }
        UiNode *inner = add_node(tree, node, *child, depth + 1);
        if (!inner || !LIST_ADD(arena, node->children, inner)) {
            return NULL;
        }
    }
    return node;
}

UiNode *ui_tree_build(UiTree *tree, GameObject *root) {
    return add_node(tree, NULL, root, 0);
}

UiNode *ui_tree_follow(const UiTree *tree, const Entity *from, const char *path) {
    const Entity *component = entity_follow(from, field_get(&from->fields, path));
    return component ? map_get(&tree->by_object, &component->owner, sizeof component->owner) : NULL;
}
