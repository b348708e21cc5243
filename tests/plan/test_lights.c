// Which lights reach a view, and how their shadows are laid out.
#include "support/plans.h"

#include "base/limits.h"
#include "plan/eye.h"

#define SUN(keys) "{'type': 'directional', 'rotation': [50, -30, 0], 'shadows': 'hard', " keys "}"

static const Shadow *first_shadow(const Plan *plan) {
    return plan->views.items[0]->lights.items[0].shadow;
}

// Whether the point is in the slice, at least the margin away from the edges of its tile.
static bool well_inside(const ShadowSlice *slice, vec3s point) {
    const vec3s ndc = to_ndc(&slice->eye, point);
    const float limit = 1 - 2.0f * SHADOW_TILE_MARGIN / (float)slice->tile.width + 1e-5f;
    return eye_depth(&slice->eye, point) > 0 && fabsf(ndc.x) <= limit && fabsf(ndc.y) <= limit &&
           fabsf(ndc.z) <= 1;
}

static void only_lights_that_can_reach_the_view_are_listed(void **state) {
    const Plan *plan = PLAN_OF(
        state, "{'cameras': [{'culling_mask': [0]}], 'lights': ["
               "{'name': 'Reaching', 'type': 'point', 'position': [0, 0, -9]},"
               "{'type': 'point', 'position': [0, 0, -11]},"
               "{'type': 'spot', 'position': [0, 0, -2], 'rotation': [0, 180, 0]},"
               "{'type': 'directional', 'active': false}, {'type': 'directional', 'intensity': 0},"
               "{'type': 'point', 'culling_mask': [3]}, {'name': 'Sun', 'type': 'directional'}]}");
    const View *view = plan->views.items[0];
    assert_int_equal(view->lights.count, 2);
    assert_string_equal(view->lights.items[0].light->node.name, "Reaching");
    assert_string_equal(view->main_light->light->node.name, "Sun");
}

static void the_extent_holds_the_light_and_little_more(void **state) {
    const Plan *plan =
        PLAN_OF(state, "{'width': 200, 'height': 200, 'cameras': [{'fov': 90}], 'lights': ["
                       "{'type': 'point', 'position': [5, 0, 11], 'range': 1}]}");
    // Its box spans x / z from 4 / 12 to 6 / 10, and y / z within 1 / 10.
    const Rect extent = plan->views.items[0]->lights.items[0].extent;
    assert_int_equal(extent.x, 133);
    assert_in_range(extent.x + extent.width, 160, 161);
    assert_in_range(extent.y, 89, 90);
    assert_in_range(extent.y + extent.height, 110, 111);
}

static void a_spot_reaches_by_layer_range_and_cone(void **state) {
    const Plan *plan = PLAN_OF(
        state,
        "{'cameras': [{}], 'lights': [{'type': 'spot', 'spot_angle': 90, 'culling_mask': [0]}], "
        "'objects': ["
        "{'mesh': 'cube', 'position': [5.5, 0, 5]}, {'mesh': 'cube', 'position': [7, 0, 5]},"
        "{'mesh': 'cube', 'position': [0, 0, 10.4]}, {'mesh': 'cube', 'position': [0, 0, 10.6]},"
        "{'mesh': 'cube', 'position': [0, 0, -2]}, {'mesh': 'cube', 'position': [0, 0, 5], "
        "'layer': 1}]}");
    const bool expected[] = {true, false, true, false, false, false};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_int_equal(
            light_reaches(plan->views.items[0]->lights.items, plan->pose.objects[i].items),
            expected[i]);
    }
}

