// What each pass draws, and in which order.
#include "support/plans.h"

#include "base/limits.h"

#define CUBE(name, position, keys)                                                                 \
    "{'name': '" name "', 'mesh': 'cube', 'position': [" position "], " keys "},"
#define GLASS "'material': {'surface': 'transparent'}"
#define WOBBLE                                                                                     \
    "'material': {'shader': 'custom', 'fragment_source': 'vec4 frag() { return vec4(1); }',"       \
    "'vertex_source': 'vec3 vert(vec3 p) { return p; }'}"
#define MOVING "'keyframes': [{'time': 0, 'scale': 1}, {'time': 1, 'scale': 2}]"

static const Plan *plan_objects(void **state, const char *camera, const char *const *objects) {
    Text list = {0};
    while (*objects) {
        text_append(&list, *objects++);
    }
    scene_of(state, "{'width': 64, 'height': 64, 'cameras': [{%s}], 'objects': [%s]}", camera,
             text_string(&list));
    text_free(&list);
    return plan_frame(state, 0);
}

#define OBJECTS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void each_hidden_object_has_its_reason(void **state) {
    const Plan *plan = plan_objects(
        state, "'culling_mask': [0, 31]",
        OBJECTS(CUBE("Seen", "0, 0, 5", "'layer': 31"), "{'name': 'Parent'},",
                CUBE("Off", "0, 0, 5", "'active': false"), CUBE("Masked", "0, 0, 5", "'layer': 8"),
                CUBE("Behind", "0, 0, -5", "")));
    const Visibility expected[] = {VISIBLE, HIDDEN_NO_MESH, HIDDEN_INACTIVE, HIDDEN_BY_LAYER,
                                   HIDDEN_BY_FRUSTUM};
    assert_memory_equal(plan->views.items[0]->visibility, expected, sizeof expected);
    assert_int_equal(nth_step(plan, STEP_CULL, 0)->cull.visible, 1);
    assert_int_equal(nth_step(plan, STEP_CULL, 0)->cull.culled, 2);
}

static void an_object_is_kept_while_any_of_its_box_is_inside(void **state) {
    // At 90 degrees the sides are x = z and y = z, which a unit cube at z = 10 leaves at 11.
    plan_objects(state, "'fov': 90, 'near': 2, 'far': 20",
                 OBJECTS(CUBE("Near", "0, 0, 1.51", ""), CUBE("TooNear", "0, 0, 1.49", ""),
                         CUBE("Right", "10.9, 0, 10", ""), CUBE("TooRight", "11.1, 0, 10", ""),
                         CUBE("Low", "0, -10.9, 10", ""), CUBE("TooLow", "0, -11.1, 10", ""),
                         CUBE("Far", "0, 0, 20.49", ""), CUBE("TooFar", "0, 0, 20.51", "")));
    assert_string_equal(drawn_by(state, PASS_FORWARD_OPAQUE), "Near Right Low Far");
}

static void the_far_plane_holds_when_it_dwarfs_the_near(void **state) {
    plan_objects(state, "'near': 0.001, 'far': 100000",
                 OBJECTS(CUBE("In", "0, 0, 99990", ""), CUBE("Out", "0, 0, 100010", "")));
    assert_string_equal(drawn_by(state, PASS_FORWARD_OPAQUE), "In");
}

static void a_vertex_function_is_never_frustum_culled(void **state) {
    plan_objects(state, "", OBJECTS(CUBE("Wobble", "0, 0, -9", WOBBLE)));
    assert_string_equal(drawn_by(state, PASS_FORWARD_OPAQUE), "Wobble");
}

static void opaques_go_by_order_then_queue_then_front_to_back(void **state) {
    plan_objects(
        state, "",
        OBJECTS(CUBE("Cutout", "0, 0, 2", "'material': {'surface': 'cutout'}"),
                CUBE("Far", "0, 0, 9", ""), CUBE("TieB", "1, 0, 5", ""),
                CUBE("TieA", "-1, 0, 5", ""),
                CUBE("Last", "0, 0, 1", "'material': {'queue': 2500}"),
                CUBE("Late", "0, 0, 1", "'material': {'queue': 2501}"),
                CUBE("First", "0, 0, 20", "'sorting_order': -1, 'material': {'queue': 2400}")));
    assert_string_equal(drawn_by(state, PASS_FORWARD_OPAQUE), "First TieB TieA Far Cutout Last");
    assert_string_equal(drawn_by(state, PASS_FORWARD_ALPHA), "Late");
}

