// The contents of a model file, already mirrored into Unity's space and measured in metres.
#pragma once

#include "scene/light.h"
#include "scene/object.h"
#include "scene/transform.h"

// Offsets for each vertex; any may be NULL.
typedef struct MorphTarget {
    const vec3s *positions, *normals, *tangents;
} MorphTarget;

// One of Unity's blend shapes: a run of morph targets, of which all but one are in-betweens.
typedef struct BlendShape {
    const char *name; // never NULL, but may be empty
    uint32_t first_target, frame_count;
    const float *frame_weights; // at which each target is reached, ascending; 1 is 100%
} BlendShape;

typedef struct Influence {
    uint32_t joint; // in the skin of whichever node draws the mesh
    float weight;   // those of one vertex sum to 1
} Influence;

// Geometry with one material: Unity's submesh, glTF's primitive. Several may share a mesh id.
typedef struct ModelMesh {
    Mesh mesh;
    LIST(Mesh) other_colors;           // the same with each further set of colours, under other ids
    uint32_t material;                 // in Model.materials
    const uint32_t *variant_materials; // likewise, for each of Model.variants; or NULL
    bool derived_normals;              // the file has none, so they follow the morphed positions
    uint32_t target_count;
    const MorphTarget *targets;
    uint32_t influences_per_vertex; // 0 when it cannot be skinned
    const Influence *influences;
    // For each vertex, how far it is skinned with dual quaternions and not linearly; or NULL.
    const float *dual_quaternion_weights;
    uint32_t joints_needed;      // the fewest that a skin can have
    uint64_t weighted_joints[4]; // a bit for each joint, round and round; see model_node_weighs
} ModelMesh;

typedef struct Joint {
    uint32_t node;      // in Model.nodes
    mat4s inverse_bind; // from the stored vertices to the joint's space, without its shift
} Joint;

typedef struct Skin {
    uint32_t joint_count;
    const Joint *joints;
    // Whether the mesh also moves as its own node has since it was bound, as in Maya. It does not
    // in glTF or in Unity.
    bool follows_node;
    mat4s inverse_node_bind;
} Skin;

// Cameras and lights point along -Z, as in glTF, once they are turned by `turn` within their node.
typedef struct Aim {
    versors turn;
    const ModelNode *target; // which they point at instead; or NULL
} Aim;

typedef struct ModelCamera {
    const char *name; // never NULL, but may be empty
    Aim aim;
    bool orthographic;
    float fov;  // vertical, in degrees
    float size; // half the orthographic height
    float near;
    float far; // 0 for no far plane
} ModelCamera;

typedef struct ModelLight {
    const char *name; // never NULL, but may be empty
    Aim aim;
    LightType type;
    vec3s color;                        // linear
    float intensity;                    // lux when directional, otherwise candela
    float range;                        // 0 for no limit
    float spot_angle, inner_spot_angle; // whole cones, in degrees
} ModelLight;

struct ModelNode {
    const char *name;        // never NULL, but may be empty or shared
    uint32_t index;          // in Model.nodes
    const ModelNode *parent; // or NULL
    bool shown;              // part of the file's default scene
    Transform local;         // within the parent
    // The same with any shear that the file gave it. In a model with an origin, or under a
    // mesh_origin, it is also moved so as to hold no large number.
    mat4s local_matrix;
    vec3s shift;       // the point of the node's own space that this takes for zero
    mat4s rest;        // to the model's space, while no clip plays
    vec3s mesh_origin; // taken off far-off vertices; add it when drawing in the space of `local`

    uint32_t mesh_count;
    const ModelMesh *const *meshes;
    const Skin *skin; // or NULL; has every joint that the meshes name
    uint32_t weight_count;
    const float *weights; // of the meshes' morph targets, while no clip sets them
    uint32_t shape_count;
    const BlendShape *shapes;  // over those weights, in Unity's order
    const ModelCamera *camera; // or NULL
    const ModelLight *light;   // or NULL
};

