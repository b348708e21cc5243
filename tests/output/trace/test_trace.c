#include "support/plans.h"

#include "output/trace/trace.h"
#include "support/commands.h"

#include <cjson/cJSON.h>
#include <string.h>

#define SCENE                                                                                      \
    "{'width': 8, 'height': 4, 'objects': [{'name': 'Box', 'mesh': 'cube', 'material': {'name': "  \
    "'red'}},"                                                                                     \
    "{'mesh': 'cube', 'position': [0, 0, -9]}], 'lights': [{'name': 'Sun', 'type': "               \
    "'directional', 'shadows': 'hard'}],"                                                          \
    "'cameras': [{'name': 'Main', 'stack': ['Hud', 'Main'], 'command_buffers': [{'name': 'Fx', "   \
    "'event': 'AfterSkybox',"                                                                      \
    "'commands': [" BEGIN("s") CLEAR("") END("s") "]}]},"                                          \
                                                  "{'name': 'Hud', 'render_type': 'overlay', "     \
                                                  "'culling_mask': [], 'clear_depth': false}]}"

static Text trace_of(const Plan *plan, TraceFormat format, TraceLevel level) {
    Text out = {0};
    trace_frame(&out, plan, format, level, NULL);
    return out;
}

// With ' for ", as in the scenes.
static char *requoted(Text *text) {
    for (char *c = strchr(text->data, '"'); c; c = strchr(c, '"')) {
        *c = '\'';
    }
    return text->data;
}

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

static void level_cameras_is_the_camera_loop(void **state) {
    scene_of(state, SCENE);
    Text out = trace_of(plan_frame(state, 3), TRACE_JSONL, TRACE_CAMERAS);
    assert_string_equal(
        requoted(&out),
        "{'frame':3,'event':'frame_begin'}\n"
        "{'frame':3,'event':'cull','camera':'Main','visible':1,'culled':1}\n"
        "{'frame':3,'event':'render','camera':'Main','type':'base','target':'screen','viewport':[0,"
        "0,8,4]}\n"
        "{'frame':3,'event':'clear','camera':'Main','color':true,'depth':true}\n"
        "{'frame':3,'event':'cull','camera':'Hud','visible':0,'culled':2}\n"
        "{'frame':3,'event':'render','camera':'Hud','type':'overlay','target':'screen','viewport':["
        "0,0,8,4]}\n"
        "{'frame':3,'event':'clear','camera':'Hud','color':false,'depth':false}\n"
        "{'frame':3,'event':'skip','camera':'Main','reason':'it is not an overlay camera'}\n"
        "{'frame':3,'event':'frame_end'}\n");
    text_free(&out);
}

static void level_passes_adds_all_but_the_draws(void **state) {
    const char *const lines[] = {
        "'name':'depth','draws':1,'reason':'implied by the shadows of Sun'}\n",
        "'name':'shadow_map','draws':2,'light':'Sun','shadow_pass':'DirectionalCascade0'}\n",
        "'camera_event','camera':'Hud','name':'AfterEverything'}\n",
        "'light_event','camera':'Main','name':'BeforeScreenSpaceMask','light':'Sun'}\n",
        "'command','camera':'Main','buffer':'Fx','op':'clear_render_target'}\n",
    };
    Text out = trace_of(PLAN_OF(state, SCENE), TRACE_JSONL, TRACE_PASSES);
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        assert_int_equal(count_of(requoted(&out), lines[i]), 1);
    }
    assert_int_equal(count_of(out.data, "'draw'"), 0);
    text_free(&out);
}

static void level_draws_has_a_line_for_each_step(void **state) {
    const Plan *plan = PLAN_OF(state, SCENE);
    Text out = trace_of(plan, TRACE_JSONL, TRACE_DRAWS);
    assert_int_equal(count_of(out.data, "\n"), plan->steps.count);
    assert_int_equal(
        count_of(requoted(&out),
                 "'draw','camera':'Main','object':'Box','material':'red','queue':2000}"),
        3);
    text_free(&out);
}

