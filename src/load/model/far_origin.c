#include "load/model/far_origin.h"

// Something is far off at this many times its own size, and at least as many units.
static const double FAR = 1000;

typedef struct Box {
    Double3 min, max;
} Box;

static const Box EMPTY_BOX = {{{INFINITY, INFINITY, INFINITY}},
                              {{-INFINITY, -INFINITY, -INFINITY}}};

static void grow(Box *box, Double3 point) {
    for (int axis = 0; axis < 3; axis++) {
        const double value = point.raw[axis];
        box->min.raw[axis] = value < box->min.raw[axis] ? value : box->min.raw[axis];
        box->max.raw[axis] = value > box->max.raw[axis] ? value : box->max.raw[axis];
    }
}

// The box's centre if it is far off, else zero.
static vec3s far_center(Box box) {
    Double3 center;
    double size = 1e-3;
    double distance = 0;
    for (int axis = 0; axis < 3; axis++) {
        center.raw[axis] = (box.min.raw[axis] + box.max.raw[axis]) / 2;
        size = fmax(size, box.max.raw[axis] - box.min.raw[axis]);
        distance = fmax(distance, fabs(center.raw[axis]));
    }
    const bool far = distance > FAR * fmax(size, 1) && distance < FLT_MAX;
    return far ? double3_narrow(center) : glms_vec3_zero();
}

vec3s *narrow_points(ModelImport *import, const Double3 *points, size_t count, vec3s *origin) {
    Double3 taken = {{0}};
    if (origin) {
        Box box = EMPTY_BOX;
        for (size_t i = 0; i < count; i++) {
            grow(&box, points[i]);
        }
        *origin = far_center(box);
        taken = double3_of(*origin);
    }
    vec3s *narrow = import_alloc(import, &import->scratch, count, sizeof *narrow);
    for (size_t i = 0; narrow && i < count; i++) {
        narrow[i] = double3_narrow(double3_sub(points[i], taken));
    }
    return narrow;
}

// A node's transform to the model's space, as the file has it.
typedef struct Place {
    mat3s linear;
    Double3 position;
    Double3 shift; // in the node's space: where its matrix will put zero
} Place;

static Double3 exact_position(const ModelImport *import, const ModelNode *node) {
    return import->exact_positions ? import->exact_positions[node->index]
                                   : double3_of(glms_vec3(node->local_matrix.col[3]));
}

static Double3 to_model(const Place *place, Double3 point) {
    return double3_add(place->position, double3_transform(place->linear, point));
}

static Box place_nodes(const ModelImport *import, Place *places) {
    const Model *model = import->model;
    const Place top = {.linear = glms_mat3_identity()};
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < model->nodes.count; i++) {
        const ModelNode *node = &model->nodes.items[model->parents_first[i]];
        const Place *parent = node->parent ? &places[node->parent->index] : &top;
        Place *place = &places[node->index];
        *place =
            (Place){glms_mat3_mul(parent->linear, glms_mat4_pick3(node->local_matrix)),
                    to_model(parent, exact_position(import, node)), double3_of(node->mesh_origin)};
        for (uint32_t mesh = 0; node->shown && mesh < node->mesh_count; mesh++) {
            const Bounds bounds = node->meshes[mesh]->mesh.bounds;
            for (unsigned corner = 0; corner < 8; corner++) {
                const Double3 point = double3_of(bounds_corner(bounds, corner));
                grow(&box, to_model(place, double3_add(place->shift, point)));
            }
        }
    }
    return box;
}

bool move_to_origin(ModelImport *import) {
    Model *model = import->model;
    // Tracks and inverse bind matrices are in the file's own frames.
    bool moves = false;
    LIST_EACH (const AnimationClip, clip, model->clips) {
        moves |= clip->tracks.count > 0;
    }
    LIST_EACH (const ModelNode, node, model->nodes) {
        moves |= node->skin != NULL;
    }
    if (moves) {
        return true;
    }
    Place *places = ARENA_ARRAY(&import->scratch, Place, model->nodes.count);
    if (!places) {
        return false;
    }
    model->origin = far_center(place_nodes(import, places));
    const Double3 origin = double3_of(model->origin);
    const bool far = glms_vec3_norm2(model->origin) > 0;
    for (size_t i = 0; i < model->nodes.count; i++) {
        ModelNode *node = &model->nodes.items[model->parents_first[i]];
        Place *place = &places[node->index];
        // A node that only holds others can stand at the origin as well as anywhere.
        const bool is_group = node->mesh_count == 0 && !node->camera && !node->light;
        if (far && is_group && isnormal(glms_mat3_det(place->linear))) {
            place->shift = double3_transform(glms_mat3_inv(place->linear),
                                             double3_sub(origin, place->position));
        }
        const Double3 parent_shift = node->parent ? places[node->parent->index].shift : origin;
        const Double3 own_shift =
            double3_transform(glms_mat4_pick3(node->local_matrix), place->shift);
        const Double3 position =
            double3_sub(double3_add(exact_position(import, node), own_shift), parent_shift);
        node->local_matrix.col[3] = glms_vec4(double3_narrow(position), 1);
    }
    return true;
}
