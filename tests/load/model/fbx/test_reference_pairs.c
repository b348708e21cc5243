// Exports from Maya, 3ds Max, Blender and others against the OBJ that the same program wrote. The
// OBJ is read here, so that a fault in our OBJ reader cannot hide one in the FBX reader.
#include "support/unit.h"

#include "scene/deform.h"
#include "scene/geometry.h"
#include "support/workbench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Of the model's size.
static const float TOLERANCE = 0.002f;

static const struct {
    const char *obj, *cause;
} KNOWN_DIFFERENCES[] = {
    {"blender_340_z_up.obj", "the OBJ lacks one of the two meshes"},
    {"maya_axes_anim_5.obj", "a mesh plays a vertex cache, which is a file of its own"},
    {"maya_axes_anim_8.obj", "likewise"},
};

typedef struct Corner {
    vec3s position, normal;
    vec2s uv;
} Corner;

typedef struct Shape {
    LIST(Corner) corners;
    size_t triangles;
    bool has_normals, has_uvs; // that can be trusted
} Shape;

static Shape read_reference(const char *path, Arena *arena) {
    Shape shape = {0};
    LIST(vec3s) lists[3] = {0}; // positions, UVs and normals
    bool bad_normals = false, bad_uvs = false;
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    for (char line[4096]; fgets(line, sizeof line, file);) {
        bad_normals |= strstr(line, ":bad_normals") != NULL;
        bad_uvs |= strstr(line, ":bad_uvs") != NULL;
        vec3s v = {0};
        if (line[0] == 'v' && sscanf(line + 2, "%f %f %f", &v.x, &v.y, &v.z) >= 2) {
            const int list = line[1] == 't' ? 1 : 2 * (line[1] == 'n');
            assert_true(LIST_ADD(arena, lists[list], v));
        }
        size_t count = 0;
        for (char *word = line[0] == 'f' ? strtok(line + 1, " \r\n") : NULL; word;
             word = strtok(NULL, " \r\n")) {
            vec3s values[3] = {0};
            for (int i = 0; i < 3 && *word; i++, word += *word == '/') {
                const long index = strtol(word, &word, 10);
                values[i] = index > 0 && (size_t)index <= lists[i].count ? lists[i].items[index - 1]
                                                                         : values[i];
            }
            assert_true(LIST_ADD(arena, shape.corners,
                                 (Corner){values[0], values[2], VEC2(values[1].x, values[1].y)}));
            shape.triangles += ++count >= 3;
        }
    }
    fclose(file);
    // With no faces, only the positions can be compared.
    for (size_t i = 0; shape.triangles == 0 && i < lists[0].count; i++) {
        assert_true(LIST_ADD(arena, shape.corners, (Corner){.position = lists[0].items[i]}));
        bad_uvs = bad_normals = true;
    }
    shape.has_uvs = lists[1].count > 0 && !bad_uvs;
    shape.has_normals = lists[2].count > 0 && !bad_normals;
    return shape;
}

// In the file's right-handed space, with Y up and in metres.
static void add_mesh(Shape *shape, const Mesh *mesh, mat4s matrix, vec3s origin, Arena *arena) {
    const mat3s turn = glms_mat3_transpose(glms_mat3_inv(glms_mat4_pick3(matrix)));
    for (uint32_t i = 0; mesh->topology == TOPOLOGY_TRIANGLES && i < mesh->vertex_count; i++) {
        Corner corner = {glms_vec3_add(origin, glms_mat4_mulv3(matrix, mesh->positions[i], 1)),
                         direction_or(glms_mat3_mulv(turn, mesh->normals[i]), glms_vec3_zero()),
                         mesh->uvs[0] ? mesh->uvs[0][i] : VEC2(0, 0)};
        corner.position.x *= -1;
        corner.normal.x *= -1;
        assert_true(LIST_ADD(arena, shape->corners, corner));
    }
    shape->triangles += mesh->topology == TOPOLOGY_TRIANGLES ? mesh->index_count / 3 : 0;
}

static Shape pose(const Model *model, const AnimationClip *clip, float time, Arena *arena) {
    Shape shape = {.has_normals = true};
    ModelState state;
    assert_true(model_state_at(&state, model, clip, time, arena));
    LIST_EACH (const ModelNode, node, model->nodes) {
        for (uint32_t i = 0; i < node->mesh_count; i++) {
            Deformer deformer;
            Mesh mesh;
            assert_true(deformer_of(&deformer, node, &state, arena));
            assert_true(deform_mesh(&mesh, node->meshes[i], &deformer, false, arena));
            const bool skinned = deformer_skins(&deformer, node->meshes[i]);
            add_mesh(&shape, &mesh, skinned ? glms_mat4_identity() : state.matrices[node->index],
                     model->origin, arena);
            // The programs work out the normals of a deformed mesh afresh.
            shape.has_normals &= !skinned && node->weight_count == 0;
        }
    }
    return shape;
}

typedef struct Criteria {
    float distance;
    bool normals, uvs;
} Criteria;

