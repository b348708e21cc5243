#include "support/unit.h"

#include "base/suggest.h"
#include "base/text.h"

static void json_strings_escape_what_could_end_or_hide_text(void **state) {
    (void)state;
    Text text = {0};
    text_append_json(&text, "a\"\\\n\x1b\xe2\x80\xa8\xff\xc3\xa9");
    assert_string_equal(text.data, "\"a\\\"\\\\\\n\\u001b\\u2028\xef\xbf\xbd\xc3\xa9\"");
    text_free(&text);
}

static void floats_print_with_the_fewest_digits_that_read_back(void **state) {
    (void)state;
    const float values[] = {0.1f, 1000, -0.0f, 1.0f / 3};
    Text text = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        text_append_float(&text, values[i]);
        text_append(&text, " ");
    }
    assert_string_equal(text.data, "0.1 1000 0 0.33333334 ");
    text_free(&text);
}

static void overlong_truncated_and_surrogate_sequences_are_invalid(void **state) {
    (void)state;
    const char *malformed[] = {"\xc0\xaf", "\xe2\x82", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\x80"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        const char *cursor = malformed[i];
        assert_int_equal(utf8_next(&cursor), UTF8_INVALID);
        assert_ptr_equal(cursor, malformed[i] + 1);
    }
}

static const char *suggestion_for(const char *typed) {
    const char *keys[] = {"clear", "clear_depth", "background", "fov"};
    Suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        suggest_consider(&suggestion, keys[i]);
    }
    return suggestion.best;
}

static void suggestions_forgive_case_swaps_and_longer_names(void **state) {
    (void)state;
    assert_string_equal(suggestion_for("clearDepth"), "clear_depth");
    assert_string_equal(suggestion_for("fvo"), "fov");
    assert_string_equal(suggestion_for("background_colour_rgb"), "background");
    assert_null(suggestion_for("intensity"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_strings_escape_what_could_end_or_hide_text),
        cmocka_unit_test(floats_print_with_the_fewest_digits_that_read_back),
        cmocka_unit_test(overlong_truncated_and_surrogate_sequences_are_invalid),
        cmocka_unit_test(suggestions_forgive_case_swaps_and_longer_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
