#include "output/inventory.h"

#include <stdlib.h>
#include <string.h>

static Renderables renderables_of(const Inventory *inventory, const Object *object) {
    return inventory->pose.objects[object - inventory->scene->objects.items];
}

Extent object_extent(const Inventory *inventory, const Object *object) {
    const Renderables renderables = renderables_of(inventory, object);
    Extent extent = {.bounds = bounds_empty()};
    LIST_EACH (const Renderable, renderable, renderables) {
        const Mesh *mesh = renderable->mesh;
        extent.bounds = bounds_union(extent.bounds, renderable->bounds);
        extent.triangles += mesh->topology == TOPOLOGY_TRIANGLES ? mesh->index_count / 3 : 0;
        // An object's submeshes share their vertices.
        const bool shared = renderable > renderables.items &&
                            renderable[-1].mesh->positions == mesh->positions && !object->model;
        extent.vertices += shared ? 0 : mesh->vertex_count;
    }
    return extent;
}

vec3s node_position(const Inventory *inventory, const Node *node) {
    return glms_vec3(inventory->pose.world[node->index].col[3]);
}

// Whether `thing` is met for the first time. False too when memory runs out.
static bool is_new(Map *seen, const void *thing, Arena *arena) {
    return !map_get(seen, &thing, sizeof thing) && map_put(seen, arena, &thing, sizeof thing, seen);
}

static void count_objects(Inventory *inventory) {
    Arena *arena = &inventory->arena;
    Map seen = {0};
    inventory->total.bounds = bounds_empty();
    LIST_EACH (const Object, object, inventory->scene->objects) {
        if (object->model && is_new(&seen, object->model, arena)) {
            LIST_ADD(arena, inventory->model_users, object);
        }
        const Renderables renderables = renderables_of(inventory, object);
        if (!object->node.active || renderables.count == 0) {
            continue;
        }
        const Extent extent = object_extent(inventory, object);
        inventory->drawn_objects++;
        inventory->total.bounds = bounds_union(inventory->total.bounds, extent.bounds);
        inventory->total.triangles += extent.triangles;
        inventory->total.vertices += extent.vertices;
        LIST_EACH (const Renderable, renderable, renderables) {
            if (is_new(&seen, renderable->material, arena)) {
                LIST_ADD(arena, inventory->materials, renderable->material);
            }
        }
    }
}

static int compare_paths(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void list_assets(Inventory *inventory, const InspectedScene *inspected) {
    Map seen = {0};
    for (size_t i = 0; i < inspected->asset_count; i++) {
        const char *path = inspected->assets[i];
        if (!map_get_name(&seen, path) && map_put_name(&seen, &inventory->arena, path, inventory)) {
            LIST_ADD(&inventory->arena, inventory->assets, path);
        }
    }
    if (inventory->assets.count > 1) {
        qsort(inventory->assets.items, inventory->assets.count, sizeof(const char *),
              compare_paths);
    }
}

// A count by kind stands at the place of its first case.
static bool counts_gaps(const Diagnostic *finding, const Diagnostics *gaps) {
    const Location *at = &finding->location;
    LIST_EACH (const Diagnostic, gap, gaps->list) {
        if (gap->location.line == at->line && gap->location.file && at->file &&
            strcmp(gap->location.file, at->file) == 0) {
            return true;
        }
    }
    return false;
}

static void sort_findings(Inventory *inventory, const InspectedScene *inspected) {
    diagnostics_merge(&inventory->gaps, inspected->gaps);
    LIST_EACH (const Diagnostic, finding, inspected->load_findings->list) {
        if (finding->id != DIAG_NOT_REPRODUCED) {
            diagnostics_add(&inventory->findings, *finding);
        } else if (!counts_gaps(finding, inspected->gaps)) {
            diagnostics_add(&inventory->gaps, *finding);
        }
    }
}

bool inventory_take(Inventory *inventory, const InspectedScene *inspected,
                    Diagnostics *diagnostics) {
    inventory->scene = inspected->scene;
    if (!pose_scene(&inventory->pose, inspected->scene, 0, POSE_POSITIONS, &inventory->arena,
                    diagnostics)) {
        return false;
    }
    count_objects(inventory);
    list_assets(inventory, inspected);
    sort_findings(inventory, inspected);
    return !inventory->arena.exhausted && inventory->gaps.fault != FAULT_SYSTEM &&
           inventory->findings.fault != FAULT_SYSTEM;
}

void inventory_free(Inventory *inventory) {
    diagnostics_free(&inventory->gaps);
    diagnostics_free(&inventory->findings);
    arena_free(&inventory->arena);
}
