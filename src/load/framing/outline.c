#include "load/framing/outline.h"

#include "base/suggest.h"
#include "scene/geometry.h"
#include "scene/model.h"
#include "scene/pose.h"

#include <string.h>

enum {
    MAX_POINTS = 250000, // beyond this many vertices, the corners of boxes stand in for them
    MAX_MOMENTS = 24,
    FEWEST_MOMENTS = 3,
    BOX_CORNERS = 8,
};

typedef struct Tracer {
    const Scene *scene;
    Subject subject;
    bool by_model_node; // no object has the subject's name
    LIST(vec3s) points;
    bool boxes;
    Arena *arena;
    Diagnostics *diagnostics;
} Tracer;

// The parent that stands for a Unity object is "NAME transform", or "NAME transform #2" and so on.
static bool stands_for(const Node *node, const char *name) {
    static const char numbered[] = " transform #";
    const size_t length = strlen(name);
    if (strncmp(node->name, name, length) != 0) {
        return false;
    }
    const char *rest = node->name + length;
    return !*rest || strcmp(rest, " transform") == 0 ||
           strncmp(rest, numbered, sizeof numbered - 1) == 0;
}

static bool is_within_object(const Node *node, const char *name) {
    while (node && !stands_for(node, name)) {
        node = node->parent;
    }
    return node != NULL;
}

static bool is_within_model_node(const ModelNode *node, const char *name) {
    while (node && strcmp(node->name, name) != 0) {
        node = node->parent;
    }
    return node != NULL;
}

// A skinned mesh goes with its skeleton, which it need not hang from.
static bool goes_with_model_node(const ModelNode *node, const Model *model, const char *name) {
    const Skin *skin = node ? node->skin : NULL;
    return is_within_model_node(node, name) ||
           (skin && skin->joint_count > 0 &&
            is_within_model_node(&model->nodes.items[skin->joints->node], name));
}

static bool has_object(const Tracer *tracer, const Object *object) {
    const char *name = tracer->subject.name;
    return object->node.active && layer_in_mask(object->layer, tracer->subject.layers) &&
           (!name || tracer->by_model_node || is_within_object(&object->node, name));
}

static bool resolve_name(Tracer *tracer) {
    Suggestion nearest = {.typed = tracer->subject.name};
    LIST_EACH (const Object, object, tracer->scene->objects) {
        if (is_within_object(&object->node, nearest.typed)) {
            return true;
        }
        suggest_consider(&nearest, object->node.name);
    }
    tracer->by_model_node = true;
    const Model *last = NULL;
    LIST_EACH (const Object, object, tracer->scene->objects) {
        for (size_t i = 0; object->model && object->model != last && i < object->model->nodes.count;
             i++) {
            if (strcmp(object->model->nodes.items[i].name, nearest.typed) == 0) {
                return true;
            }
            suggest_consider(&nearest, object->model->nodes.items[i].name);
        }
        last = object->model;
    }
    return diagnose(tracer->diagnostics, DIAG_UNKNOWN_REFERENCE, (Location){.file = "--focus"},
                    "no object or model node is named \"%s\"; %s%s%s", nearest.typed,
                    nearest.best ? "did you mean \"" : "`urprender inspect` lists the names",
                    nearest.best ? nearest.best : "", nearest.best ? "\"?" : "");
}

typedef LIST(const Renderable *) Selection;

static bool select_at(const Tracer *tracer, double time, Selection *selection, Arena *arena) {
    // Frame 1 of a scene at this rate.
    Scene timed = *tracer->scene;
    timed.fps = time > 0 ? (float)(1 / time) : 1;
    Pose pose;
    if (!pose_scene(&pose, &timed, time > 0, POSE_POSITIONS, arena, tracer->diagnostics)) {
        return false;
    }
    for (size_t i = 0; i < timed.objects.count; i++) {
        const size_t count =
            has_object(tracer, &timed.objects.items[i]) ? pose.objects[i].count : 0;
        for (size_t part = 0; part < count; part++) {
            const Renderable *item = &pose.objects[i].items[part];
            const bool wanted =
                !tracer->by_model_node ||
                goes_with_model_node(item->node, item->object->model, tracer->subject.name);
            if (wanted && !bounds_is_empty(item->bounds) && !LIST_ADD(arena, *selection, item)) {
                return false;
            }
        }
    }
    return true;
}

static const vec3s *positions_of(const Renderable *item) {
    return item->deformation ? item->deformation->positions : item->mesh->positions;
}

static bool add_points(Tracer *tracer, Selection selection) {
    for (size_t i = 0; i < selection.count; i++) {
        const Renderable *item = selection.items[i];
        const vec3s *positions = positions_of(item);
        const uint32_t vertices = item->mesh->vertex_count;
        const Bounds box = tracer->boxes && item->deformation ? points_bounds(positions, vertices)
                                                              : item->mesh->bounds;
        for (uint32_t at = 0; at < (tracer->boxes ? BOX_CORNERS : vertices); at++) {
            const vec3s point = tracer->boxes ? bounds_corner(box, at) : positions[at];
            if (!LIST_ADD(tracer->arena, tracer->points, glms_mat4_mulv3(item->model, point, 1))) {
                return false;
            }
        }
    }
    return true;
}

