#include "support/unit.h"

#include "scene/pose.h"
#include "support/scenes.h"
#include "support/workbench.h"

#define SEEDS PROJECT_ROOT "/tests/fuzz/seeds/gltf/"

// Two frames to the second. The scene is freed, so only what lives in the arena may be read.
static Pose pose_objects(Workbench *bench, const char *objects, int32_t frame, mat4s *first) {
    TestScene test = test_scene_load(
        arena_printf(&bench->arena, "{'fps': 2, 'cameras': [{}], 'objects': [%s]}", objects));
    Pose pose;
    assert_true(
        pose_scene(&pose, test.scene, frame, POSE_TO_DRAW, &bench->arena, &bench->diagnostics));
    *first = pose.world[test.scene->objects.items[0].node.index];
    test_scene_free(&test);
    return pose;
}

static mat4s world_at(Workbench *bench, const char *objects, int32_t frame) {
    mat4s first;
    pose_objects(bench, objects, frame, &first);
    return first;
}

static void each_channel_runs_between_its_own_keys_and_holds(void **state) {
    static const char object[] = "{'position': [9, 9, 9], 'keyframes': ["
                                 "{'time': 1, 'position': [0, 0, 0]}, {'time': 2, 'scale': 3},"
                                 "{'time': 3, 'position': [8, 0, 0]}]}";
    const float xs[] = {0, 0, 0, 2, 4, 6, 8, 8};
    for (int32_t frame = 0; frame < (int32_t)COUNT_OF(xs); frame++) {
        const mat4s world = world_at(*state, object, frame);
        assert_floats(&world.col[0], 3, 0, 0);
        assert_floats(&world.col[3], xs[frame], 0, 0);
    }
}

static void euler_keys_make_a_full_turn(void **state) {
    const mat4s world = world_at(*state,
                                 "{'keyframes': [{'time': 0, 'rotation': [0, 0, 0]},"
                                 "{'time': 2, 'rotation': [0, 360, 0]}]}",
                                 3);
    assert_floats(&world.col[2], -1, 0, 0);
}

static void a_child_looks_at_a_world_point_whatever_its_parent_does(void **state) {
    const mat4s world = world_at(*state,
                                 "{'parent': 'P', 'position': [0, 0, 1], 'look_at': [2, 0, -5]},"
                                 "{'name': 'P', 'rotation': [0, 90, 0], 'scale': 2}",
                                 0);
    assert_floats(&world, -2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -2, 0, 2, 0, 0, 1);
}

static void only_what_moved_has_a_different_past(void **state) {
    static const char objects[] =
        "{'mesh': 'cube', 'keyframes': [{'time': 0, 'position': [0, 0, 0]},"
        "                               {'time': 1, 'position': [4, 0, 0]}]},"
        "{'mesh': 'cube', 'keyframes': ["
        "   {'time': 0, 'position': [0.1, 0.7, 0.3], 'rotation': [0.1, 0.2, 0.3, 0.9]},"
        "   {'time': 7, 'position': [0.1, 0.7, 0.3], 'rotation': [0.1, 0.2, 0.3, 0.9]}]}";
    mat4s first;
    const Pose pose = pose_objects(*state, objects, 1, &first);
    const Renderable *moving = pose.objects[0].items;
    assert_floats(&moving->bounds, 1.5f, -0.5f, -0.5f, 2.5f, 0.5f, 0.5f);
    assert_floats(&moving->previous_model.col[3], 0, 0, 0);
    const Renderable *still = pose.objects[1].items;
    assert_memory_equal(&still->model, &still->previous_model, sizeof(mat4s));

    const Renderable *start = pose_objects(*state, objects, 0, &first).objects[0].items;
    assert_memory_equal(&start->model, &start->previous_model, sizeof(mat4s));
}

static void an_overflowing_transform_is_an_error(void **state) {
    Workbench *bench = *state;
    TestScene test = test_scene_load(
        "{'cameras': [{}], 'objects': [{'name': 'A', 'scale': 1e9},"
        "{'name': 'B', 'parent': 'A', 'scale': 1e9}, {'name': 'C', 'parent': 'B', 'scale': 1e9},"
        "{'name': 'D', 'parent': 'C', 'scale': 1e9}, {'name': 'E', 'parent': 'D', 'scale': 1e9}]}");
    Pose pose;
    assert_false(
        pose_scene(&pose, test.scene, 0, POSE_TO_DRAW, &bench->arena, &bench->diagnostics));
    workbench_expect(bench, DIAG_INVALID_VALUE, "\"E\"");
    test_scene_free(&test);
}

