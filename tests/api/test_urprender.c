#include "support/unit.h"

#include "urprender/urprender.h"

#include <string.h>

// An unlit quad, 5 away, fills the left half.
static const char half_red[] =
    "{\"width\": 8, \"height\": 4, \"frames\": 3, \"objects\": [{\"mesh\": \"quad\", \"scale\": 4,"
    " \"position\": [-2, 0, 5], \"material\": {\"shader\": \"unlit\", \"color\": \"#ff0000\"}}],"
    " \"cameras\": [{\"projection\": \"orthographic\", \"size\": 2, \"far\": 9,"
    " \"clear\": \"color\", \"background\": \"#01020300\"}]}";

typedef struct Fixture {
    UrpContext *context;
    UrpScene *scene;
    UrpFrame *frame;
} Fixture;

static UrpStatus parse(UrpContext *context, const char *override, UrpScene **scene) {
    return urp_scene_parse(context, half_red, strlen(half_red), "scene.json",
                           (const char *[]){override, NULL}, scene);
}

static Fixture open_fixture(UrpBackend backend, unsigned flags) {
    Fixture fixture = {.context = urp_context_create(backend, 1)};
    urp_context_preload(fixture.context);
    assert_int_equal(parse(fixture.context, NULL, &fixture.scene), URP_OK);
    fixture.frame = urp_frame_create(fixture.context, flags);
    return fixture;
}

static void close_fixture(Fixture *fixture) {
    urp_scene_destroy(fixture->scene);
    urp_frame_destroy(fixture->frame);
    urp_context_destroy(fixture->context);
}

static void pixels_and_buffers_outlive_their_scene(void **state) {
    (void)state;
    Fixture it = open_fixture(URP_BACKEND_AUTO, URP_FRAME_MEASURE_OVERDRAW);
    assert_int_equal(urp_scene_frame_count(it.scene), 3);
    assert_int_equal(urp_scene_request_buffer(it.scene, "eye_depth", NULL), URP_OK);
    assert_int_equal(urp_frame_plan(it.frame, it.scene, 0), URP_OK);
    assert_null(urp_frame_color(it.frame));
    assert_int_equal(urp_frame_render(it.frame), URP_OK);
    urp_scene_destroy(it.scene);
    it.scene = NULL;

    const uint8_t *rgba = urp_frame_color(it.frame)->data;
    assert_memory_equal(rgba + 12, "\xff\0\0\xff\1\2\3\xff", 8);
    const UrpImage *depth = urp_frame_buffer(it.frame, 0);
    assert_true(depth->width == 8 && depth->channels == 1 && depth->type == URP_PIXEL_FLOAT);
    assert_float_equal(((const float *)depth->data)[3], 5, 1e-4);
    assert_null(urp_frame_buffer(it.frame, 1));
    assert_float_equal(urp_frame_mean_overdraw(it.frame), 0.5, 0);
    assert_int_equal(urp_frame_render(it.frame), URP_BAD_INPUT);
    close_fixture(&it);
}

static void two_contexts_take_turns_on_one_thread(void **state) {
    (void)state;
    Fixture both[] = {open_fixture(URP_BACKEND_AUTO, 0),
                      open_fixture(URP_BACKEND_AUTO, URP_FRAME_ALPHA)};
    for (int turn = 0; turn < 4; turn++) {
        const Fixture *it = &both[turn % 2];
        assert_int_equal(urp_frame_plan(it->frame, it->scene, turn), URP_OK);
        assert_int_equal(urp_frame_render(it->frame), URP_OK);
        const uint8_t *rgba = urp_frame_color(it->frame)->data;
        assert_memory_equal(rgba + 12, turn % 2 ? "\xff\0\0\xff\1\2\3\0" : "\xff\0\0\xff\1\2\3\xff",
                            8);
    }
    assert_int_equal(urp_frame_plan(both[0].frame, both[1].scene, 0), URP_BAD_INPUT);
    close_fixture(&both[0]);
    close_fixture(&both[1]);
}

static void a_context_without_gl_traces_but_does_not_draw(void **state) {
    (void)state;
    Fixture it = open_fixture(URP_BACKEND_NONE, 0);
    const char *trace = NULL;
    assert_int_equal(urp_frame_trace(it.frame, URP_TRACE_JSONL, URP_TRACE_DRAWS, &trace),
                     URP_BAD_INPUT);
    assert_int_equal(urp_frame_plan(it.frame, it.scene, -1), URP_BAD_INPUT);
    assert_int_equal(urp_frame_plan(it.frame, it.scene, 7), URP_OK);
    assert_int_equal(urp_frame_trace(it.frame, URP_TRACE_JSONL, URP_TRACE_DRAWS, &trace), URP_OK);
    size_t lines = 0;
    for (; *trace; trace++) {
        lines += *trace == '\n';
    }
    assert_int_equal(lines, urp_frame_step_count(it.frame));
    assert_int_equal(urp_frame_render(it.frame), URP_BAD_INPUT);
    close_fixture(&it);
}

static void messages_are_those_of_the_latest_call(void **state) {
    (void)state;
    UrpContext *context = urp_context_create(URP_BACKEND_NONE, 0);
    UrpScene *scene = NULL;
    assert_int_equal(parse(context, "widht=3", &scene), URP_BAD_INPUT);
    assert_null(scene);
    assert_string_equal(urp_context_message(context, 0)->id, "unknown-key");

    assert_int_equal(parse(context, "cameras[0].active=false", &scene), URP_OK);
    assert_null(urp_context_message(context, 0));
    assert_int_equal(urp_scene_check(scene, 0), URP_OK);
    const UrpMessage *message = urp_context_message(context, 0);
    assert_false(message->is_error);
    assert_non_null(strstr(message->formatted, "[no-base-camera]\n"));

    assert_int_equal(urp_context_disable_rule(context, "no-base-camera"), URP_OK);
    assert_int_equal(urp_scene_check(scene, 0), URP_OK);
    assert_null(urp_context_message(context, 0));
    urp_scene_destroy(scene);
    urp_context_destroy(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixels_and_buffers_outlive_their_scene),
        cmocka_unit_test(two_contexts_take_turns_on_one_thread),
        cmocka_unit_test(a_context_without_gl_traces_but_does_not_draw),
        cmocka_unit_test(messages_are_those_of_the_latest_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
