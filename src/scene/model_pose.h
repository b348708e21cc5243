// A model's meshes as they stand in one frame, in the space of the object that shows it.
#pragma once

#include "scene/model.h"
#include "scene/pose.h"

typedef struct ModelPart {
    const ModelNode *node;
    const ModelMesh *mesh;
    const Deformation *deformation; // NULL for a rigid mesh
    Bounds bounds;                  // before `matrix`
    mat4s matrix, previous_matrix;
} ModelPart;

typedef struct ModelPose {
    const ModelPart *parts;
    size_t count;
} ModelPose;

// What an object shows of a model. Objects that agree in this can share one ModelPose.
typedef struct ModelUse {
    const Model *model;
    const ModelNode *only_node; // or NULL
    const AnimationClip *clip;  // or NULL
    const Object *rig;          // whose skin and blend shapes only_node follows; or NULL
    double held_time;           // at which the clip stands still; negative while it plays
} ModelUse;

// What the models of one frame share.
typedef struct ModelPoser {
    const Pose *scene;          // where rigs and their bones are
    double time, previous_time; // seconds since the clips began to loop
    Arena *arena;
    Map states; // a character's parts are many objects, with one ModelState
} ModelPoser;

// False when memory runs out.
bool model_pose(ModelPose *pose, ModelUse use, ModelPoser *poser);
