#include "load/framing/model_rig.h"

#include "base/limits.h"
#include "load/framing/framing.h"
#include "load/json/build.h"
#include "scene/animation.h"

#include <string.h>

enum {
    KEYS_PER_SECOND = 60,
    MAX_KEYS = 200000,           // in the whole scene
    MAX_NODE_SAMPLES = 20000000, // nodes and tracks, times the moments they are worked out for
};

// The light at the model's centre is dimmed to this, where 1 shows a surface's own colour.
static const double BRIGHTEST = 1.5;

// A camera or light that the clip moves.
typedef struct Mover {
    const ModelNode *node;
    const Aim *aim;
    cJSON *keyframes;
} Mover;

typedef struct Rig {
    Document *document;
    const Model *model;
    vec3s center;
    float radius;
    ModelState rest;
    const bool *moves; // by node
    LIST(Mover) movers;
    Map camera_names;
    Arena arena;
} Rig;

static const bool *find_moving_nodes(const Model *model, const AnimationClip *clip, Arena *arena) {
    bool *moves = ARENA_ARRAY(arena, bool, model->nodes.count);
    if (!moves || !clip) {
        return moves;
    }
    LIST_EACH (const Track, track, clip->tracks) {
        moves[track->node] |= track->path != TRACK_WEIGHTS;
    }
    for (size_t i = 0; i < model->nodes.count; i++) {
        const ModelNode *node = &model->nodes.items[model->parents_first[i]];
        moves[node->index] |= node->parent && moves[node->parent->index];
    }
    return moves;
}

// The model's point along -Z, and Unity's along +Z. `matrices` are those of every node.
static void write_place(Document *document, cJSON *entry, const ModelNode *node, const Aim *aim,
                        const mat4s *matrices) {
    mat4s matrix = glms_mat4_mul(matrices[node->index], glms_quat_mat4(aim->turn));
    matrix.col[2] = glms_vec4_negate(matrix.col[2]);
    Transform place = transform_from_matrix(matrix_rigid(matrix));
    if (aim->target) {
        const vec3s target = glms_vec3(matrices[aim->target->index].col[3]);
        place.rotation = quaternion_looking(glms_vec3_sub(target, place.position));
    }
    json_add_floats(document, entry, "position", place.position.raw, 3);
    json_add_floats(document, entry, "rotation", place.rotation.raw, 4);
}

static void place(Rig *rig, cJSON *entry, const ModelNode *node, const Aim *aim) {
    write_place(rig->document, entry, node, aim, rig->rest.matrices);
    const bool moves = rig->moves[node->index] || (aim->target && rig->moves[aim->target->index]);
    Mover *mover = moves ? LIST_PUSH(&rig->arena, rig->movers) : NULL;
    if (mover) {
        *mover = (Mover){node, aim, json_add_list(rig->document, entry, "keyframes")};
    }
}

static float distance_to_center(const Rig *rig, const ModelNode *node) {
    return glms_vec3_distance(glms_vec3(node->rest.col[3]), rig->center);
}

// Well beyond the far side of the model, for a far plane or a range that the file leaves open.
static float ample_reach(const Rig *rig, const ModelNode *node) {
    return 8 * (distance_to_center(rig, node) + rig->radius);
}

static const char *unique_camera_name(Rig *rig, const ModelNode *node) {
    const char *base = *node->name           ? node->name
                       : *node->camera->name ? node->camera->name
                                             : "Camera";
    const char *name = base;
    for (unsigned number = 2; name && map_get_name(&rig->camera_names, name); number++) {
        name = arena_printf(&rig->arena, "%s %u", base, number);
    }
    return name && map_put_name(&rig->camera_names, &rig->arena, name, rig) ? name : base;
}

static void add_camera(Rig *rig, const ModelNode *node, bool active) {
    Document *document = rig->document;
    const ModelCamera *lens = node->camera;
    cJSON *camera = framing_add_plain_camera(document, unique_camera_name(rig, node));
    if (!active) {
        json_add_bool(document, camera, "active", false);
    }
    place(rig, camera, node, &lens->aim);
    if (lens->orthographic) {
        json_add_string(document, camera, "projection", "orthographic");
        json_add_number(document, camera, "size", lens->size);
    } else {
        json_add_number(document, camera, "fov", lens->fov);
    }
    json_add_number(document, camera, "near", lens->near);
    json_add_number(document, camera, "far",
                    lens->far > 0 ? lens->far : lens->near + ample_reach(rig, node));
}

