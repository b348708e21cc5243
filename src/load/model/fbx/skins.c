#include "load/model/fbx/parts.h"

// The weakest bones of a vertex that has more are left out.
enum { MAX_INFLUENCES = 16 };

typedef struct Cluster {
    const FbxObject *object;
    uint32_t bone; // in Model.nodes
    FbxNumbers points, weights;
} Cluster;

typedef struct Skinner {
    Fbx *fbx;
    const FbxGeometry *geometry;
    LIST(Cluster) clusters; // joint i is cluster i, and the one after them is the mesh's own node
    Arena arena;
} Skinner;

// Of the part that turns and scales.
static mat4s mirrored(mat4s matrix) {
    for (int i = 1; i < 3; i++) {
        matrix.raw[0][i] *= -1;
        matrix.raw[i][0] *= -1;
    }
    return matrix;
}

// One of a cluster's matrices in Unity's space, between nodes that stand at these pivots.
static mat4s read_matrix(Skinner *skinner, const Cluster *cluster, const char *name, Double3 from,
                         Double3 to) {
    const Fbx *fbx = skinner->fbx;
    const FbxRecord *record = cluster->object->record;
    const FbxNumbers given = fbx_child_numbers(fbx->file, record, name, &skinner->arena);
    mat4s matrix = glms_mat4_identity();
    Double3 position = {{0}};
    for (size_t row = 0; given.count == 16 && row < 3; row++) {
        for (size_t column = 0; column < 3; column++) {
            matrix.raw[column][row] = narrow_double(given.values[column * 4 + row]);
        }
        position.raw[row] = given.values[12 + row];
    }
    position =
        double3_add(position, double3_sub(double3_transform(glms_mat4_pick3(matrix), from), to));
    matrix = mirrored(matrix);
    matrix.col[3] = glms_vec4(double3_narrow(double3_to_unity(position, fbx->space.unit)), 1);
    if (!matrix_is_finite(matrix)) {
        fbx_fault(fbx->file, record->name.text, "the bone's bind matrix is not finite");
    }
    return matrix;
}

// Transform goes from the mesh's node to the bone, as they stood when they were bound.
static Joint read_joint(Skinner *skinner, const Cluster *cluster, const ModelNode *mesh_node) {
    const FbxNode *nodes = skinner->fbx->nodes;
    return (Joint){cluster->bone,
                   read_matrix(skinner, cluster, "Transform", nodes[mesh_node->index].stack.pivot,
                               nodes[cluster->bone].stack.pivot)};
}

static uint32_t top_ancestor(ModelImport *import, const ModelNode *node) {
    while (node->parent->parent && import_spend(import, 1, 1)) {
        node = node->parent;
    }
    return node->index;
}

// In Maya, moving a skinned mesh's node moves the mesh on top of what its bones do. That is kept
// unless the two hang from one node, which would move the mesh twice. Gives the mesh's node as it
// was bound, or false where it has no say.
static bool read_node_bind(Skinner *skinner, const ModelNode *node, Joint first, mat4s *bind) {
    const Fbx *fbx = skinner->fbx;
    const ModelNode *bone = &fbx->import->model->nodes.items[first.node];
    if (!fbx->from_maya || top_ancestor(fbx->import, node) == top_ancestor(fbx->import, bone)) {
        return false;
    }
    mat4s axes = glms_mat4_identity();
    for (int column = 0; column < 3; column++) {
        axes.col[column] = glms_vec4(fbx->space.axes.col[column], 0);
    }
    const mat4s bone_bind = read_matrix(skinner, skinner->clusters.items, "TransformLink",
                                        fbx->nodes[first.node].stack.pivot, (Double3){{0}});
    *bind = glms_mat4_mul(mirrored(axes), glms_mat4_mul(bone_bind, first.inverse_bind));
    return matrix_is_finite(glms_mat4_inv(*bind));
}

// Keeps the influences in order, strongest first.
static void insert(Influence *influences, uint32_t count, Influence added) {
    for (uint32_t i = 0; i < count; i++) {
        if (added.weight > influences[i].weight) {
            const Influence weaker = influences[i];
            influences[i] = added;
            added = weaker;
        }
    }
}

// With no `influences`, only counts those of each point.
static void visit_weights(const Skinner *skinner, uint32_t *counts, Influence *influences,
                          uint32_t per_point) {
    for (uint32_t joint = 0; joint < skinner->clusters.count; joint++) {
        const Cluster *cluster = &skinner->clusters.items[joint];
        for (size_t i = 0; i < cluster->points.count && i < cluster->weights.count; i++) {
            const uint32_t point =
                fbx_index(cluster->points.values[i], skinner->geometry->polygons.point_count);
            const float weight = narrow_double(cluster->weights.values[i]);
            if (point == NO_INDEX || !(weight > 0 && weight <= FLT_MAX)) {
                continue;
            }
            if (influences) {
                insert(&influences[(size_t)point * per_point], per_point,
                       (Influence){joint, weight});
            } else {
                counts[point]++;
            }
        }
    }
}

