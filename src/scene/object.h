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

typedef LIST(const Node *) Bones;

// Nodes of the scene that move the joints of a model's skin.
typedef struct SceneSkin {
    Bones bones;        // one for each joint; NULL leaves it to the model
    float scale;        // of the model, within the bones
    Rotation rotation;  // likewise
    int32_t influences; // the most that move one vertex
} SceneSkin;

#define DETAIL_UNBOUNDED 1e9f

// One level of a LOD group: it is drawn while a sphere takes a certain part of the view's height.
typedef struct DetailRange {
    vec3s center; // in the world
    float size;   // its diameter
    float min_height, max_height;
    float max_distance;
} DetailRange;

typedef struct Object {
    Node node;
    const SceneMesh *mesh; // or NULL
    const Model *model;
    const ModelNode *model_node;    // draw only this node's meshes, in its own space; or NULL
    const AnimationClip *animation; // loops; or NULL
    float animation_time;     // seconds, at which the clip stands still; negative while it plays
    uint32_t variant;         // 1 + an index in the model's variants; or 0
    int32_t color_set;        // which of the model's sets of vertex colours it shows
    const SceneSkin *skin;    // of model_node; or NULL
    LIST(float) blend_shapes; // percentages for those of model_node; empty leaves its own
    // One for each submesh, or for each material of the model (each mesh of model_node); the last
    // serves the rest. A NULL entry or an empty list leaves the model's own, or the default.
    LIST(const Material *) materials;
    bool draw_per_material; // and not per submesh: spare materials draw the last one again
    const DetailRange *lod; // or NULL
    int32_t layer;
    int32_t sorting_order; // sorts ahead of the queue among opaques, and among transparents
    const struct Object *sorting_group; // whose order and position it is first sorted by; or NULL
    SortPoint sort_point;
    LayerMask rendering_layers;
    const char *label; // its class in annotations; NULL for its name
    bool cast_shadows;
    bool shadows_only;
    bool two_sided_shadows;
    bool receive_shadows;
    MotionMode motion_vectors;
    const BakedLighting *baked_lighting; // or NULL
} Object;
