#include "scene/keyframes.h"

typedef enum Channel { CHANNEL_POSITION, CHANNEL_ROTATION, CHANNEL_SCALE } Channel;

// The keys on either side of a time. Beyond the ends they are the same; both NULL for no keys.
typedef struct KeySpan {
    const Keyframe *from, *to;
    float fraction;
} KeySpan;

static bool key_has(const Keyframe *key, Channel channel) {
    return channel == CHANNEL_POSITION   ? key->has_position
           : channel == CHANNEL_ROTATION ? key->has_rotation
                                         : key->has_scale;
}

static size_t first_key_after(const Node *node, float time) {
    size_t low = 0;
    size_t high = node->keyframes.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (node->keyframes.items[middle].time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static KeySpan find_span(const Node *node, Channel channel, float time) {
    const Keyframe *keys = node->keyframes.items;
    const size_t split = first_key_after(node, time);
    const Keyframe *from = NULL;
    const Keyframe *to = NULL;
    for (size_t i = split; i > 0 && !from; i--) {
        from = key_has(&keys[i - 1], channel) ? &keys[i - 1] : NULL;
    }
    for (size_t i = split; i < node->keyframes.count && !to; i++) {
        to = key_has(&keys[i], channel) ? &keys[i] : NULL;
    }
    if (from && to && time > from->time) {
        return (KeySpan){from, to, (time - from->time) / (to->time - from->time)};
    }
    const Keyframe *held = from ? from : to;
    return (KeySpan){held, held, 0};
}

static vec3s mix(vec3s from, vec3s to, float fraction) {
    return glms_vec3_add(from, glms_vec3_scale(glms_vec3_sub(to, from), fraction));
}

static versors mix_rotations(Rotation from, Rotation to, float fraction) {
    if (from.is_euler && to.is_euler) {
        return quaternion_from_euler(mix(from.euler, to.euler, fraction));
    }
    return quaternion_slerp(rotation_quaternion(from), rotation_quaternion(to), fraction);
}

// Within its parent, before look_at.
static Transform node_transform_at(const Node *node, float time) {
    const KeySpan position = find_span(node, CHANNEL_POSITION, time);
    const KeySpan rotation = find_span(node, CHANNEL_ROTATION, time);
    const KeySpan scale = find_span(node, CHANNEL_SCALE, time);
    return (Transform){
        position.from ? mix(position.from->position, position.to->position, position.fraction)
                      : node->position,
        rotation.from
            ? mix_rotations(rotation.from->rotation, rotation.to->rotation, rotation.fraction)
            : rotation_quaternion(node->rotation),
        scale.from ? mix(scale.from->scale, scale.to->scale, scale.fraction) : node->scale,
    };
}

mat4s node_world_at(const Node *node, const mat4s *parent_world, float time) {
    Transform local = node_transform_at(node, time);
    const mat4s world = parent_world ? glms_mat4_mul(*parent_world, transform_matrix(local))
                                     : transform_matrix(local);
    const vec3s position = glms_vec3(world.col[3]);
    if (!node->has_look_at || glms_vec3_eqv(node->look_at, position)) {
        return world;
    }
    // The target is in the world, so the parent gives its place and scale but not its rotation.
    const vec3s inherited =
        parent_world ? transform_from_matrix(*parent_world).scale : VEC3(1, 1, 1);
    return transform_matrix((Transform){position,
                                        quaternion_looking(glms_vec3_sub(node->look_at, position)),
                                        glms_vec3_mul(inherited, local.scale)});
}
