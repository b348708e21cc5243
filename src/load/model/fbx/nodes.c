// The hierarchy: depth first from the root, with children in the order of their connections.
#include "load/model/fbx/parts.h"

typedef struct Visit {
    FbxObject *object;
    uint32_t parent;
} Visit;

typedef LIST(Visit) Visits;

static bool push_children(Arena *arena, Visits *waiting, const FbxObject *object) {
    for (size_t i = object->sources.count; i > 0; i--) {
        const FbxLink *link = &object->sources.items[i - 1];
        if (link->object->type == FBX_MODEL && link->property.length == 0 &&
            !LIST_ADD(arena, *waiting, (Visit){link->object, object->node})) {
            return false;
        }
    }
    return true;
}

// A model with two parents stays with the first, which also ends any loop.
static bool list_models(Fbx *fbx, Visits *order) {
    Arena *scratch = &fbx->import->scratch;
    Visits waiting = {0};
    bool listed = push_children(scratch, &waiting, &fbx->scene.root);
    while (listed && waiting.count > 0) {
        const Visit visit = waiting.items[--waiting.count];
        if (visit.object->node == 0) {
            visit.object->node = (uint32_t)order->count + 1;
            listed =
                LIST_ADD(scratch, *order, visit) && push_children(scratch, &waiting, visit.object);
        }
    }
    return listed;
}

static void place_node(Fbx *fbx, Visit visit) {
    ModelNode *nodes = fbx->import->model->nodes.items;
    const FbxNode *parent = &fbx->nodes[visit.parent];
    FbxNode *own = &fbx->nodes[visit.object->node];
    own->object = visit.object;
    own->stack = fbx_read_stack(fbx->file, visit.object, visit.parent ? &parent->stack : NULL);
    own->rest = fbx_local(fbx->space, &own->stack, own->stack.values, parent->rest.scales);

    ModelNode *node = &nodes[visit.object->node];
    node->name = fbx_name(fbx->file, visit.object->name);
    node->parent = &nodes[visit.parent];
    node->local_matrix = fbx_local_matrix(&own->rest);
    node->local = own->rest.transform;
    if (!glms_vec3_eq(own->rest.compensation, 1)) {
        node->local = transform_from_matrix(node->local_matrix);
    }
    fbx->import->exact_positions[node->index] = own->rest.position;
}

bool fbx_read_nodes(Fbx *fbx) {
    ModelImport *import = fbx->import;
    Visits order = {0};
    if (!list_models(fbx, &order) || !import_make_nodes(import, order.count)) {
        return false;
    }
    fbx->nodes = import_alloc(import, &import->scratch, order.count + 1, sizeof *fbx->nodes);
    import->exact_positions =
        import_alloc(import, &import->scratch, order.count + 1, sizeof(Double3));
    if (!fbx->nodes || !import->exact_positions) {
        return false;
    }
    LIST_EACH (const Visit, visit, order) {
        place_node(fbx, *visit);
    }
    return import_is_well(import);
}
