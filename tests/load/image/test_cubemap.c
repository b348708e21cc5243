#include "support/unit.h"

#include "load/image/cubemap.h"
#include "scene/image_sampling.h"

enum { SIDE = 32 };

// Each picture shows the direction that it looks in, so a face that is misplaced or turned differs.
typedef vec3s Painter(vec2s uv, const void *context);

static void expect_directions(int32_t width, int32_t height, Painter *paint, const void *context) {
    Arena arena = {0};
    const ImageOptions options = {.cubemap = CUBE_LAYOUT_AUTO, .max_size = SIDE};
    assert_int_equal(cubemap_side(&options, width, height), SIDE);
    Texels picture = {width, height, IMAGE_FLOAT, NULL};
    Texels faces = {SIDE, SIDE * CUBE_FACE_COUNT, IMAGE_FLOAT, NULL};
    picture.data = arena_alloc(&arena, 1, texels_bytes(picture));
    faces.data = arena_alloc(&arena, 1, texels_bytes(faces));
    size_t at = 0;
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0; x < width; x++) {
            const vec2s uv =
                VEC2(((float)x + 0.5f) / (float)width, ((float)y + 0.5f) / (float)height);
            const vec3s direction = glms_vec3_normalize(paint(uv, context));
            texel_set(picture, at++, glms_vec4(glms_vec3_adds(direction, 1), 1));
        }
    }
    assert_true(cubemap_build(picture, options.cubemap, faces, &arena));
    const Image cube = {0, SIDE, SIDE, IMAGE_FLOAT, 1, .levels = {faces.data}, .cube = true};
    for (int i = 0; i < 3 * 8; i++) {
        const vec3s slanted = VEC3(i & 1 ? 1 : -1, i & 2 ? 0.6f : -0.6f, i & 4 ? 0.35f : -0.35f);
        const int turn = i / 8;
        const vec3s direction = glms_vec3_normalize(
            VEC3(slanted.raw[turn], slanted.raw[(turn + 1) % 3], slanted.raw[(turn + 2) % 3]));
        const vec3s shown = glms_vec3_subs(glms_vec3(image_sample_cube(&cube, 0, direction)), 1);
        assert_true(glms_vec3_distance(shown, direction) < 0.03f);
    }
    arena_free(&arena);
}

// `context` names the frames row by row from the top, with | after each row: Right, Left, Up, Down,
// Front, Back, and b for the back upside down.
static vec3s frames(vec2s uv, const void *context) {
    const char *grid = context;
    const size_t columns = strcspn(grid, "|");
    const size_t rows = strlen(grid) / (columns + 1);
    const float across = uv.x * (float)columns;
    const float down = (1 - uv.y) * (float)rows;
    const float right = 2 * (across - floorf(across)) - 1;
    const float up = 1 - 2 * (down - floorf(down));
    const vec3s seen[] = {{{1, up, -right}},  {{-1, up, right}}, {{right, 1, -up}},
                          {{right, -1, up}},  {{right, up, 1}},  {{-right, up, -1}},
                          {{right, -up, -1}}, {{1, 0, 0}}};
    static const char names[] = "RLUDFBb ";
    return seen[strchr(names, grid[(size_t)down * (columns + 1) + (size_t)across]) - names];
}

static void six_frames_lie_in_a_row_a_column_or_a_cross(void **state) {
    (void)state;
    expect_directions(6 * SIDE, SIDE, frames, "RLUDFB|");
    expect_directions(2 * SIDE, 12 * SIDE, frames, "R|L|U|D|F|B|");
    expect_directions(4 * SIDE, 3 * SIDE, frames, " U  |LFRB| D  |");
    expect_directions(3 * SIDE, 4 * SIDE, frames, " U |LFR| D | b |");
}

static vec3s panorama(vec2s uv, const void *context) {
    (void)context;
    const float longitude = (uv.x - 0.5f) * 2 * GLM_PIf;
    const float latitude = (uv.y - 0.5f) * GLM_PIf;
    return VEC3(sinf(longitude) * cosf(latitude), sinf(latitude), cosf(longitude) * cosf(latitude));
}

static void a_panorama_has_its_middle_at_positive_z(void **state) {
    (void)state;
    expect_directions(4 * SIDE, 2 * SIDE, panorama, NULL);
    expect_directions(10 * SIDE, 5 * SIDE, panorama, NULL);
}

static vec3s ball(vec2s uv, const void *context) {
    (void)context;
    vec3s normal = VEC3(2 * uv.x - 1, 2 * uv.y - 1, 0);
    normal.z = -sqrtf(fmaxf(1 - glms_vec3_norm2(normal), 0));
    return glms_vec3_muladds(normal, -2 * normal.z, VEC3(0, 0, 1));
}

static void a_square_picture_is_a_mirrored_ball(void **state) {
    (void)state;
    expect_directions(7 * SIDE, 7 * SIDE, ball, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(six_frames_lie_in_a_row_a_column_or_a_cross),
        cmocka_unit_test(a_panorama_has_its_middle_at_positive_z),
        cmocka_unit_test(a_square_picture_is_a_mirrored_ball),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
