#include "load/model/model_import.h"

#include "base/limits.h"
#include "load/assets/image_asset.h"
#include "scene/material_passes.h"

bool import_read(ModelImport *import, const char *path, Location from, Arena *arena, Bytes *bytes) {
    return asset_note_source(import->asset, path) &&
           files_read(&import->files, path, LIMIT_ASSET_FILE_BYTES, from, arena, bytes);
}

static const Image *hold_image(ModelImport *import, CachedAsset *image, Location from) {
    if (!image || !asset_report(image, from, import->files.diagnostics)) {
        return NULL;
    }
    AssetUse *use = LIST_PUSH(import->arena, import->asset->images);
    if (!use) {
        return NULL;
    }
    *use = asset_use(image, from, import->arena);
    return &image->image;
}

const Image *import_image_file(ModelImport *import, const char *path, bool srgb, Location from) {
    return hold_image(import, image_asset_from_file(import->store, &import->files, path, srgb),
                      from);
}

const Image *import_image_bytes(ModelImport *import, const ImageSource *source, bool srgb) {
    return hold_image(import,
                      image_asset_from_bytes(import->store, source->bytes, source->name, srgb),
                      source->from);
}

bool import_add_geometry(ModelImport *import, Mesh *mesh) {
    mesh->id = ++import->store->last_id;
    import->vertex_count += mesh->vertex_count;
    return import->vertex_count <= LIMIT_VERTICES ||
           diagnose(import->files.diagnostics, DIAG_LIMIT, (Location){.file = import->path},
                    "there are more than %d vertices; simplify or split the model", LIMIT_VERTICES);
}

typedef enum Visit { VISIT_NOT_YET, VISIT_CLIMBING, VISIT_PLACED } Visit;

// Climbs from each node to one that is placed, then places those it passed from the top down.
static bool order_nodes(ModelImport *import) {
    Model *model = import->model;
    uint32_t *order = ARENA_ARRAY(import->arena, uint32_t, model->nodes.count);
    Visit *visits = ARENA_ARRAY(&import->scratch, Visit, model->nodes.count);
    if (!order || !visits) {
        return false;
    }
    size_t placed = 0;
    LIST_EACH (const ModelNode, start, model->nodes) {
        const ModelNode *node = start;
        for (; node && visits[node->index] == VISIT_NOT_YET; node = node->parent) {
            visits[node->index] = VISIT_CLIMBING;
            placed++;
        }
        if (node && visits[node->index] == VISIT_CLIMBING) {
            return diagnose(import->files.diagnostics, DIAG_CYCLE, (Location){.file = import->path},
                            "node %u is its own ancestor; the nodes must form trees", node->index);
        }
        size_t slot = placed;
        for (node = start; node && visits[node->index] == VISIT_CLIMBING; node = node->parent) {
            visits[node->index] = VISIT_PLACED;
            order[--slot] = node->index;
        }
    }
    model->parents_first = order;
    return true;
}

// Readers mark only the top nodes as shown.
static bool place_nodes(ModelImport *import) {
    Model *model = import->model;
    for (size_t i = 0; i < model->nodes.count; i++) {
        ModelNode *node = &model->nodes.items[model->parents_first[i]];
        node->shown |= node->parent && node->parent->shown;
        node->rest = node->parent ? glms_mat4_mul(node->parent->rest, node->local_matrix)
                                  : node->local_matrix;
        if (!matrix_is_finite(node->rest)) {
            return diagnose(
                import->files.diagnostics, DIAG_INVALID_ASSET, (Location){.file = import->path},
                "the transform of node %u is not finite; export the model again", node->index);
        }
    }
    return true;
}

// A small file can name one large mesh from many nodes, and posing it copies what deforms.
static bool check_expansion(const ModelImport *import) {
    size_t parts = 0;
    size_t deformed = 0;
    LIST_EACH (const ModelNode, node, import->model->nodes) {
        parts += node->mesh_count + (node->skin ? node->skin->joint_count : 0);
        for (uint32_t i = 0; i < node->mesh_count && (node->skin || node->weight_count); i++) {
            deformed += node->meshes[i]->mesh.vertex_count + (size_t)node->weight_count;
        }
        if (parts > LIMIT_RENDERABLES || deformed > LIMIT_VERTICES) {
            return diagnose(import->files.diagnostics, DIAG_LIMIT, (Location){.file = import->path},
                            "the nodes use more than %d meshes and joints, or deform more than %d "
                            "vertices; split the model",
                            LIMIT_RENDERABLES, LIMIT_VERTICES);
        }
    }
    return true;
}

static bool check_skins(const ModelImport *import) {
    LIST_EACH (const ModelNode, node, import->model->nodes) {
        for (uint32_t i = 0; node->skin && i < node->mesh_count; i++) {
            if (node->meshes[i]->joints_needed > node->skin->joint_count) {
                return diagnose(
                    import->files.diagnostics, DIAG_INVALID_ASSET, (Location){.file = import->path},
                    "the mesh of node %u uses joint %u, but its skin has %u; export the model "
                    "again",
                    node->index, node->meshes[i]->joints_needed - 1, node->skin->joint_count);
            }
        }
    }
    return true;
}

static bool add_passes(ModelImport *import) {
    LIST_EACH (Material, material, import->model->materials) {
        if (!material_add_stock_passes(material, import->arena)) {
            return false;
        }
    }
    return true;
}

bool import_finish(ModelImport *import) {
    return order_nodes(import) && place_nodes(import) && check_expansion(import) &&
           check_skins(import) && add_passes(import);
}
