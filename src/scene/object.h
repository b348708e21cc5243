// A thing in the scene: meshes, a model, or only a parent for others.
#pragma once

#include "scene/baked_lighting.h"
#include "scene/material.h"
#include "scene/mesh.h"
#include "scene/node.h"

typedef struct Model Model;         // scene/model.h
typedef struct ModelNode ModelNode; // scene/model.h
typedef struct AnimationClip AnimationClip;

typedef enum MotionMode { MOTION_OBJECT, MOTION_CAMERA, MOTION_NONE } MotionMode;

typedef enum SortPoint { SORT_POINT_CENTER, SORT_POINT_PIVOT } SortPoint;

typedef struct Object {
    Node node;
    const SceneMesh *mesh; // or NULL
    const Model *model;
    const ModelNode *model_node;    // draw only this node's meshes, in its own space; or NULL
    const AnimationClip *animation; // loops; or NULL
    // One for each submesh, or for each material of the model (each mesh of model_node); the last
    // serves the rest. A NULL entry or an empty list leaves the model's own, or the default.
    LIST(const Material *) materials;
    int32_t layer;
    int32_t sorting_order; // sorts ahead of the queue among opaques, and among transparents
    const struct Object *sorting_group; // whose order and position it is first sorted by; or NULL
    SortPoint sort_point;
    LayerMask rendering_layers;
    const char *label; // its class in annotations; NULL for its name
    bool cast_shadows;
    bool receive_shadows;
    MotionMode motion_vectors;
    const BakedLighting *baked_lighting; // or NULL
} Object;
