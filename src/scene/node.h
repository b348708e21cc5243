// What objects, lights, cameras and canvases share: a name and a place in the hierarchy.
#pragma once

#include "base/maths.h"
#include "scene/origin.h"

typedef struct Rotation {
    bool is_euler;
    vec3s euler; // degrees, applied in the order Z, X, Y
    versors quaternion;
} Rotation;

// Each channel is interpolated between the keys that have it.
typedef struct Keyframe {
    float time; // seconds
    bool has_position, has_rotation, has_scale;
    vec3s position;
    Rotation rotation;
    vec3s scale;
} Keyframe;

typedef struct Node {
    Origin origin;
    const char *name; // never NULL: an unnamed entry is called by its path, such as "objects[3]"
    uint32_t index;   // in Scene.nodes
    bool active;      // false too when an ancestor is inactive
    const struct Node *parent;
    vec3s position;
    Rotation rotation;
    vec3s scale;
    bool has_look_at;
    vec3s look_at;            // a world point that +Z turns to in every frame
    LIST(Keyframe) keyframes; // by ascending time
} Node;

typedef uint32_t LayerMask;
enum { LAYER_COUNT = 32 };

static inline bool layer_in_mask(int32_t layer, LayerMask mask) {
    return (mask >> layer & 1U) != 0;
}
