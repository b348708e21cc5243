#include "support/unit.h"

#include "support/workbench.h"
#include "urprender/urprender.h"

#include <string.h>

#include <cjson/cJSON.h>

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

static void a_camera_has_the_matrices_and_intrinsics_of_its_lens(void **state) {
    (void)state;
    Fixture it = open_fixture(URP_BACKEND_NONE, 0);
    UrpScene *scene = NULL;
    assert_int_equal(parse(it.context,
                           "cameras=[{\"name\": \"Eye\", \"position\": [1, 2, -3], \"fov\": 90,"
                           " \"near\": 1, \"far\": 9}]",
                           &scene),
                     URP_OK);
    const UrpCamera *camera = NULL;
    assert_int_equal(urp_frame_camera(it.frame, NULL, &camera), URP_BAD_INPUT);
    assert_int_equal(urp_frame_plan(it.frame, scene, 0), URP_OK);
    assert_int_equal(urp_frame_camera(it.frame, "Nobody", &camera), URP_BAD_INPUT);
    assert_int_equal(urp_frame_camera(it.frame, NULL, &camera), URP_OK);
    assert_string_equal(camera->name, "Eye");
    assert_memory_equal(camera->viewport, ((int32_t[]){0, 0, 8, 4}), sizeof camera->viewport);
    // The view's last column is minus the position, with Z mirrored. fy = (4 / 2) / tan 45.
    assert_floats(camera->view + 12, -1, -2, -3, 1);
    assert_floats(camera->projection + 10, -10.0f / 8, -1, 0, 0, -18.0f / 8);
    assert_floats(((float[]){camera->fx, camera->fy, camera->cx, camera->cy}), 2, 2, 4, 2);
    assert_string_equal(urp_frame_object_name(it.frame, 1), "objects[0]");
    assert_null(urp_frame_object_name(it.frame, 0));
    assert_null(urp_frame_object_name(it.frame, 2));
    urp_scene_destroy(scene);
    close_fixture(&it);
}

static void render(UrpFrame *frame, UrpScene *scene) {
    assert_int_equal(urp_frame_plan(frame, scene, 0), URP_OK);
    assert_int_equal(urp_frame_render(frame), URP_OK);
}

static void pictures_are_encoded_read_back_and_compared(void **state) {
    Fixture it = open_fixture(URP_BACKEND_AUTO, 0);
    UrpBytes bytes;
    assert_int_equal(
        urp_picture_encode(it.context, urp_frame_picture(it.frame), URP_IMAGE_PNG, 0, &bytes),
        URP_BAD_INPUT);
    render(it.frame, it.scene);
    assert_int_equal(
        urp_picture_encode(it.context, urp_frame_picture(it.frame), URP_IMAGE_PNG, 0, &bytes),
        URP_OK);
    UrpPicture *red = NULL;
    assert_int_equal(urp_picture_read(it.context,
                                      workbench_write(*state, "red.png", bytes.data, bytes.size),
                                      &red),
                     URP_OK);

    UrpScene *darker = NULL;
    UrpScene *converted = NULL;
    assert_int_equal(parse(it.context, "objects[0].material.color=#cc0000", &darker), URP_OK);
    assert_int_equal(urp_scene_convert(darker, "copy.json", &bytes), URP_OK);
    assert_int_equal(
        urp_scene_parse(it.context, bytes.data, bytes.size, "copy.json", NULL, &converted), URP_OK);
    render(it.frame, converted);
    const UrpDifference *difference = NULL;
    assert_int_equal(urp_picture_compare(it.context, urp_frame_picture(it.frame), red, &difference),
                     URP_OK);
    assert_float_equal(difference->score, (0xff - 0xcc) / 255.0, 1e-6);
    assert_int_equal(difference->differing, 16);
    urp_scene_destroy(converted);
    urp_scene_destroy(darker);
    urp_picture_destroy(red);
    close_fixture(&it);
}

static void a_joiner_makes_one_document_of_many_records(void **state) {
    (void)state;
    Fixture it = open_fixture(URP_BACKEND_NONE, 0);
    UrpRecordOptions options = {.size = sizeof options, .kind = URP_RECORD_CAMERA};
    UrpJoiner *joiner = NULL;
    assert_int_equal(urp_joiner_create(it.context, &options, &joiner), URP_OK);
    Text file = {0};
    UrpBytes bytes;
    for (int32_t number = 4; number < 7; number++) {
        assert_int_equal(urp_frame_plan(it.frame, it.scene, number), URP_OK);
        assert_int_equal(urp_frame_record(it.frame, &options, &bytes), URP_OK);
        assert_int_equal(urp_joiner_add(joiner, bytes, &bytes), URP_OK);
        text_append(&file, bytes.data);
    }
    assert_int_equal(urp_joiner_finish(joiner, &bytes), URP_OK);
    text_append(&file, bytes.data);
    cJSON *json = cJSON_Parse(file.data);
    const cJSON *frames = cJSON_GetObjectItem(json, "frames");
    assert_int_equal(cJSON_GetArraySize(frames), 3);
    assert_int_equal(cJSON_GetObjectItem(cJSON_GetArrayItem(frames, 2), "frame")->valueint, 6);

    options.kind = URP_RECORD_OVERDRAW_JSON;
    assert_int_equal(urp_frame_record(it.frame, &options, &bytes), URP_BAD_INPUT);
    assert_int_equal(bytes.size, 0);
    cJSON_Delete(json);
    text_free(&file);
    urp_joiner_destroy(joiner);
    close_fixture(&it);
}

static void options_of_other_versions_are_taken_unless_they_ask_for_more(void **state) {
    (void)state;
    Fixture it = open_fixture(URP_BACKEND_NONE, 0);
    assert_int_equal(urp_frame_plan(it.frame, it.scene, 0), URP_OK);
    struct {
        UrpRecordOptions known;
        uint64_t later;
    } options = {.known = {.size = sizeof options, .kind = URP_RECORD_CAMERA}};
    UrpBytes bytes;
    assert_int_equal(urp_frame_record(it.frame, &options.known, &bytes), URP_OK);
    options.later = 1;
    assert_int_equal(urp_frame_record(it.frame, &options.known, &bytes), URP_BAD_INPUT);
    options.known.camera = "Nobody";
    options.known.size = offsetof(UrpRecordOptions, camera);
    assert_int_equal(urp_frame_record(it.frame, &options.known, &bytes), URP_OK);
    options.known.size = 0;
    assert_int_equal(urp_frame_record(it.frame, &options.known, &bytes), URP_BAD_INPUT);
    close_fixture(&it);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixels_and_buffers_outlive_their_scene),
        cmocka_unit_test(two_contexts_take_turns_on_one_thread),
        cmocka_unit_test(a_context_without_gl_traces_but_does_not_draw),
        cmocka_unit_test(messages_are_those_of_the_latest_call),
        cmocka_unit_test(a_camera_has_the_matrices_and_intrinsics_of_its_lens),
        WORKBENCH_TEST(pictures_are_encoded_read_back_and_compared),
        cmocka_unit_test(a_joiner_makes_one_document_of_many_records),
        cmocka_unit_test(options_of_other_versions_are_taken_unless_they_ask_for_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
