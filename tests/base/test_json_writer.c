#include "support/unit.h"

#include "base/json_writer.h"

#include <math.h>

static void write_sample(JsonWriter *json, JsonLayout outer, JsonLayout inner) {
    json_open_object(json, NULL, outer);
    json_write_int(json, "a", -1);
    json_open_array(json, "b", inner);
    json_write_bool(json, NULL, true);
    json_write_string(json, NULL, NULL);
    json_close(json);
    json_close(json);
}

static void each_scope_has_its_own_layout(void **state) {
    (void)state;
    const struct {
        JsonLayout outer, inner;
        const char *expected;
    } cases[] = {
        {JSON_COMPACT, JSON_SPACED, "{\"a\":-1,\"b\":[true, null]}"},
        {JSON_SPACED, JSON_ROWS, "{\"a\": -1, \"b\": [\ntrue,\nnull\n]}"},
        {JSON_INDENTED, JSON_COMPACT, "{\n  \"a\": -1,\n  \"b\": [true,null]\n}"},
        {JSON_INDENTED, JSON_INDENTED, "{\n  \"a\": -1,\n  \"b\": [\n    true,\n    null\n  ]\n}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        write_sample(&(JsonWriter){.out = &text}, cases[i].outer, cases[i].inner);
        assert_string_equal(text.data, cases[i].expected);
        text_free(&text);
    }
}

static void numbers_are_exact_or_null(void **state) {
    (void)state;
    Text text = {0};
    JsonWriter json = {.out = &text};
    json_open_array(&json, NULL, JSON_COMPACT);
    json_write_count(&json, NULL, UINT64_MAX);
    json_write_fixed(&json, NULL, 2.0 / 3, 3);
    json_write_fixed(&json, NULL, INFINITY, 3);
    json_write_floats(&json, NULL, (float[]){0.1f, NAN}, 2, JSON_COMPACT);
    json_write_matrix(&json, NULL, (mat4s){.raw = {[0][1] = 2, [3][0] = 7}}, JSON_COMPACT);
    json_close(&json);
    assert_string_equal(text.data, "[18446744073709551615,0.667,null,[0.1,null],"
                                   "[[0,0,0,7],[2,0,0,0],[0,0,0,0],[0,0,0,0]]]");
    text_free(&text);
}

static void keys_and_formatted_strings_are_escaped(void **state) {
    (void)state;
    Text text = {0};
    JsonWriter json = {.out = &text};
    json_open_object(&json, NULL, JSON_COMPACT);
    json_write_format(&json, "\"", "%s %d", "\\", 3);
    json_close(&json);
    assert_string_equal(text.data, "{\"\\\"\":\"\\\\ 3\"}");
    text_free(&text);
}

static void a_writer_without_output_keeps_its_place(void **state) {
    (void)state;
    Text text = {0};
    JsonWriter json = {0};
    json_open_array(&json, NULL, JSON_INDENTED);
    json_write_int(&json, NULL, 1);
    json.out = &text;
    json_write_value(&json, NULL, &(Text){.data = (char[]){"{}"}, .length = 2});
    json_close(&json);
    assert_string_equal(text.data, ",\n  {}\n]");
    json_write_value(&json, NULL, &(Text){.failed = true});
    assert_true(text.failed);
    text_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_scope_has_its_own_layout),
        cmocka_unit_test(numbers_are_exact_or_null),
        cmocka_unit_test(keys_and_formatted_strings_are_escaped),
        cmocka_unit_test(a_writer_without_output_keeps_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
