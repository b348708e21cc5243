#include "support/unit.h"

#include "gl/device/triangle_culling.h"

enum { SIDE = 32, MAX_TRIANGLES = 4 * SIDE * SIDE };

// Triangles with vertices of their own, placed in pixels.
typedef struct Soup {
    vec3s positions[3 * MAX_TRIANGLES];
    uint32_t indices[3 * MAX_TRIANGLES];
    Mesh mesh;
    Rasterization raster;
    Occluders occluders;
    Arena arena;
} Soup;

static int make_soup(void **state) {
    Soup *soup = *state = test_calloc(1, sizeof *soup);
    soup->mesh = (Mesh){.positions = soup->positions, .indices = soup->indices};
    const float scale = 2.0f / SIDE;
    soup->raster = (Rasterization){
        .model = glms_mat4_identity(),
        .view_projection = {{{scale, 0, 0, 0}, {0, scale, 0, 0}, {0, 0, 1, 0}, {-1, -1, 0, 1}}},
        .viewport = {0, 0, SIDE, SIDE},
        .cull = CULL_OFF,
        .sample_count = 1,
        .samples = {VEC2(0.5f, 0.5f)},
        .occluders = &soup->occluders};
    return 0;
}

static int free_soup(void **state) {
    arena_free(&((Soup *)*state)->arena);
    occluders_free(&((Soup *)*state)->occluders);
    test_free(*state);
    return 0;
}

// A small triangle round `point` in every pixel; clockwise when `turn` is 1, and not when it is -1.
static void add_layer(Soup *soup, vec3s point, float turn) {
    const vec2s corners[] = {VEC2(-0.1f * turn, -0.1f), VEC2(0, 0.1f), VEC2(0.1f * turn, -0.1f)};
    for (int i = 0; i < 3 * SIDE * SIDE; i++) {
        const int column = i / 3 % SIDE;
        const int row = i / 3 / SIDE;
        soup->positions[soup->mesh.vertex_count] =
            VEC3((float)column + point.x + corners[i % 3].x,
                 (float)row + point.y + corners[i % 3].y, point.z);
        soup->indices[soup->mesh.index_count++] = soup->mesh.vertex_count++;
    }
}

// `layers` names those that are kept, each by a digit, in the order that they were added.
static void assert_keeps(Soup *soup, const char *layers) {
    enum { LAYER = 3 * SIDE * SIDE };
    Mesh mesh = soup->mesh;
    assert_true(cull_triangles(&mesh, &soup->raster, &soup->arena));
    occluders_free(&soup->occluders);
    uint32_t count = 0;
    for (; *layers; layers++, count += LAYER) {
        assert_true(mesh.index_count >= count + LAYER);
        assert_memory_equal(&mesh.indices[count], &soup->indices[(size_t)(*layers - '0') * LAYER],
                            LAYER * sizeof(uint32_t));
    }
    assert_int_equal(mesh.index_count, count);
}

static void a_triangle_between_the_samples_is_left_out(void **state) {
    Soup *soup = *state;
    add_layer(soup, VEC3(0.25f, 0.75f, 0.5f), 1);
    add_layer(soup, VEC3(0.5f, 0.5f, 0.5f), 1);
    add_layer(soup, VEC3(0.75f, 0.25f, 0.5f), 1);
    add_layer(soup, VEC3(0.58f, 0.43f, 0.5f), 1); // its box holds the centre
    assert_keeps(soup, "1");
    soup->raster.sample_count = 2;
    soup->raster.samples[1] = VEC2(0.75f, 0.25f);
    assert_keeps(soup, "12");
}

static void one_that_misses_a_sample_by_less_than_snapping_is_kept(void **state) {
    add_layer(*state, VEC3(0.5f, 0.602f, 0.5f), 1);
    add_layer(*state, VEC3(0.5f, 0.62f, 0.5f), 1);
    assert_keeps(*state, "0");
}

static void only_the_nearest_layers_are_kept(void **state) {
    const float depths[] = {0.3f, 0.7f, 0.69f, 0.7f}; // reversed
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        add_layer(*state, VEC3(0.5f, 0.5f, depths[i]), 1);
    }
    assert_keeps(*state, "13");
}

static void a_culled_face_neither_shows_nor_hides(void **state) {
    Soup *soup = *state;
    add_layer(soup, VEC3(0.5f, 0.5f, 0.7f), -1);
    add_layer(soup, VEC3(0.5f, 0.5f, 0.3f), 1);
    soup->raster.cull = CULL_BACK;
    assert_keeps(soup, "1");
    soup->raster.mirrored = true;
    assert_keeps(soup, "0");
    soup->raster.cull = CULL_FRONT;
    assert_keeps(soup, "1");
}

static void an_earlier_mesh_hides_just_what_it_covers(void **state) {
    Soup *soup = *state;
    add_layer(soup, VEC3(0.5f, 0.5f, 0.5f), 1);
    Rasterization nearer = soup->raster;
    nearer.model.col[3] = VEC4(5, -3, 0.1f, 1);
    Mesh first = soup->mesh;
    Mesh second = soup->mesh;
    assert_true(cull_triangles(&first, &nearer, &soup->arena));
    assert_true(cull_triangles(&second, &soup->raster, &soup->arena));
    assert_int_equal(second.index_count / 3, SIDE * SIDE - (SIDE - 5) * (SIDE - 3));
    assert_int_equal(second.indices[(size_t)3 * 5],
                     3 * SIDE); // five of the first row, then the second
}

static void a_mesh_that_the_near_plane_clips_is_left_whole(void **state) {
    add_layer(*state, VEC3(0.5f, 0.5f, 1.1f), 1);
    add_layer(*state, VEC3(0.5f, 0.5f, 0.3f), 1);
    assert_keeps(*state, "01");
}

static void a_mesh_that_gl_rounds_coarsely_is_left_whole(void **state) {
    Soup *soup = *state;
    const float far_off = 1 << 20;
    add_layer(soup, VEC3(0.25f, 0.75f, 0.5f), 1);
    soup->raster.model.m30 = far_off;
    soup->raster.view_projection.m30 -= far_off * soup->raster.view_projection.m00;
    assert_keeps(soup, "0");
}

#define SOUP_TEST(test) cmocka_unit_test_setup_teardown(test, make_soup, free_soup)

int main(void) {
    const struct CMUnitTest tests[] = {
        SOUP_TEST(a_triangle_between_the_samples_is_left_out),
        SOUP_TEST(one_that_misses_a_sample_by_less_than_snapping_is_kept),
        SOUP_TEST(only_the_nearest_layers_are_kept),
        SOUP_TEST(a_culled_face_neither_shows_nor_hides),
        SOUP_TEST(an_earlier_mesh_hides_just_what_it_covers),
        SOUP_TEST(a_mesh_that_the_near_plane_clips_is_left_whole),
        SOUP_TEST(a_mesh_that_gl_rounds_coarsely_is_left_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
