// The tree finds what testing every light finds, in the same order.
#include "support/plans.h"

#include "plan/light_tree.h"

// In quarters, so that many lights share a coordinate and many ranges end exactly at a box.
static float random_below(uint32_t *seed, uint32_t bound) {
    *seed = *seed * 1664525U + 1013904223U;
    return (float)((*seed >> 8) % (4 * bound)) / 4;
}

static vec3s random_point(uint32_t *seed, uint32_t side) {
    vec3s point;
    for (int axis = 0; axis < 3; axis++) {
        point.raw[axis] = random_below(seed, side);
    }
    return point;
}

static void add_random_light(View *view, Arena *arena, uint32_t *seed) {
    const size_t index = view->lights.count;
    Light *light = ARENA_NEW(arena, Light);
    assert_non_null(light);
    light->type = index % 3 ? LIGHT_POINT : LIGHT_SPOT;
    light->type = index % 50 == 2 ? LIGHT_DIRECTIONAL : light->type;
    light->range = 0.25f + random_below(seed, index % 20 ? 6 : 40);
    light->spot_angle = 70;
    light->rendering_layers = 1;
    light->culling_mask = index % 7 == 6 ? 2 : 1;
    const VisibleLight visible = {
        .light = light, .position = random_point(seed, 30), .direction = VEC3(0.6f, -0.8f, 0)};
    assert_true(LIST_ADD(arena, view->lights, visible));
}

// Returns how many lights were found over all the boxes.
static size_t compare_with_every_light(size_t light_count, const Material *material) {
    Arena arena = {0};
    View view = {0};
    uint32_t seed = 1;
    for (size_t i = 0; i < light_count; i++) {
        add_random_light(&view, &arena, &seed);
    }
    LightTree tree;
    assert_true(light_tree_build(&tree, &arena, &view));

    const Object object = {.rendering_layers = 1};
    LightList found = {0};
    size_t total = 0;
    for (int box = 0; box < 200; box++) {
        const vec3s corner = random_point(&seed, 30);
        const Renderable renderable = {
            .object = &object,
            .material = material,
            .bounds = {corner, glms_vec3_add(corner, random_point(&seed, 5))}};
        assert_true(light_tree_find(&tree, &renderable, &arena, &found));
        size_t expected = 0;
        LIST_EACH (const VisibleLight, light, view.lights) {
            if (light_reaches(light, &renderable)) {
                assert_true(expected < found.count);
                assert_ptr_equal(found.items[expected++], light);
            }
        }
        assert_int_equal(found.count, expected);
        total += expected;
    }
    arena_free(&arena);
    return total;
}

static void a_box_gets_the_lights_that_reach_it(void **state) {
    (void)state;
    const Material material = {0};
    assert_int_equal(compare_with_every_light(0, &material), 0);
    for (size_t count = 1; count < 10; count++) {
        assert_true(compare_with_every_light(count, &material) > 0);
    }
    assert_in_range(compare_with_every_light(501, &material), 200 * 10, 200 * 100);
}

static void a_mesh_that_its_shader_moves_gets_every_light_of_its_layer(void **state) {
    (void)state;
    const Material material = {.vertex = {.text = "vec3 vert(vec3 p) { return 9.0 * p; }"}};
    assert_int_equal(compare_with_every_light(70, &material), 200 * 60);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_box_gets_the_lights_that_reach_it),
        cmocka_unit_test(a_mesh_that_its_shader_moves_gets_every_light_of_its_layer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