static void transparents_go_back_to_front_by_the_distance_of_the_projection(void **state) {
    const char *const *objects =
        OBJECTS(CUBE("Ahead", "0, 0, 10", GLASS), CUBE("Aside", "4.5, 0, 9.5", GLASS),
                CUBE("Close", "0, 0, 2", GLASS));
    plan_objects(state, "", objects);
    assert_string_equal(drawn_by(state, PASS_FORWARD_ALPHA), "Aside Ahead Close");
    plan_objects(state, "'projection': 'orthographic'", objects);
    assert_string_equal(drawn_by(state, PASS_FORWARD_ALPHA), "Ahead Aside Close");
}

static void canvases_sort_among_the_transparents(void **state) {
    PLAN_OF(
        state,
        "{'cameras': [{'name': 'Main', 'culling_mask': [1]}, {'culling_mask': [2]}], 'objects': ["
        "{'name': 'Glass', 'mesh': 'quad', 'position': [0, 0, 5], 'layer': 1, " GLASS
        "}], 'canvases': ["
        "{'name': 'Hud', 'render_mode': 'screen_space_camera', 'camera': 'Main', 'plane_distance': "
        "3, 'elements': [{}]},"
        "{'name': 'Sign', 'render_mode': 'world_space', 'layer': 1, 'position': [0, 0, 8], "
        "'elements': [{}]}]}");
    assert_string_equal(drawn_by(state, PASS_FORWARD_ALPHA), "Sign Glass Hud |");
}

static void replacement_by_tag_leaves_out_what_it_has_no_material_for(void **state) {
    const char *const *objects =
        OBJECTS(CUBE("Solid", "0, 0, 5", ""), CUBE("Glass", "0, 0, 6", GLASS));
    const Plan *plan = plan_objects(
        state, "'replacement': {'tag': 'RenderType', 'materials': [{'name': 'flat'}]}", objects);
    assert_string_equal(outline(state, KIND(DRAW)), "Solid");
    assert_string_equal(nth_step(plan, STEP_DRAW, 0)->draw.material->name, "flat");
    assert_int_equal(plan->views.items[0]->visibility[1], HIDDEN_BY_REPLACEMENT);
    plan_objects(state, "'replacement': {'tag': '', 'materials': [{'name': 'flat'}]}", objects);
    assert_string_equal(drawn_by(state, PASS_FORWARD_OPAQUE), "Solid Glass");
}

static void depth_takes_shadow_casters_and_normals_go_by_render_type(void **state) {
    plan_objects(state, "'depth_texture_mode': ['depth', 'depth_normals']",
                 OBJECTS(CUBE("Plain", "0, 0, 2", "'cast_shadows': false"),
                         CUBE("NoCaster", "0, 0, 3", "'material': {'shadow_caster': false}"),
                         CUBE("Tree", "0, 0, 4", "'material': {'render_type': 'Tree'}"),
                         CUBE("Cutout", "0, 0, 5", "'material': {'surface': 'cutout'}"),
                         CUBE("Glass", "0, 0, 6", GLASS)));
    assert_string_equal(drawn_by(state, PASS_DEPTH), "Plain Tree Cutout");
    assert_string_equal(drawn_by(state, PASS_DEPTH_NORMALS), "Plain NoCaster Cutout");
    plan_saving(state, BUFFER_OBJECT_IDS, NULL);
    assert_string_equal(drawn_by(state, PASS_OBJECT_IDS), "Plain NoCaster Tree Cutout Glass");
}

static void forward_only_opaques_lend_the_gbuffer_their_depth_when_it_is_wanted(void **state) {
    const char *const *objects = OBJECTS(
        CUBE("Lit", "0, 0, 2", ""), CUBE("Unlit", "0, 0, 3", "'material': {'shader': 'unlit'}"),
        CUBE("NoCaster", "0, 0, 4", "'material': {'forward_only': true, 'shadow_caster': false}"),
        CUBE("OnTop", "0, 0, 5", "'material': {'z_test': 'always'}"));
    plan_objects(state, "'renderer': 'deferred'", objects);
    assert_string_equal(drawn_by(state, PASS_GBUFFER), "Lit");
    const Plan *plan = plan_objects(
        state, "'renderer': 'deferred', 'depth_texture_mode': ['depth_normals']", objects);
    assert_string_equal(drawn_by(state, PASS_GBUFFER), "Lit Unlit");
    assert_int_equal(nth_step(plan, STEP_DRAW, 1)->draw.kind, DRAW_MESH_DEPTH_ONLY);
    assert_string_equal(drawn_by(state, PASS_FORWARD_OPAQUE), "Unlit NoCaster OnTop");
}