// In skinned.gltf a strip stands on the origin, 2 high. Its top follows a joint at height 1, which
// the clip turns from 0 to 90 degrees about Z in one second and then holds for another.
static void skins_follow_their_joints_and_are_shared(void **state) {
    static const char objects[] = "{'model': '" SEEDS "skinned.gltf', 'animation': 'Bend'},"
                                  "{'model': '" SEEDS "skinned.gltf', 'animation': 0}";
    mat4s first;
    const Pose pose = pose_objects(*state, objects, 2, &first);
    const Deformation *bent = pose.objects[0].items->deformation;
    assert_ptr_equal(bent, pose.objects[1].items->deformation);
    // The top left corner, (0, 2, 0), swings towards glTF's -X, which is Unity's +X.
    assert_floats(&bent->positions[2], 1, 1, 0);
    assert_floats(&bent->previous_positions[2], sqrtf(0.5f), 1 + sqrtf(0.5f), 0);
    assert_floats(&bent->normals[2], 0, 0, 1);
    assert_floats(&pose.objects[0].items->bounds, -1, 0, 0, 1, 2, 0);

    const Deformation *held =
        pose_objects(*state, objects, 3, &first).objects[0].items->deformation;
    assert_memory_equal(held->positions, held->previous_positions, 4 * sizeof(vec3s));
}

static void positions_alone_give_the_same_bounds(void **state) {
    Workbench *bench = *state;
    TestScene test =
        test_scene_load("{'fps': 2, 'cameras': [{}], 'objects': ["
                        "{'model': '" SEEDS "skinned.gltf', 'animation': 'Bend'}, {'model': '" SEEDS
                        "skinned.gltf'}]}");
    Pose pose;
    assert_true(
        pose_scene(&pose, test.scene, 2, POSE_POSITIONS, &bench->arena, &bench->diagnostics));
    const Renderable *bent = pose.objects[0].items;
    assert_null(bent->deformation->normals);
    assert_floats(&bent->deformation->positions[2], 1, 1, 0);
    assert_floats(&bent->bounds, -1, 0, 0, 1, 2, 0);
    // The same model with no clip has a state of its own.
    assert_floats(&pose.objects[1].items->deformation->positions[2], 0, 2, 0);
    test_scene_free(&test);
}

// In morphed.gltf a sparse target lifts one corner of a triangle by 1 along Z. Its weight is 0.5 at
// rest, and the clip steps it from 0 to 1 at one second.
static void morph_targets_take_the_clips_weights_or_their_own(void **state) {
    static const char objects[] = "{'model': '" SEEDS "morphed.gltf', 'animation': 0},"
                                  "{'model': '" SEEDS "morphed.gltf'}";
    mat4s first;
    const Pose pose = pose_objects(*state, objects, 2, &first);
    const Deformation *played = pose.objects[0].items->deformation;
    assert_floats(played->positions, 0, 0, 0, 0, 1, 1, -1, 0, 0);
    assert_floats(played->previous_positions, 0, 0, 0, 0, 1, 0, -1, 0, 0);
    assert_floats(played->normals, 0, -sqrtf(0.5f), sqrtf(0.5f));
    assert_floats(&pose.objects[1].items->deformation->positions[1], 0, 1, 0.5f);
}

static void no_bones_leave_a_node_that_only_morphs_as_it_is(void **state) {
    static const char objects[] =
        "{'model': '" SEEDS "morphed.gltf', 'model_node': 0, 'skin': {'bones': []}}";
    mat4s first;
    const Pose pose = pose_objects(*state, objects, 0, &first);
    assert_floats(&pose.objects[0].items->deformation->positions[1], 0, 1, 0.5f);
}

static void model_node_draws_one_node_in_its_own_space(void **state) {
    static const char objects[] = "{'model': '" SEEDS "textured.glb'},"
                                  "{'model': '" SEEDS "textured.glb', 'model_node': 'Right'}";
    mat4s first;
    const Pose pose = pose_objects(*state, objects, 0, &first);
    assert_int_equal(pose.objects[0].count, 2);
    assert_floats(&pose.objects[0].items[1].model.col[3], -2, 0, 0);
    assert_int_equal(pose.objects[1].count, 1);
    assert_floats(&pose.objects[1].items->model.col[3], 0, 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(each_channel_runs_between_its_own_keys_and_holds),
        WORKBENCH_TEST(euler_keys_make_a_full_turn),
        WORKBENCH_TEST(a_child_looks_at_a_world_point_whatever_its_parent_does),
        WORKBENCH_TEST(only_what_moved_has_a_different_past),
        WORKBENCH_TEST(an_overflowing_transform_is_an_error),
        WORKBENCH_TEST(skins_follow_their_joints_and_are_shared),
        WORKBENCH_TEST(positions_alone_give_the_same_bounds),
        WORKBENCH_TEST(morph_targets_take_the_clips_weights_or_their_own),
        WORKBENCH_TEST(no_bones_leave_a_node_that_only_morphs_as_it_is),
        WORKBENCH_TEST(model_node_draws_one_node_in_its_own_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
