// Where everything is in one frame, and where it was in the frame before.
#pragma once

#include "scene/scene.h"

// A mesh's vertices after morphing and skinning, in the space that Renderable.model maps from.
typedef struct Deformation {
    const vec3s *positions, *previous_positions;
    const vec3s *normals;  // NULL when the mesh has none, or the pose is POSE_POSITIONS
    const vec4s *tangents; // likewise
} Deformation;

// One mesh with one material at one place: what a draw draws.
typedef struct Renderable {
    const Object *object;
    const ModelNode *node; // of the object's model; or NULL
    const Mesh *mesh;
    const Material *material;       // never NULL
    const Deformation *deformation; // NULL for a rigid mesh
    Bounds bounds;                  // world space
    mat4s model, previous_model;
} Renderable;

typedef struct Renderables {
    const Renderable *items;
    size_t count;
} Renderables;

// How much of a deformed mesh is worked out.
typedef enum PoseDetail {
    POSE_TO_DRAW,
    POSE_POSITIONS, // no normals or tangents, which are most of the work
} PoseDetail;

// In frame 0 everything previous equals the present.
typedef struct Pose {
    PoseDetail detail;
    float time;                  // seconds
    const mat4s *world;          // local to world, by Node.index
    const mat4s *previous_world; // likewise
    const Renderables *objects;  // by index in Scene.objects; inactive ones too
} Pose;

// Everything is allocated in `arena`. Fails with a diagnostic when a transform is not finite.
bool pose_scene(Pose *pose, const Scene *scene, int32_t frame, PoseDetail detail, Arena *arena,
                Diagnostics *diagnostics);

// The renderables of any object whose node is in Scene.nodes, such as a draw_mesh command's.
bool pose_object(Renderables *renderables, const Pose *pose, const Scene *scene, int32_t frame,
                 const Object *object, Arena *arena);

// A world matrix with its scale and shear taken out, as cameras and lights use it.
mat4s pose_rigid(mat4s world);
