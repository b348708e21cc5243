#include "output/labels/instance_box.h"

InstanceBox instance_box(const Pose *pose, const Instance *instance) {
    InstanceBox box = {.to_world = instance->node ? instance->meshes.items[0].model
                                                  : pose->world[instance->object->node.index],
                       .bounds = bounds_empty()};
    box.rigid = pose_rigid(box.to_world);
    const mat4s from_world = glms_mat4_inv(box.rigid);
    LIST_EACH (const Renderable, renderable, instance->meshes) {
        const Mesh *mesh = renderable->mesh;
        const mat4s to_box = glms_mat4_mul(from_world, renderable->model);
        const vec3s *positions =
            renderable->deformation ? renderable->deformation->positions : mesh->positions;
        // By index, since submeshes may share vertices that they do not all use.
        for (uint32_t i = 0; i < mesh->index_count; i++) {
            box.bounds = bounds_add_point(box.bounds,
                                          glms_mat4_mulv3(to_box, positions[mesh->indices[i]], 1));
        }
    }
    return box;
}
