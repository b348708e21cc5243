#include "scene/model.h"

#include <string.h>

// A vertex with no weight at all follows the first joint.
static void normalize_weights(Influence *influences, uint32_t count) {
    double total = 0;
    for (uint32_t i = 0; i < count; i++) {
        influences[i] = influences[i].weight > 0 ? influences[i] : (Influence){0};
        total += influences[i].weight;
    }
    for (uint32_t i = 0; i < count; i++) {
        influences[i].weight = total > 0 ? (float)(influences[i].weight / total) : (float)(i == 0);
    }
}

void model_mesh_set_influences(ModelMesh *mesh, Influence *influences, uint32_t per_vertex) {
    const size_t count = (size_t)mesh->mesh.vertex_count * per_vertex;
    for (size_t i = 0; i < count; i++) {
        if (i % per_vertex == 0) {
            normalize_weights(&influences[i], per_vertex);
        }
        if (influences[i].joint >= mesh->joints_needed) {
            mesh->joints_needed = influences[i].joint + 1;
        }
    }
    mesh->influences = influences;
    mesh->influences_per_vertex = per_vertex;
}

const ModelNode *model_find_node(const Model *model, const char *name) {
    LIST_EACH (const ModelNode, node, model->nodes) {
        if (strcmp(node->name, name) == 0) {
            return node;
        }
    }
    return NULL;
}
