#include "plan/instances.h"

#include "base/invariant.h"
#include "plan/plan.h"
#include "scene/model.h"

static bool is_split(const Plan *plan, const Object *object) {
    return plan->options.ids_per_node && object->model && !object->model_node;
}

static bool add_nodes(Plan *plan, const Object *object, Renderables meshes) {
    NodeInstances *instances = &plan->node_instances;
    for (size_t i = 0; i < meshes.count; i++) {
        const ModelNode *node = meshes.items[i].node;
        // A node's meshes are consecutive.
        if (i > 0 && node == meshes.items[i - 1].node) {
            instances->items[instances->count - 1].meshes.count++;
            continue;
        }
        const char *name =
            *node->name ? node->name
                        : arena_printf(&plan->arena, "%s/%u", object->node.name, node->index);
        const Instance instance = {.id = instance_count(plan) + 1,
                                   .object = object,
                                   .node = node,
                                   .name = name,
                                   .label = object->label ? object->label : name,
                                   .meshes = {&meshes.items[i], 1}};
        if (!name || !LIST_ADD(&plan->arena, *instances, instance)) {
            return false;
        }
    }
    return true;
}

bool instances_assign(Plan *plan) {
    for (size_t i = 0; i < plan->scene->objects.count; i++) {
        const Object *object = &plan->scene->objects.items[i];
        if (is_split(plan, object) && !add_nodes(plan, object, plan->pose.objects[i])) {
            return false;
        }
    }
    return true;
}

uint32_t instance_count(const Plan *plan) {
    return (uint32_t)(plan->scene->objects.count + plan->node_instances.count);
}

Instance instance_of_id(const Plan *plan, uint32_t id) {
    assert(id >= 1 && id <= instance_count(plan));
    const size_t objects = plan->scene->objects.count;
    if (id > objects) {
        return plan->node_instances.items[id - objects - 1];
    }
    const Object *object = &plan->scene->objects.items[id - 1];
    return (Instance){.id = id,
                      .object = object,
                      .name = object->node.name,
                      .label = object->label ? object->label : object->node.name,
                      .meshes =
                          is_split(plan, object) ? (Renderables){0} : plan->pose.objects[id - 1]};
}

static int compare_to_instance(const void *key, const void *item) {
    const Renderable *renderable = key;
    const Instance *instance = item;
    if (renderable->object != instance->object) {
        return renderable->object < instance->object ? -1 : 1;
    }
    if (renderable < instance->meshes.items) {
        return -1;
    }
    return renderable >= instance->meshes.items + instance->meshes.count;
}

uint32_t instance_id(const Plan *plan, const Renderable *renderable) {
    if (!is_split(plan, renderable->object)) {
        return (uint32_t)(renderable->object - plan->scene->objects.items) + 1;
    }
    const Instance *found = bsearch(renderable, plan->node_instances.items,
                                    plan->node_instances.count, sizeof *found, compare_to_instance);
    assert(found);
    return found->id;
}
