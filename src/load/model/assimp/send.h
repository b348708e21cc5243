// The child's half: turns Assimp's scene into the blocks that wire.h lists.
//
// The child exits when it is done, so it frees nothing. A function fails only when memory runs out.
#pragma once

#include "load/model/assimp/wire.h"

#include <assimp/scene.h>

// A node that the file itself has. Assimp spreads an FBX node's pivots, offsets and rotations over
// a chain of helpers, which are folded back into it here.
typedef struct SentNode {
    const struct aiNode *source;
    uint32_t parent; // or WIRE_NONE
    // The links of the chain that make its transform, from the top down.
    LIST(const struct aiNode *) chain;
    // What follows them. Unity puts the node at its pivot and moves the vertices by this instead.
    mat4s mesh_offset;
} SentNode;

typedef struct Sender {
    const struct aiScene *scene;
    const char *path;
    bool is_fbx;
    bool binds_to_parent; // see bind_correction
    float unit_scale;
    LIST(SentNode) nodes; // parents first
    Map node_by_name;
    uint32_t mesh_count;
    Text *wire;
    Arena *arena;
    Diagnostics *diagnostics;
} Sender;

// Sets the unit scale and lists the nodes.
bool collect_nodes(Sender *sender);
mat4s from_assimp_matrix(const struct aiMatrix4x4 *matrix);
// The node's converted transform, given the product of its chain.
mat4s node_local(const Sender *sender, const SentNode *node, mat4s chain);

void send_images(Sender *sender);
bool send_materials(Sender *sender);
// Sends the meshes and then the nodes, and counts the meshes.
bool send_meshes_and_nodes(Sender *sender);
bool send_clips(Sender *sender);

// Sends those faces of `mesh` that are of one topology. Its bones are numbered from `first_joint`.
// Adds to the sender's mesh_count unless there are none.
bool send_mesh(Sender *sender, const struct aiMesh *mesh, Topology topology, mat4s offset,
               uint32_t first_joint);

// Warns that part of the file is left out.
void warn_left_out(const Sender *sender, const char *what);
