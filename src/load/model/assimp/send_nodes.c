#include "load/model/assimp/send.h"

#include <string.h>

static const char HELPER_MARK[] = "_$AssimpFbx$_";

mat4s from_assimp_matrix(const struct aiMatrix4x4 *matrix) {
    mat4s rows;
    _Static_assert(sizeof rows == sizeof *matrix, "Assimp was built with single precision");
    memcpy(&rows, matrix, sizeof rows);
    return glms_mat4_transpose(rows);
}

// A matrix in the file's space and units, as it acts in Unity's space and metres.
static mat4s convert_matrix(const Sender *sender, mat4s matrix) {
    for (int i = 1; i < 4; i++) {
        matrix.raw[0][i] = -matrix.raw[0][i];
        matrix.raw[i][0] = -matrix.raw[i][0];
    }
    matrix.col[3] = glms_vec4(glms_vec3_scale(glms_vec3(matrix.col[3]), sender->unit_scale), 1);
    return matrix;
}

mat4s node_local(const Sender *sender, const SentNode *node, mat4s chain) {
    return node->parent == WIRE_NONE
               ? glms_mat4_identity()
               : convert_matrix(
                     sender, glms_mat4_mul(sender->nodes.items[node->parent].mesh_offset, chain));
}

static double file_setting(const struct aiScene *scene, const char *name, double fallback) {
    const struct aiMetadata *settings = scene->mMetaData;
    for (unsigned i = 0; settings && i < settings->mNumProperties; i++) {
        const struct aiMetadataEntry *entry = &settings->mValues[i];
        if (strcmp(settings->mKeys[i].data, name) == 0 && entry->mData) {
            return entry->mType == AI_INT32    ? (double)*(const int32_t *)entry->mData
                   : entry->mType == AI_FLOAT  ? *(const float *)entry->mData
                   : entry->mType == AI_DOUBLE ? *(const double *)entry->mData
                                               : fallback;
        }
    }
    return fallback;
}

// Turns the axes that an FBX file calls right, up and front to X, Y and Z.
static mat4s axis_correction(const struct aiScene *scene) {
    static const char *const names[3][2] = {
        {"CoordAxis", "CoordAxisSign"}, {"UpAxis", "UpAxisSign"}, {"FrontAxis", "FrontAxisSign"}};
    mat4s matrix = {.m33 = 1};
    for (int row = 0; row < 3; row++) {
        const double axis = file_setting(scene, names[row][0], row);
        if (axis >= 0 && axis <= 2) {
            matrix.raw[(int)axis][row] = file_setting(scene, names[row][1], 1) < 0 ? -1 : 1;
        }
    }
    return glms_mat4_det(matrix) != 0 ? matrix : glms_mat4_identity();
}

// Such as "RotationPivot"; NULL for one of the file's own nodes.
static const char *helper_role(const struct aiNode *node) {
    const char *mark = strstr(node->mName.data, HELPER_MARK);
    return mark && node->mNumMeshes == 0 ? mark + sizeof HELPER_MARK - 1 : NULL;
}

static bool moves_only_mesh(const struct aiNode *link) {
    const char *role = helper_role(link);
    return role && (strcmp(role, "ScalingPivotInverse") == 0 ||
                    (strncmp(role, "Geometric", 9) == 0 && !strstr(role, "Inverse")));
}

static bool add_node(Sender *sender, const struct aiNode *source, uint32_t parent) {
    SentNode node = {.source = source, .parent = parent, .mesh_offset = glms_mat4_identity()};
    const struct aiNode *top = sender->nodes.items[parent].source;
    for (const struct aiNode *link = source; link != top; link = link->mParent) {
        if (moves_only_mesh(link)) {
            node.mesh_offset =
                glms_mat4_mul(from_assimp_matrix(&link->mTransformation), node.mesh_offset);
        } else if (LIST_PUSH(sender->arena, node.chain)) {
            memmove(&node.chain.items[1], node.chain.items,
                    (node.chain.count - 1) * sizeof *node.chain.items);
            node.chain.items[0] = link;
        }
    }
    SentNode *slot = LIST_PUSH(sender->arena, sender->nodes);
    if (slot) {
        *slot = node;
    }
    return !sender->arena->exhausted;
}

// Assimp recursed over the same tree to build it, and this is a child that may crash.
static bool add_descendants(Sender *sender, const struct aiNode *source, uint32_t parent) {
    for (unsigned i = 0; i < source->mNumChildren; i++) {
        const struct aiNode *child = source->mChildren[i];
        const uint32_t index = helper_role(child) ? parent : (uint32_t)sender->nodes.count;
        if ((index != parent && !add_node(sender, child, parent)) ||
            !add_descendants(sender, child, index)) {
            return false;
        }
    }
    return true;
}

bool collect_nodes(Sender *sender) {
    const struct aiScene *scene = sender->scene;
    const double centimetres = file_setting(scene, "UnitScaleFactor", 1);
    const bool sensible = centimetres > 1e-12 && centimetres < 1e12;
    sender->unit_scale = sender->is_fbx ? (float)((sensible ? centimetres : 1) / 100) : 1;
    // Versions of Assimp differ in what they put in the root's transform, so it is not used.
    SentNode *root = LIST_PUSH(sender->arena, sender->nodes);
    if (!root) {
        return false;
    }
    *root =
        (SentNode){.source = scene->mRootNode,
                   .parent = WIRE_NONE,
                   .mesh_offset = sender->is_fbx ? axis_correction(scene) : glms_mat4_identity()};
    add_descendants(sender, scene->mRootNode, 0);
    for (size_t i = sender->nodes.count; i > 0; i--) {
        SentNode *node = &sender->nodes.items[i - 1];
        map_put_name(&sender->node_by_name, sender->arena, node->source->mName.data, node);
    }
    return !sender->arena->exhausted;
}