static void cascades_cover_their_part_of_any_frustum(void **state) {
    const char *const cameras[] = {"'fov': 20", "'fov': 120", "'projection': 'orthographic'",
                                   "'physical': {'lens_shift': [-0.7, 0.4]}"};
    for (size_t i = 0; i < COUNT_OF(cameras); i++) {
        const Plan *plan =
            PLAN_OF(state,
                    "{'lights': [" SUN(
                        "'cascades': 4") "], 'cameras': [{%s,"
                                         "'position': [3, 4, 5], 'rotation': [20, 70, 10]}]}",
                    cameras[i]);
        const Eye *eye = &plan->views.items[0]->eye;
        Bounds slab = {VEC3(-1, -1, 0), VEC3(1, 1, eye->near)};
        for (int cascade = 0; cascade < 4; cascade++) {
            const ShadowSlice *slice = &first_shadow(plan)->slices[cascade];
            slab.min.z = slab.max.z;
            slab.max.z = slice->split;
            for (unsigned corner = 0; corner < 8; corner++) {
                const vec3s at = bounds_corner(slab, corner);
                const vec3s in_view = eye_unproject(eye, VEC2(at.x, at.y), at.z);
                assert_true(
                    well_inside(slice, glms_mat4_mulv3(glms_mat4_inv(eye->view), in_view, 1)));
            }
            assert_true(rect_equal(slice->tile,
                                   (Rect){cascade % 2 * 1024, cascade / 2 * 1024, 1024, 1024}));
        }
        assert_float_equal(slab.max.z, 50, 0);
    }
}

static void cascades_end_at_the_far_plane_when_that_is_nearer(void **state) {
    const Shadow *shadow = first_shadow(PLAN_OF(
        state, "{'lights': [" SUN("'cascades': 2") "], 'cameras': [{'near': 1, 'far': 21}]}"));
    assert_int_equal(shadow->slice_count, 2);
    assert_float_equal(shadow->slices[0].split, 1 + 20 * 0.25, 1e-5);
    assert_float_equal(shadow->slices[1].split, 21, 0);
    assert_true(rect_equal(shadow->slices[1].tile, (Rect){1024, 0, 1024, 1024}));
}

static void a_moving_camera_shifts_its_cascades_by_whole_texels(void **state) {
    scene_of(
        state,
        "{'lights': [" SUN(
            "'shadow_resolution': 512") "], 'cameras': [{'keyframes': ["
                                        "{'time': 0, 'position': [0, 0, 0], 'rotation': [0, 0, 0]},"
                                        "{'time': 1, 'position': [3, 1, 2], 'rotation': [10, 80, "
                                        "0]}]}]}");
    const ShadowSlice start = first_shadow(plan_frame(state, 0))->slices[0];
    const vec3s point = VEC3(1, 0, 4);
    for (int32_t frame = 1; frame < 30; frame += 4) {
        const ShadowSlice *now = first_shadow(plan_frame(state, frame))->slices;
        const vec3s texels = glms_vec3_scale(
            glms_vec3_sub(to_ndc(&now->eye, point), to_ndc(&start.eye, point)), 256);
        assert_true(now->texel_size == start.texel_size);
        assert_float_equal(texels.x, roundf(texels.x), 1e-3);
        assert_float_equal(texels.y, roundf(texels.y), 1e-3);
    }
}

static void a_point_light_has_six_faces_that_leave_no_gap(void **state) {
    const Shadow *shadow = first_shadow(
        PLAN_OF(state, "{'cameras': [{}], 'lights': [{'type': 'point', 'shadows': 'hard', "
                       "'shadow_resolution': 1024, 'rotation': [10, 20, 30]}]}"));
    assert_int_equal(shadow->slice_count, 6);
    assert_int_equal(shadow->mask_index, -1);
    for (int face = 0; face < 6; face++) {
        const ShadowSlice *slice = &shadow->slices[face];
        vec3s corner = VEC3(2, -2, 2);
        corner.raw[face / 2] = face % 2 ? -2 : 2;
        assert_true(well_inside(slice, corner));
        assert_int_equal(slice->pass, SHADOW_PASS_POINT_POSITIVE_X + face);
        assert_true(rect_equal(slice->tile, (Rect){face % 3 * 341, face / 3 * 341, 341, 341}));
        assert_float_equal(glms_mat4_det(slice->eye.view), -1, 1e-6);
        assert_float_equal(slice->texel_size, 2.0 / (341 - 2 * SHADOW_TILE_MARGIN), 1e-7);
    }
}