// Unity's shading leaves out the division by pi that physical units need. Exporters disagree on
// those units by factors of hundreds, so lights that would burn the picture out are dimmed as one.
static double light_scale(const Rig *rig) {
    double lux = 0;
    LIST_EACH (const ModelNode, node, rig->model->nodes) {
        if (node->shown && node->light) {
            const double distance = node->light->type == LIGHT_DIRECTIONAL
                                        ? 1
                                        : fmaxf(distance_to_center(rig, node), rig->radius / 2);
            lux = fmax(lux, node->light->intensity / (distance * distance));
        }
    }
    return lux > BRIGHTEST * GLM_PI ? BRIGHTEST / lux : 1 / GLM_PI;
}

static void add_light(Rig *rig, const ModelNode *node, double scale) {
    static const char *const types[] = {
        [LIGHT_DIRECTIONAL] = "directional", [LIGHT_POINT] = "point", [LIGHT_SPOT] = "spot"};
    Document *document = rig->document;
    const ModelLight *lamp = node->light;
    cJSON *light =
        json_add_object(document, json_list_at(document, document->root, "lights"), NULL);
    const char *name = *node->name ? node->name : lamp->name;
    if (!rig->model->is_staged && strcmp(name, FRAMING_LIGHT) == 0) {
        name = FRAMING_LIGHT " 2";
    }
    if (*name) {
        json_add_string(document, light, "name", name);
    }
    json_add_string(document, light, "type", types[lamp->type]);
    if (!rig->model->is_staged) {
        json_add_bool(document, light, "active", false);
    }
    place(rig, light, node, &lamp->aim);
    json_add_linear_color(document, light, "color", glms_vec4(lamp->color, 1));
    json_add_number(document, light, "intensity", (float)(lamp->intensity * scale));
    if (lamp->type != LIGHT_DIRECTIONAL) {
        json_add_number(document, light, "range",
                        lamp->range > 0 ? lamp->range : ample_reach(rig, node));
    }
    if (lamp->type == LIGHT_SPOT) {
        const float outer = glm_clamp(lamp->spot_angle, 1, 179);
        json_add_number(document, light, "spot_angle", outer);
        json_add_number(document, light, "inner_spot_angle", fminf(lamp->inner_spot_angle, outer));
    }
}

static bool add_keys_at(Rig *rig, const AnimationClip *clip, float time) {
    Arena scratch = {0};
    ModelState state;
    const bool posed = model_state_at(&state, rig->model, clip, time, &scratch);
    for (size_t i = 0; posed && i < rig->movers.count; i++) {
        const Mover *mover = &rig->movers.items[i];
        cJSON *key = json_add_object(rig->document, mover->keyframes, NULL);
        json_add_number(rig->document, key, "time", time);
        write_place(rig->document, key, mover->node, mover->aim, state.matrices);
    }
    arena_free(&scratch);
    return posed;
}

static bool bake_keyframes(Rig *rig, const AnimationClip *clip) {
    const double affordable =
        fmin(MAX_KEYS / (double)rig->movers.count,
             MAX_NODE_SAMPLES / (double)(rig->model->nodes.count + clip->tracks.count));
    const double step = fmax(1.0 / KEYS_PER_SECOND, clip->duration / affordable);
    for (int key = 0; (key + 0.5) * step < clip->duration; key++) {
        if (!add_keys_at(rig, clip, (float)(key * step))) {
            return false;
        }
    }
    return add_keys_at(rig, clip, clip->duration);
}

static bool add_all(Rig *rig, const AnimationClip *clip, RigCounts *counts) {
    rig->moves = find_moving_nodes(rig->model, clip, &rig->arena);
    if (!rig->moves || !model_state_at(&rig->rest, rig->model, NULL, 0, &rig->arena) ||
        !map_put_name(&rig->camera_names, &rig->arena, FRAMING_CAMERA, rig)) {
        return false;
    }
    const double scale = light_scale(rig);
    // One past each limit is enough for the scene's reader to refuse it.
    LIST_EACH (const ModelNode, node, rig->model->nodes) {
        if (node->shown && node->camera && counts->cameras <= LIMIT_CAMERAS) {
            add_camera(rig, node, counts->cameras == 0 && rig->model->is_staged);
            counts->cameras++;
        }
        if (node->shown && node->light && counts->lights <= LIMIT_LIGHTS) {
            add_light(rig, node, scale);
            counts->lights++;
        }
    }
    return (rig->movers.count == 0 || bake_keyframes(rig, clip)) && !rig->arena.exhausted &&
           !rig->document->arena.exhausted;
}

bool model_rig_add(Document *document, const Model *model, const AnimationClip *clip, Bounds bounds,
                   RigCounts *counts) {
    Rig rig = {.document = document, .model = model, .radius = 1};
    if (!bounds_is_empty(bounds) && !glms_vec3_eqv(bounds.min, bounds.max)) {
        rig.center = bounds_center(bounds);
        rig.radius = glms_vec3_distance(bounds.min, bounds.max) / 2;
    }
    *counts = (RigCounts){0};
    const bool added = add_all(&rig, clip, counts);
    arena_free(&rig.arena);
    return added;
}