// The meshes that one of Assimp's became: it may mix points, lines and triangles.
typedef struct MeshRange {
    bool sent;
    uint32_t first, end;
} MeshRange;

typedef struct NodeContents {
    LIST(uint32_t) meshes;
    LIST(Joint) joints;
} NodeContents;

// A bone's offset should end in the mesh's whole transform. Assimp 5.4 puts the local transform of
// the mesh's parent there instead.
static mat4s bind_correction(const Sender *sender, const SentNode *owner) {
    mat4s whole = glms_mat4_identity();
    if (!sender->binds_to_parent || owner->parent == WIRE_NONE) {
        return whole;
    }
    for (const struct aiNode *link = owner->source; link->mParent; link = link->mParent) {
        whole = glms_mat4_mul(from_assimp_matrix(&link->mTransformation), whole);
    }
    const struct aiNode *parent = sender->nodes.items[owner->parent].source;
    return parent->mParent
               ? glms_mat4_mul(glms_mat4_inv(from_assimp_matrix(&parent->mTransformation)), whole)
               : whole;
}

static void add_joints(Sender *sender, const SentNode *owner, const struct aiMesh *mesh,
                       NodeContents *contents) {
    if (mesh->mNumBones == 0) {
        return;
    }
    // The vertices were moved by their node's offset, and each bone was moved back by its own.
    const mat4s to_mesh =
        glms_mat4_mul(bind_correction(sender, owner), glms_mat4_inv(owner->mesh_offset));
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const SentNode *bone = map_get_name(&sender->node_by_name, mesh->mBones[i]->mName.data);
        Joint *joint = LIST_PUSH(sender->arena, contents->joints);
        if (joint && bone) {
            const mat4s bind =
                glms_mat4_mul(from_assimp_matrix(&mesh->mBones[i]->mOffsetMatrix), to_mesh);
            *joint = (Joint){(uint32_t)(bone - sender->nodes.items),
                             convert_matrix(sender, glms_mat4_mul(bone->mesh_offset, bind))};
        } else if (joint) {
            *joint = (Joint){(uint32_t)(owner - sender->nodes.items), glms_mat4_identity()};
        }
    }
}

static bool is_identity(mat4s matrix) {
    const mat4s identity = glms_mat4_identity();
    bool same = true;
    for (int column = 0; column < 4; column++) {
        same &= glms_vec4_eqv(matrix.col[column], identity.col[column]);
    }
    return same;
}

// `shared` is by Assimp's index, for the meshes that are the same under any node.
static bool send_node_meshes(Sender *sender, const SentNode *node, MeshRange *shared,
                             NodeContents *contents) {
    for (unsigned i = 0; i < node->source->mNumMeshes; i++) {
        const unsigned index = node->source->mMeshes[i];
        const struct aiMesh *mesh = sender->scene->mMeshes[index];
        MeshRange own = {0};
        MeshRange *range =
            mesh->mNumBones == 0 && is_identity(node->mesh_offset) ? &shared[index] : &own;
        if (!range->sent) {
            *range = (MeshRange){.sent = true, .first = sender->mesh_count};
            for (int topology = TOPOLOGY_TRIANGLES; topology <= TOPOLOGY_POINTS; topology++) {
                if (!send_mesh(sender, mesh, (Topology)topology, node->mesh_offset,
                               (uint32_t)contents->joints.count)) {
                    return false;
                }
            }
            range->end = sender->mesh_count;
        }
        add_joints(sender, node, mesh, contents);
        for (uint32_t sent = range->first; sent < range->end; sent++) {
            uint32_t *slot = LIST_PUSH(sender->arena, contents->meshes);
            if (slot) {
                *slot = sent;
            }
        }
    }
    return !sender->arena->exhausted;
}

static void send_node(Sender *sender, const SentNode *node, const NodeContents *contents) {
    mat4s chain = glms_mat4_identity();
    for (size_t i = 0; i < node->chain.count; i++) {
        chain = glms_mat4_mul(chain, from_assimp_matrix(&node->chain.items[i]->mTransformation));
    }
    const WireNode record = {node_local(sender, node, chain), node->parent};
    wire_put(sender->wire, &record, 1, sizeof record);
    wire_put_string(sender->wire,
                    node->parent == WIRE_NONE ? "RootNode" : node->source->mName.data);
    wire_put(sender->wire, contents->meshes.items, contents->meshes.count, sizeof(uint32_t));
    wire_put(sender->wire, contents->joints.items, contents->joints.count, sizeof(Joint));
}

bool send_meshes_and_nodes(Sender *sender) {
    MeshRange *shared = ARENA_ARRAY(sender->arena, MeshRange, sender->scene->mNumMeshes);
    NodeContents *contents = ARENA_ARRAY(sender->arena, NodeContents, sender->nodes.count);
    if (!shared || !contents) {
        return false;
    }
    for (size_t i = 0; i < sender->nodes.count; i++) {
        if (!send_node_meshes(sender, &sender->nodes.items[i], shared, &contents[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < sender->nodes.count; i++) {
        send_node(sender, &sender->nodes.items[i], &contents[i]);
    }
    return true;
}