static bool add_moment(Tracer *tracer, double time) {
    Arena scratch = {0};
    Selection selection = {0};
    const bool added =
        select_at(tracer, time, &selection, &scratch) && add_points(tracer, selection);
    arena_free(&scratch);
    return added;
}

// Twice the area of the triangles: in all, and as the sum of their normals.
typedef struct Faces {
    float area;
    vec3s normals;
} Faces;

static void add_faces(Faces *faces, const Renderable *item) {
    const Mesh *mesh = item->mesh;
    const vec3s *positions = positions_of(item);
    const mat3s matrix = glms_mat4_pick3(item->model);
    const float side =
        item->material->state.cull == CULL_OFF ? 0 : glm_signf(glms_mat3_det(matrix));
    for (uint32_t i = 0; mesh->topology == TOPOLOGY_TRIANGLES && i + 2 < mesh->index_count;
         i += 3) {
        const uint32_t *at = &mesh->indices[i];
        const vec3s normal = glms_vec3_cross(
            glms_mat3_mulv(matrix, glms_vec3_sub(positions[at[1]], positions[at[0]])),
            glms_mat3_mulv(matrix, glms_vec3_sub(positions[at[2]], positions[at[0]])));
        faces->area += glms_vec3_norm(normal);
        faces->normals = glms_vec3_muladds(normal, side, faces->normals);
    }
}

// A sheet whose faces are mostly culled from one side would be invisible from there.
static vec3s sheet_facing(Selection selection) {
    Faces faces = {0};
    for (size_t i = 0; i < selection.count; i++) {
        add_faces(&faces, selection.items[i]);
    }
    return glms_vec3_norm(faces.normals) > faces.area / 2 ? faces.normals : glms_vec3_zero();
}

// How the subject moves, in seconds.
typedef struct Motion {
    double clips, keyframes; // the longest of each
} Motion;

static Motion find_motion(const Tracer *tracer) {
    Motion motion = {0};
    LIST_EACH (const Object, object, tracer->scene->objects) {
        if (!has_object(tracer, object)) {
            continue;
        }
        if (object->animation && object->animation_time < 0) {
            motion.clips = fmax(motion.clips, object->animation->duration);
        }
        for (const Node *node = &object->node; node; node = node->parent) {
            const size_t count = node->keyframes.count;
            motion.keyframes =
                fmax(motion.keyframes, count ? node->keyframes.items[count - 1].time : 0);
        }
    }
    return motion;
}

// How many poses the subject is worth, by the work of posing it once.
static size_t affordable_moments(const Tracer *tracer, Selection selection, size_t *vertices) {
    size_t effort = tracer->scene->nodes.count;
    for (size_t i = 0; i < selection.count; i++) {
        const Renderable *item = selection.items[i];
        *vertices += item->mesh->vertex_count;
        effort += item->deformation ? item->mesh->vertex_count : BOX_CORNERS;
    }
    const size_t moments = MAX_POINTS / (effort + 1);
    if (moments < FEWEST_MOMENTS) {
        return FEWEST_MOMENTS;
    }
    return moments < MAX_MOMENTS ? moments : MAX_MOMENTS;
}

// Some of the scene's own frames, then even steps through what goes on beyond them.
static bool trace(Tracer *tracer, Selection first) {
    const Scene *scene = tracer->scene;
    const Motion motion = find_motion(tracer);
    size_t vertices = 0;
    const size_t most = affordable_moments(tracer, first, &vertices);
    const size_t later_frames =
        motion.clips > 0 || motion.keyframes > 0 ? (size_t)scene->frames - 1 : 0;
    const size_t frames = later_frames < most ? later_frames : most - 1;
    // The last step is just short of where a clip starts again.
    const double span =
        0.9999 * fmax(motion.clips, tracer->subject.all_keyframes ? motion.keyframes : 0);
    const size_t steps = span > 0 ? most - 1 : 0;
    tracer->boxes = vertices * (1 + frames + steps) > MAX_POINTS;
    bool traced = add_points(tracer, first);
    for (size_t i = 1; traced && i <= frames; i++) {
        const size_t frame = later_frames * i / frames;
        traced = add_moment(tracer, (double)frame / scene->fps);
    }
    for (size_t i = 1; traced && i <= steps; i++) {
        traced = add_moment(tracer, span * (double)i / (double)steps);
    }
    return traced;
}

bool outline_scene(Framed *framed, const Scene *scene, Subject subject, Arena *arena,
                   Diagnostics *diagnostics) {
    Tracer tracer = {scene, subject, .arena = arena, .diagnostics = diagnostics};
    Arena scratch = {0};
    Selection first = {0};
    const bool traced = (!subject.name || resolve_name(&tracer)) &&
                        select_at(&tracer, 0, &first, &scratch) && trace(&tracer, first);
    *framed = (Framed){tracer.points.items, tracer.points.count,
                       .bounds = points_bounds(tracer.points.items, tracer.points.count)};
    if (traced && framing_is_sheet(framed->bounds)) {
        framed->facing = sheet_facing(first);
    }
    arena_free(&scratch);
    return traced;
}