typedef enum TrackPath {
    TRACK_POSITION,
    TRACK_ROTATION,
    TRACK_SCALE,
    TRACK_WEIGHTS,
    TRACK_COMPENSATION, // a scale that follows the rotation, to undo a parent's uneven one
} TrackPath;

typedef enum Interpolation {
    INTERPOLATE_STEP,
    INTERPOLATE_LINEAR,
    INTERPOLATE_CUBIC, // each key has three values: in-tangent, value, out-tangent
} Interpolation;

// One property of one node over time. It holds its first and last values beyond its keys.
typedef struct Track {
    uint32_t node; // in Model.nodes
    TrackPath path;
    Interpolation interpolation;
    uint32_t width;     // floats in a value: 3, 4, or the node's weight_count
    uint32_t key_count; // at least 1
    const float *times; // seconds, never descending
    const float *values;
    bool from_rest; // its positions are offsets from where the node rests
} Track;

struct AnimationClip {
    const char *name; // never NULL, but may be empty
    float duration;   // seconds
    float start;      // where time 0 is on the timeline of an FBX file, in seconds
    float frame_rate; // of that timeline; 0 in other formats
    LIST(Track) tracks;
};

struct Model {
    uint64_t id; // unique within an asset cache
    // In the file's order. From FBX, OBJ, PLY and STL, node 0 is an untransformed root that the
    // file's own top nodes hang from.
    LIST(ModelNode) nodes;
    const uint32_t *parents_first; // every node's index
    LIST(ModelMesh) meshes;
    LIST(Material) materials;
    // For each material, the name of its base map's file, found or not, or NULL. NULL in glTF.
    const char *const *base_map_names;
    // For each material, what an FBX file's DiffuseFactor has scaled its colour by. NULL in glTF.
    const float *diffuse_factors;
    // For each material, whether it is made up because the file describes none. NULL in glTF.
    const bool *placeholders;
    LIST(const char *) variants; // the names of other sets of materials
    LIST(AnimationClip) clips;
    // Metres in one unit of the file; already applied to vertices and positions. 1 except in FBX.
    float unit_scale;
    // From an FBX file's axes to Y up; already applied to its top nodes. Zero in other formats.
    mat3s axes;
    // Where the model's space has its zero. Not zero only for a model that lies far off.
    vec3s origin;
    bool is_staged; // its cameras and lights are meant to show it, and not left from modelling
};

// Takes `per_vertex` influences for each vertex, and scales each vertex's weights to sum to 1.
void model_mesh_set_influences(ModelMesh *mesh, Influence *influences, uint32_t per_vertex);

// False only when that joint of its skin moves none of the node's vertices.
bool model_node_weighs(const ModelNode *node, uint32_t joint);

// In Model.materials. `variant` counts from 1; 0 is the model as it comes.
static inline uint32_t model_mesh_material(const ModelMesh *mesh, uint32_t variant) {
    return variant > 0 && mesh->variant_materials ? mesh->variant_materials[variant - 1]
                                                  : mesh->material;
}

// With its colours from that set, counted from 0; or from the first, if it lacks that one.
static inline const Mesh *model_mesh_colored(const ModelMesh *mesh, uint32_t set) {
    return set > 0 && set <= mesh->other_colors.count ? &mesh->other_colors.items[set - 1]
                                                      : &mesh->mesh;
}

// Sets the shape's own targets among a node's `weights`, for a shape that stands at `weight`.
void blend_shape_set(const BlendShape *shape, float weight, float *weights);

static inline const char *model_joint_name(const Model *model, const Skin *skin, uint32_t joint) {
    return model->nodes.items[skin->joints[joint].node].name;
}

// The index of the skin's first joint whose node has this name; joint_count when there is none.
uint32_t model_find_joint(const Model *model, const Skin *skin, const char *name);
// The first with this name, or NULL.
const ModelNode *model_find_node(const Model *model, const char *name);
