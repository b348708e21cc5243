// EXT_mesh_gpu_instancing. Each instance becomes a child of its node, after the file's own nodes.
#include "load/model/gltf/accessors.h"
#include "load/model/gltf/parts.h"

#include <string.h>

typedef struct Instances {
    Floats positions, rotations, scales; // each may be empty
    uint32_t count;
} Instances;

static const cJSON *attributes_of(Gltf *gltf, const cJSON *node) {
    const cJSON *extension = gltf_extension(gltf, node, "EXT_mesh_gpu_instancing");
    return gltf_member(node, "mesh") ? gltf_object(gltf, extension, "attributes") : NULL;
}

static Instances read_instances(Gltf *gltf, const cJSON *attributes) {
    Instances all = {gltf_accessor(gltf, attributes, "TRANSLATION", MEANING_POSITION),
                     gltf_accessor(gltf, attributes, "ROTATION", MEANING_ROTATION),
                     gltf_accessor(gltf, attributes, "SCALE", MEANING_SCALE), 0};
    const Floats parts[] = {all.positions, all.rotations, all.scales};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].values && all.count > 0 && parts[i].count != all.count) {
            gltf_fault(gltf, attributes, "one attribute has %u instances and another %u", all.count,
                       parts[i].count);
        }
        all.count = parts[i].values ? parts[i].count : all.count;
    }
    all.count = gltf->failed ? 0 : all.count;
    return all;
}

size_t gltf_count_instances(Gltf *gltf) {
    const GltfList *nodes = &gltf->lists[GLTF_NODES];
    size_t count = 0;
    for (uint32_t i = 0; i < nodes->count; i++) {
        count += read_instances(gltf, attributes_of(gltf, nodes->items[i])).count;
    }
    return count;
}

static Transform instance_at(const Instances *all, size_t index) {
    Transform local = transform_identity();
    if (all->positions.count > 0) {
        memcpy(local.position.raw, &all->positions.values[index * 3], sizeof local.position.raw);
    }
    if (all->rotations.count > 0) {
        memcpy(local.rotation.raw, &all->rotations.values[index * 4], sizeof local.rotation.raw);
    }
    if (all->scales.count > 0) {
        memcpy(local.scale.raw, &all->scales.values[index * 3], sizeof local.scale.raw);
    }
    local.rotation = quaternion_normalized(local.rotation);
    return local;
}

void gltf_add_instances(Gltf *gltf, const cJSON *json, ModelNode *node) {
    ModelImport *import = gltf->import;
    const cJSON *attributes = attributes_of(gltf, json);
    const Instances all = read_instances(gltf, attributes);
    if (all.count == 0) {
        return;
    }
    if (gltf_member(attributes, "_COLOR_0") || node->skin || node->weight_count > 0) {
        gltf_warn(gltf,
                  "instances are drawn without their own colours, skins or animated morph targets");
    }
    for (uint32_t i = 0; i < all.count; i++) {
        const Transform local = instance_at(&all, i);
        const uint32_t index = (uint32_t)import->model->nodes.count++;
        import->model->nodes.items[index] = (ModelNode){.name = node->name,
                                                        .index = index,
                                                        .parent = node,
                                                        .local = local,
                                                        .local_matrix = transform_matrix(local),
                                                        .mesh_count = node->mesh_count,
                                                        .meshes = node->meshes,
                                                        .weight_count = node->weight_count,
                                                        .weights = node->weights};
        import->exact_positions[index] = double3_of(local.position);
    }
    node->mesh_count = 0;
}