static void text_numbers_the_steps_and_nests_samples(void **state) {
    const Plan *plan = PLAN_OF(state, SCENE);
    const ptrdiff_t first = nth_step(plan, STEP_COMMAND, 0) - plan->steps.items;
    Text expected = {0};
    text_printf(&expected,
                "%5td      AfterSkybox\n"
                "%5td        Fx: begin_sample s\n"
                "%5td          Fx: clear_render_target camera_target\n"
                "%5td        Fx: end_sample s\n",
                first - 1, first, first + 1, first + 2);
    Text out = trace_of(plan, TRACE_TEXT, TRACE_PASSES);
    assert_non_null(strstr(out.data, expected.data));
    text_free(&out);
    text_free(&expected);
}

static void a_hostile_name_stays_text_in_every_format(void **state) {
    const Plan *plan = PLAN_OF(state, "{'cameras': [{'name': 'a\\n\\u001b[2J\\'\\u2028'}]}");
    for (TraceFormat format = TRACE_JSONL; format <= TRACE_CHROME; format++) {
        Text out = trace_of(plan, format, TRACE_DRAWS);
        assert_non_null(strstr(out.data, "a\\n\\u001b[2J"));
        assert_null(strpbrk(out.data, "\x1b\xe2"));
        text_free(&out);
    }
}

static double number_in(const cJSON *event, const char *key) {
    return cJSON_GetNumberValue(cJSON_GetObjectItem(event, key));
}

static const cJSON *find_span(const cJSON *root, const char *name, int track) {
    const cJSON *event = NULL;
    cJSON_ArrayForEach (event, cJSON_GetObjectItem(root, "traceEvents")) {
        if (strcmp(cJSON_GetStringValue(cJSON_GetObjectItem(event, "name")), name) == 0 &&
            number_in(event, "tid") == track) {
            break;
        }
    }
    assert_non_null(event);
    return event;
}

static void chrome_frames_join_into_one_file_with_the_given_times(void **state) {
    scene_of(state, SCENE);
    double seconds[100];
    for (size_t i = 0; i < COUNT_OF(seconds); i++) {
        seconds[i] = 0.002;
    }
    Text out = {0};
    trace_begin(&out, TRACE_CHROME);
    trace_frame(&out, plan_frame(state, 0), TRACE_CHROME, TRACE_PASSES, NULL);
    const Plan *plan = plan_frame(state, 1);
    assert_true(plan->steps.count <= COUNT_OF(seconds));
    trace_frame(&out, plan, TRACE_CHROME, TRACE_PASSES, seconds);
    trace_end(&out, TRACE_CHROME);

    cJSON *root = cJSON_ParseWithOpts(out.data, NULL, true);
    assert_float_equal(number_in(find_span(root, "frame", 1), "dur"), plan->steps.count, 0);
    assert_float_equal(number_in(find_span(root, "frame", 2), "dur"), plan->steps.count * 2000, 0);
    // The pass takes in its one draw, which this level does not show.
    const cJSON *opaque = find_span(root, "forward_opaque", 2);
    assert_float_equal(number_in(opaque, "ts"),
                       (nth_pass(plan, PASS_FORWARD_OPAQUE, 0) - plan->steps.items) * 2000, 0);
    assert_float_equal(number_in(opaque, "dur"), 4000, 0);
    find_span(root, "s", 2);
    cJSON_Delete(root);
    text_free(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(level_cameras_is_the_camera_loop),
        PLAN_TEST(level_passes_adds_all_but_the_draws),
        PLAN_TEST(level_draws_has_a_line_for_each_step),
        PLAN_TEST(text_numbers_the_steps_and_nests_samples),
        PLAN_TEST(a_hostile_name_stays_text_in_every_format),
        PLAN_TEST(chrome_frames_join_into_one_file_with_the_given_times),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
