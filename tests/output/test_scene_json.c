#include "support/unit.h"

#include "output/scene_json.h"

#include <string.h>

static Text printed(cJSON *root) {
    Text text = {0};
    scene_json_print(root, &text);
    cJSON_Delete(root);
    return text;
}

static void what_fits_stays_on_one_line(void **state) {
    (void)state;
    Text text = printed(cJSON_Parse(
        "{\"objects\":[{\"name\":\"A name that is long enough\",\"position\":[0.1,1e-7,16777217]},"
        "{\"active\":false,\"material\":null,\"keyframes\":[]}]}"));
    assert_string_equal(
        text.data,
        "{\n  \"objects\": [\n"
        "    {\"name\": \"A name that is long enough\", \"position\": [0.1, 1e-07, 16777217]},\n"
        "    {\"active\": false, \"material\": null, \"keyframes\": []}\n  ]\n}\n");
    text_free(&text);
}

static void long_lists_of_floats_fill_their_lines_and_read_back_exactly(void **state) {
    (void)state;
    float values[100];
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        values[i] = 1 / (float)(i + 3);
    }
    Text text = printed(cJSON_CreateFloatArray(values, COUNT_OF(values)));
    size_t lines = 0;
    for (const char *line = text.data; *line; line += strcspn(line, "\n") + 1, lines++) {
        assert_in_range(strcspn(line, "\n"), 1, 100);
    }
    assert_in_range(lines, 10, 20);
    cJSON *read = cJSON_Parse(text.data);
    for (int i = 0; i < (int)COUNT_OF(values); i++) {
        assert_true((float)cJSON_GetArrayItem(read, i)->valuedouble == values[i]);
    }
    cJSON_Delete(read);
    text_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_fits_stays_on_one_line),
        cmocka_unit_test(long_lists_of_floats_fill_their_lines_and_read_back_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
