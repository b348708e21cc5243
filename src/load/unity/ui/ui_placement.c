#include "load/unity/ui/ui_placement.h"

// The height of the view at this distance, in metres.
static float view_height(const Field *camera, float distance) {
    if (field_flag(camera, "orthographic", false)) {
        return 2 * field_float(camera, "orthographic size", 5);
    }
    const float degrees = glm_clamp(field_float(camera, "field of view", 60), 0.01f, 179);
    return 2 * distance * tanf(glm_rad(degrees) / 2);
}

Transform canvas_world_transform(const Entity *camera, float plane_distance, vec2s size,
                                 float scale) {
    Transform world = transform_identity();
    if (!camera) { // a unit to the screen's pixel, from the origin
        world.position = VEC3(size.x * scale / 2, size.y * scale / 2, 0);
        world.scale = glms_vec3_broadcast(scale);
        return world;
    }
    const Transform eye = camera->owner->world;
    world.rotation = eye.rotation;
    world.position =
        glms_vec3_add(eye.position, glms_quat_rotatev(eye.rotation, VEC3(0, 0, plane_distance)));
    world.scale = glms_vec3_broadcast(view_height(&camera->fields, plane_distance) / size.y);
    return world;
}

static Transform local_transform(const UiNode *node) {
    const Field *fields = object_transform(node->object);
    const Anchoring *place = &node->place;
    const vec2s anchor = area_point((Area){place->anchor_min, place->anchor_max}, place->pivot);
    const vec2s position = glms_vec2_muladd(glms_vec2_sub(anchor, node->parent->place.pivot),
                                            node->parent->size, place->position);
    const vec4s turn = field_vec4(fields, "m_LocalRotation", VEC4(0, 0, 0, 1));
    return (Transform){
        .position = VEC3(position.x, position.y, field_float(fields, "m_LocalPosition.z", 0)),
        .rotation = quaternion_normalized((versors){{turn.x, turn.y, turn.z, turn.w}}),
        .scale = field_vec3(fields, "m_LocalScale", VEC3(1, 1, 1))};
}

void ui_place_objects(const UiTree *tree, const Transform *world) {
    LIST_EACH (UiNode *, node, tree->nodes) {
        GameObject *object = (*node)->object;
        object->rect_size = (*node)->size;
        if ((*node)->parent) {
            object_place(object, local_transform(*node));
        } else if (world) {
            object->world = object->placement = *world;
            object->to_world = transform_matrix(*world);
            object->anchor = NULL;
        }
    }
}