static bool covers(const Shape *all, const Shape *part, Criteria criteria) {
    LIST_EACH (const Corner, wanted, part->corners) {
        bool found = false;
        for (size_t i = 0; i < all->corners.count && !found; i++) {
            const Corner *corner = &all->corners.items[i];
            found = fabsf(corner->position.x - wanted->position.x) <= criteria.distance &&
                    glms_vec3_distance(corner->position, wanted->position) <= criteria.distance &&
                    (!criteria.uvs || glms_vec2_distance(corner->uv, wanted->uv) < 0.002f) &&
                    (!criteria.normals ||
                     glms_vec3_dot(corner->normal, wanted->normal) >=
                         0.995f * glms_vec3_norm(corner->normal) * glms_vec3_norm(wanted->normal));
        }
        if (!found) {
            return false;
        }
    }
    return true;
}

// An OBJ does not say its units or its up axis, so the usual ones are tried.
static bool matches(const Shape *posed, const Shape *reference, float unit, Arena *arena) {
    const float units[] = {unit, 1, 0.01f, 0.001f, 0.0254f, unit * 10, unit / 10};
    Shape moved = *posed;
    moved.corners.items = ARENA_ARRAY(arena, Corner, posed->corners.count);
    Bounds bounds = bounds_empty();
    LIST_EACH (const Corner, corner, reference->corners) {
        bounds = bounds_add_point(bounds, corner->position);
    }
    const Criteria criteria = {TOLERANCE * glms_vec3_distance(bounds.min, bounds.max) + 1e-5f,
                               posed->has_normals && reference->has_normals, reference->has_uvs};
    const bool same_count = reference->triangles == 0 || posed->triangles == reference->triangles;
    for (size_t i = 0; i < COUNT_OF(units) * 2 && same_count; i++) {
        const mat3s axes = glms_quat_mat3(quaternion_from_euler(VEC3(i % 2 ? 90 : 0, 0, 0)));
        for (size_t at = 0; at < posed->corners.count; at++) {
            const Corner corner = posed->corners.items[at];
            moved.corners.items[at] =
                (Corner){glms_vec3_divs(glms_mat3_mulv(axes, corner.position), units[i / 2]),
                         glms_mat3_mulv(axes, corner.normal), corner.uv};
        }
        if (covers(&moved, reference, criteria) && covers(reference, &moved, criteria)) {
            return true;
        }
    }
    return false;
}

// Where a file has several clips, the OBJ's name holds that of its own.
static const AnimationClip *find_clip(const Model *model, const char *reference) {
    LIST_EACH (const AnimationClip, clip, model->clips) {
        const char *bar = strrchr(clip->name, '|');
        if (strcasestr(reference, bar ? bar + 1 : clip->name)) {
            return clip;
        }
    }
    return model->clips.items;
}

static bool pair_matches(Workbench *bench, const char *folder, const char *fbx, const char *obj,
                         const char *frame) {
    Arena arena = {0};
    const Model *model = workbench_model(bench, arena_printf(&arena, "%s/%s", folder, fbx));
    bool same = false;
    if (model) {
        const AnimationClip *clip = *frame ? find_clip(model, obj) : NULL;
        // Frames count on the file's timeline, or for a clip that starts later, from its start.
        float time = clip ? strtof(frame, NULL) / clip->frame_rate : 0;
        time -= clip && time >= clip->start ? clip->start : 0;
        const Shape posed = pose(model, clip, time, &arena);
        const Shape reference = read_reference(arena_printf(&arena, "%s/%s", folder, obj), &arena);
        same = matches(&posed, &reference, model->unit_scale, &arena);
    }
    arena_free(&arena);
    workbench_next_scene(bench);
    return same;
}

static void the_pairs_match(void **state) {
    Workbench *bench = *state;
    const char *folder = arena_strdup(&bench->arena, outside_data("fbx"));
    FILE *list = fopen(outside_data("fbx/pairs.tsv"), "r");
    assert_non_null(list);
    size_t pairs = 0, matched = 0;
    for (char line[512]; fgets(line, sizeof line, list);) {
        char fbx[200] = "", obj[200] = "", frame[20] = "";
        if (sscanf(line, "%199s %199s %19s", fbx, obj, frame) < 2 || !strchr(fbx, '.')) {
            continue;
        }
        const bool same = pair_matches(bench, folder, fbx, obj, frame);
        bool known = false;
        for (size_t i = 0; i < COUNT_OF(KNOWN_DIFFERENCES); i++) {
            known |= strcmp(obj, KNOWN_DIFFERENCES[i].obj) == 0;
        }
        if (same == known) {
            fail_msg("%s %s %s", fbx, same ? "now matches" : "differs from", obj);
        }
        pairs++;
        matched += same;
    }
    fclose(list);
    print_message("%zu of %zu pairs match\n", matched, pairs);
    assert_true(pairs >= 200 && matched * 100 >= pairs * 95);
}

int main(void) {
    const struct CMUnitTest tests[] = {WORKBENCH_TEST(the_pairs_match)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
