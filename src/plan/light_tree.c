#include "plan/light_tree.h"

#include <stdlib.h>

// A node bounds positions and keeps the range apart, so that its test rounds as light_reaches does
// and never refuses what that accepts.
typedef struct LightNode {
    Bounds positions;
    float range;               // the longest; infinite with a directional light
    size_t size;               // of the subtree, in nodes
    const VisibleLight *light; // NULL unless a leaf
} LightNode;

typedef struct KeyedLight {
    float key;
    const VisibleLight *light;
} KeyedLight;

static int compare_keys(const void *a, const void *b) {
    const float first = ((const KeyedLight *)a)->key;
    const float second = ((const KeyedLight *)b)->key;
    return (first > second) - (first < second);
}

static void sort_along_longest_side(KeyedLight *lights, size_t count, Bounds bounds) {
    const vec3s sides = glms_vec3_sub(bounds.max, bounds.min);
    const int level_axis = sides.x >= sides.z ? 0 : 2;
    const int axis = sides.y > sides.raw[level_axis] ? 1 : level_axis;
    for (size_t i = 0; i < count; i++) {
        lights[i].key = lights[i].light->position.raw[axis];
    }
    qsort(lights, count, sizeof *lights, compare_keys);
}

// Splits at the median, which keeps the depth logarithmic.
static void build_subtree(LightNode *node, KeyedLight *lights, size_t count) {
    *node = (LightNode){.positions = bounds_empty(), .size = 2 * count - 1};
    for (size_t i = 0; i < count; i++) {
        const Light *light = lights[i].light->light;
        node->positions = bounds_add_point(node->positions, lights[i].light->position);
        node->range =
            fmaxf(node->range, light->type == LIGHT_DIRECTIONAL ? INFINITY : light->range);
    }
    if (count == 1) {
        node->light = lights->light;
        return;
    }
    sort_along_longest_side(lights, count, node->positions);
    const size_t half = count / 2;
    LightNode *first = node + 1;
    build_subtree(first, lights, half);
    build_subtree(first + first->size, lights + half, count - half);
}

bool light_tree_build(LightTree *tree, Arena *arena, const View *view) {
    const size_t count = view->lights.count;
    KeyedLight *lights = ARENA_ARRAY(arena, KeyedLight, count);
    LightNode *nodes = ARENA_ARRAY(arena, LightNode, 2 * count);
    if (!lights || !nodes) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        lights[i].light = &view->lights.items[i];
    }
    if (count > 0) {
        build_subtree(nodes, lights, count);
    }
    *tree = (LightTree){nodes, count > 0 ? nodes->size : 0};
    return true;
}

static bool is_out_of_range(const LightNode *node, Bounds bounds) {
    const vec3s gap = glms_vec3_maxv(glms_vec3_sub(node->positions.min, bounds.max),
                                     glms_vec3_sub(bounds.min, node->positions.max));
    return glms_vec3_max(gap) > node->range;
}

// A view's lights are one array, so their addresses give their order.
static int compare_addresses(const void *a, const void *b) {
    const VisibleLight *first = *(const VisibleLight *const *)a;
    const VisibleLight *second = *(const VisibleLight *const *)b;
    return (first > second) - (first < second);
}

bool light_tree_find(const LightTree *tree, const Renderable *renderable, Arena *arena,
                     LightList *found) {
    // A vertex shader may move the mesh out of its bounds.
    const bool bounded = !renderable->material->vertex.text;
    found->count = 0;
    for (size_t i = 0; i < tree->node_count;) {
        const LightNode *node = &tree->nodes[i];
        if (bounded && is_out_of_range(node, renderable->bounds)) {
            i += node->size;
            continue;
        }
        if (node->light && light_reaches(node->light, renderable) &&
            !LIST_ADD(arena, *found, node->light)) {
            return false;
        }
        i++;
    }
    if (found->count > 1) {
        qsort(found->items, found->count, sizeof *found->items, compare_addresses);
    }
    return true;
}