// For each point. One that no bone moves stays with the mesh's node.
static const Influence *gather_influences(Skinner *skinner, uint32_t *per_point) {
    const FbxFile *file = skinner->fbx->file;
    const uint32_t count = skinner->geometry->polygons.point_count;
    LIST_EACH (Cluster, cluster, skinner->clusters) {
        cluster->points =
            fbx_child_numbers(file, cluster->object->record, "Indexes", &skinner->arena);
        cluster->weights =
            fbx_child_numbers(file, cluster->object->record, "Weights", &skinner->arena);
    }
    uint32_t *counts = import_alloc(file->import, &skinner->arena, count, sizeof *counts);
    if (!counts) {
        return NULL;
    }
    visit_weights(skinner, counts, NULL, 0);
    *per_point = 1;
    for (uint32_t point = 0; point < count; point++) {
        *per_point = counts[point] > *per_point ? counts[point] : *per_point;
    }
    *per_point = *per_point < MAX_INFLUENCES ? *per_point : MAX_INFLUENCES;
    Influence *influences =
        import_alloc(file->import, &skinner->arena, count, *per_point * sizeof *influences);
    if (!influences) {
        return NULL;
    }
    visit_weights(skinner, counts, influences, *per_point);
    for (size_t point = 0; point < count; point++) {
        if (counts[point] == 0) {
            influences[point * *per_point] = (Influence){(uint32_t)skinner->clusters.count, 1};
        }
    }
    return influences;
}

// For each point; NULL for a linear skin.
static const float *read_dual_quaternion_weights(Skinner *skinner, const FbxObject *skin) {
    const FbxFile *file = skinner->fbx->file;
    const Word method = fbx_child_string(file, skin->record, "SkinningType");
    const bool whole = fbx_equals(method, "DualQuaternion");
    const uint32_t count = skinner->geometry->polygons.point_count;
    float *weights = whole || fbx_equals(method, "Blend")
                         ? import_alloc(file->import, &skinner->arena, count, sizeof *weights)
                         : NULL;
    for (uint32_t point = 0; weights && whole && point < count; point++) {
        weights[point] = 1;
    }
    if (weights && !whole) {
        const FbxNumbers points = fbx_child_numbers(file, skin->record, "Indexes", &skinner->arena);
        const FbxNumbers given =
            fbx_child_numbers(file, skin->record, "BlendWeights", &skinner->arena);
        for (size_t i = 0; i < points.count && i < given.count; i++) {
            const uint32_t point = fbx_index(points.values[i], count);
            if (point != NO_INDEX) {
                weights[point] = (float)fmin(fmax(given.values[i], 0), 1);
            }
        }
    }
    return weights;
}

static bool weigh_vertices(Skinner *skinner, const FbxObject *skin, FbxMeshes meshes) {
    ModelImport *import = skinner->fbx->import;
    uint32_t per_point = 0;
    const Influence *by_point = gather_influences(skinner, &per_point);
    const float *dual = read_dual_quaternion_weights(skinner, skin);
    for (size_t i = 0; by_point && i < meshes.count; i++) {
        ModelMesh *mesh = &meshes.meshes[i];
        const uint32_t count = mesh->mesh.vertex_count;
        Influence *influences = gather_by_index(import, by_point, per_point * sizeof *by_point,
                                                meshes.vertex_points[i], count);
        if (!influences) {
            return false;
        }
        model_mesh_set_influences(mesh, influences, per_point);
        if (dual) {
            mesh->dual_quaternion_weights =
                gather_by_index(import, dual, sizeof *dual, meshes.vertex_points[i], count);
        }
    }
    return import_is_well(import);
}

static bool make_skin(Skinner *skinner, const FbxMeshes *meshes, ModelNode *node) {
    ModelImport *import = skinner->fbx->import;
    const size_t count = skinner->clusters.count;
    Joint *joints = import_alloc(import, import->arena, count + 1, sizeof *joints);
    Skin *skin = ARENA_NEW(import->arena, Skin);
    if (!joints || !skin) {
        return false;
    }
    for (size_t i = 0; i < count && import_is_well(import); i++) {
        joints[i] = read_joint(skinner, &skinner->clusters.items[i], node);
    }
    joints[count] = (Joint){node->index, glms_mat4_identity()};
    *skin = (Skin){.joint_count = (uint32_t)count, .joints = joints};
    mat4s bind;
    if (import_is_well(import) && read_node_bind(skinner, node, joints[0], &bind)) {
        skin->follows_node = true;
        skin->inverse_node_bind = glms_mat4_inv(bind);
        joints[count] = (Joint){0, bind};
    }
    for (size_t i = 0; i < meshes->count; i++) {
        skin->joint_count =
            meshes->meshes[i].joints_needed > count ? (uint32_t)count + 1 : skin->joint_count;
    }
    node->skin = skin;
    return import_is_well(import);
}

static bool read_skin(Skinner *skinner, const FbxObject *skin, FbxMeshes meshes, ModelNode *node) {
    const FbxFile *file = skinner->fbx->file;
    FBX_EACH_SOURCE(link, file, skin, FBX_CLUSTER) {
        const FbxObject *bone = fbx_source(file, link->object, FBX_MODEL);
        if (bone && bone->node != 0 &&
            !LIST_ADD(&skinner->arena, skinner->clusters,
                      (Cluster){.object = link->object, .bone = bone->node})) {
            return false;
        }
    }
    if (skinner->clusters.count == 0) {
        return true;
    }
    // A further instance of the mesh has its influences already.
    return (meshes.meshes->influences || weigh_vertices(skinner, skin, meshes)) &&
           make_skin(skinner, &meshes, node);
}

bool fbx_read_skin(Fbx *fbx, const FbxGeometry *geometry, FbxMeshes meshes, ModelNode *node) {
    const FbxLinks *sources = &geometry->object->sources;
    const FbxLink *skin = fbx_next_link(fbx->file, sources, FBX_SKIN, NULL);
    if (skin && fbx_next_link(fbx->file, sources, FBX_SKIN, skin)) {
        fbx_leave_out(fbx->file, "skins after a mesh's first");
    }
    Skinner skinner = {.fbx = fbx, .geometry = geometry};
    const bool read = !skin || read_skin(&skinner, skin->object, meshes, node);
    arena_free(&skinner.arena);
    return read;
}