static void a_spot_shadow_holds_its_whole_cone(void **state) {
    const Shadow *shadow = first_shadow(PLAN_OF(
        state,
        "{'cameras': [{}], 'lights': [{'type': 'spot', 'shadows': 'hard', 'spot_angle': 90}]}"));
    assert_true(well_inside(shadow->slices, VEC3(7, 0, 7)));
    assert_false(well_inside(shadow->slices, VEC3(7.1f, 0, 7)));
}

static void casters_outside_the_view_still_cast(void **state) {
    PLAN_OF(
        state,
        "{'cameras': [{'culling_mask': [0, 1]}], 'lights': [{'type': 'directional', 'shadows': "
        "'hard',"
        "'rotation': [90, 0, 0], 'culling_mask': [0, 2]}], 'objects': ["
        "{'name': 'Cloud', 'mesh': 'cube', 'position': [0, 5000, 10]},"
        "{'mesh': 'cube', 'position': [0, -5000, 10]}, {'mesh': 'cube', 'position': [5000, 0, 10]},"
        "{'mesh': 'cube', 'layer': 1}, {'mesh': 'cube', 'layer': 2}, {'mesh': 'cube', 'active': "
        "false},"
        "{'mesh': 'cube', 'cast_shadows': false}, {'mesh': 'cube', 'material': {'shadow_caster': "
        "false}},"
        "{'mesh': 'cube', 'material': {'surface': 'transparent'}}, {'name': 'Box', 'mesh': "
        "'cube'}]}");
    assert_string_equal(drawn_by(state, PASS_SHADOW_MAP), "Cloud Box");
}

static const Plan *plan_lights(void **state, const char *renderer, const char *light, int count) {
    Text lights = {0};
    for (int i = 0; i < count; i++) {
        text_printf(&lights, "{'type': 'point', %s},", light);
    }
    scene_of(state,
             "{'cameras': [{'renderer': '%s'}], 'objects': [{'mesh': 'cube'}], 'lights': [%s]}",
             renderer, lights.data);
    text_free(&lights);
    return try_plan(state, 0, NULL);
}

static void light_limits_are_errors_and_not_silent_drops(void **state) {
    assert_non_null(plan_lights(state, "forward", "'shadows': 'hard'", LIMIT_SHADOW_LIGHTS));
    assert_null(plan_lights(state, "forward", "'shadows': 'hard'", LIMIT_SHADOW_LIGHTS + 1));
    assert_diagnosed(state, DIAG_LIMIT, "lights[32]", "cast shadows");

    assert_non_null(plan_lights(state, "forward", "", LIMIT_FORWARD_LIGHTS));
    assert_non_null(plan_lights(state, "deferred", "", LIMIT_FORWARD_LIGHTS + 1));
    assert_null(plan_lights(state, "forward", "", LIMIT_FORWARD_LIGHTS + 1));
    assert_diagnosed(state, DIAG_LIMIT, "objects[0]", "257 lights reach");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(only_lights_that_can_reach_the_view_are_listed),
        PLAN_TEST(the_extent_holds_the_light_and_little_more),
        PLAN_TEST(a_spot_reaches_by_layer_range_and_cone),
        PLAN_TEST(cascades_cover_their_part_of_any_frustum),
        PLAN_TEST(cascades_end_at_the_far_plane_when_that_is_nearer),
        PLAN_TEST(a_moving_camera_shifts_its_cascades_by_whole_texels),
        PLAN_TEST(a_point_light_has_six_faces_that_leave_no_gap),
        PLAN_TEST(a_spot_shadow_holds_its_whole_cone),
        PLAN_TEST(casters_outside_the_view_still_cast),
        PLAN_TEST(light_limits_are_errors_and_not_silent_drops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