static void the_motion_pass_draws_what_the_camera_alone_does_not_explain(void **state) {
    plan_objects(state, "'depth_texture_mode': ['motion_vectors']",
                 OBJECTS(CUBE("Still", "0, 0, 2", ""), CUBE("Moving", "0, 0, 3", MOVING),
                         CUBE("CameraOnly", "0, 0, 4", "'motion_vectors': 'camera', " MOVING),
                         CUBE("Zero", "0, 0, 5", "'motion_vectors': 'none'"),
                         CUBE("Glass", "0, 0, 6", GLASS "," MOVING)));
    assert_string_equal(drawn_by(state, PASS_MOTION_VECTORS), "Zero");
    plan_frame(state, 1);
    assert_string_equal(drawn_by(state, PASS_MOTION_VECTORS), "Moving Zero");
}

static void glows_show_on_screen_even_when_the_light_reaches_nothing(void **state) {
    const Plan *plan = PLAN_OF(
        state, "{'cameras': [{'stack': ['Gun']}, {'name': 'Gun', 'render_type': 'overlay', "
               "'culling_mask': [8]}], 'lights': ["
               "{'name': 'Lamp', 'type': 'point', 'position': [0, 0, 5], 'culling_mask': [], "
               "'halo': true, 'flare': true},"
               "{'name': 'Edge', 'type': 'point', 'position': [0, 4, 5], 'halo': {'size': 2}, "
               "'flare': true},"
               "{'name': 'Facing', 'type': 'directional', 'rotation': [10, 180, 0], 'flare': true},"
               "{'name': 'Away', 'type': 'directional', 'flare': true}]}");
    assert_string_equal(drawn_by(state, PASS_HALOS), "Lamp Edge");
    assert_string_equal(drawn_by(state, PASS_LENS_FLARES), "Lamp Facing");
    assert_int_equal(plan->views.items[0]->textures, MODE_DEPTH);
}

static void draws_of_one_material_share_their_lists(void **state) {
    const Plan *plan = PLAN_OF(
        state,
        "{'cameras': [{}], 'render_textures': [{'name': 'rt', 'width': 8, 'height': 8}],"
        "'materials': [{'name': 'tv', 'texture': {'render_texture': 'rt'}}],"
        "'objects': [{'mesh': 'cube', 'material': 'tv'}, {'mesh': 'cube', 'material': 'tv'}]}");
    const Step *first = nth_step(plan, STEP_DRAW, 0);
    assert_string_equal(first->reads.items[0].render_texture->name, "rt");
    assert_ptr_equal(first[0].reads.items, first[1].reads.items);
    assert_ptr_equal(first[0].writes.items, first[1].writes.items);
}

static void too_many_views_of_too_many_objects_are_refused_before_planning(void **state) {
    enum { BASES = 64, OBJECT_COUNT = LIMIT_PLAN_STEPS / (BASES * LIMIT_STACK_LENGTH) + 1 };
    Text json = {0};
    for (int base = 0; base < BASES; base++) {
        text_append(&json, "{'stack': [");
        for (int entry = 0; entry < LIMIT_STACK_LENGTH; entry++) {
            text_append(&json, "'A',");
        }
        text_append(&json, "]},");
    }
    text_append(&json, "], 'objects': [");
    for (int object = 0; object < OBJECT_COUNT; object++) {
        text_append(&json, "{'mesh': 'cube'},");
    }
    scene_of(state, "{'cameras': [{'name': 'A', 'render_type': 'overlay'}, %s]}", json.data);
    text_free(&json);
    assert_null(try_plan(state, 0, NULL));
    assert_diagnosed(state, DIAG_LIMIT, "", "camera views");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(each_hidden_object_has_its_reason),
        PLAN_TEST(an_object_is_kept_while_any_of_its_box_is_inside),
        PLAN_TEST(the_far_plane_holds_when_it_dwarfs_the_near),
        PLAN_TEST(a_vertex_function_is_never_frustum_culled),
        PLAN_TEST(opaques_go_by_order_then_queue_then_front_to_back),
        PLAN_TEST(transparents_go_back_to_front_by_the_distance_of_the_projection),
        PLAN_TEST(canvases_sort_among_the_transparents),
        PLAN_TEST(replacement_by_tag_leaves_out_what_it_has_no_material_for),
        PLAN_TEST(depth_takes_shadow_casters_and_normals_go_by_render_type),
        PLAN_TEST(forward_only_opaques_lend_the_gbuffer_their_depth_when_it_is_wanted),
        PLAN_TEST(the_motion_pass_draws_what_the_camera_alone_does_not_explain),
        PLAN_TEST(glows_show_on_screen_even_when_the_light_reaches_nothing),
        PLAN_TEST(draws_of_one_material_share_their_lists),
        PLAN_TEST(too_many_views_of_too_many_objects_are_refused_before_planning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
