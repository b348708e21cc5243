#include "support/unit.h"

#include "base/limits.h"
#include "load/json/parse.h"

#include <string.h>

static Document parse(const char *text) {
    Document document = {.file = "a.json"};
    Diagnostics diagnostics = {0};
    assert_true(json_parse(&document, text, strlen(text), &diagnostics));
    assert_int_equal(diagnostics.list.count, 0);
    return document;
}

static void expect_fault(const char *text, size_t length, DiagnosticId id, uint32_t column,
                         const char *words) {
    Document document = {.file = "a.json"};
    Diagnostics diagnostics = {0};
    assert_false(json_parse(&document, text, length, &diagnostics));
    assert_int_equal(diagnostics.list.count, 1);
    const Diagnostic *fault = diagnostics.list.items;
    if (fault->id != id || fault->location.column != column || !strstr(fault->message, words)) {
        fail_msg("%s: column %u: %s", text, fault->location.column, fault->message);
    }
    diagnostics_free(&diagnostics);
    document_free(&document);
}

static void syntax_errors_give_their_column_and_cause(void **state) {
    (void)state;
    static const struct {
        const char *text;
        uint32_t column;
        const char *words;
    } cases[] = {
        {"", 1, "empty or cut short"},
        {"{\"a\": [1, 2", 12, "cut short"},
        {"{} junk", 4, "single value"},
        {"{a: 1}", 2, "key in double quotes"},
        {"{'a': 1}", 2, "strings take double quotes"},
        {"{\"a\" 1}", 6, "`:`"},
        {"{\"a\": 1 \"b\": 2}", 9, "add a comma"},
        {"[1}", 3, "closes the list on line 1"},
        {"[1,,2]", 4, "expected a value"},
        {"[,]", 2, "expected a value"},
        {"[01]", 2, "numbers are written"},
        {"[1.]", 2, "numbers are written"},
        {"[-.5]", 2, "numbers are written"},
        {"[1e]", 2, "numbers are written"},
        {"[NaN]", 2, "finite"},
        {"[True]", 2, "lower case"},
        {"[cube]", 2, "double quotes"},
        {"[\"\xc3\xa9\", \"open]", 7, "not closed"},
        {"[\"a\nb\"]", 2, "not closed"},
        {"[\"a\tb\"]", 4, "control character"},
        {"[\"ab\\uZZZZ\"]", 5, "escape"},
        {"[\"models\\Fox\"]", 9, "write / or"},
        {"[1] /* open", 5, "never ends"},
        {"[1] /*/", 5, "never ends"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_fault(cases[i].text, strlen(cases[i].text), DIAG_SYNTAX, cases[i].column,
                     cases[i].words);
    }
}

static void what_cjson_would_cut_short_or_pass_through_is_refused(void **state) {
    (void)state;
    expect_fault("[1,\0 2]", 7, DIAG_SYNTAX, 4, "expected a value");
    expect_fault("\"a\\u0000b\"", 10, DIAG_INVALID_VALUE, 3, "u0000");
    expect_fault("\"\\ud800\"", 8, DIAG_ENCODING, 2, "surrogate");
    expect_fault("\"\xe9\"", 3, DIAG_ENCODING, 2, "UTF-8");
}

static void nesting_stops_at_the_limit(void **state) {
    (void)state;
    char text[2 * LIMIT_NESTING + 1] = {0};
    memset(text, '[', LIMIT_NESTING);
    memset(text + LIMIT_NESTING, ']', LIMIT_NESTING);
    Document document = parse(text);
    document_free(&document);
    text[LIMIT_NESTING] = '[';
    expect_fault(text, strlen(text), DIAG_LIMIT, LIMIT_NESTING + 1, "nested");
}

static void comments_and_trailing_commas_leave_values_and_positions_intact(void **state) {
    (void)state;
    Document document =
        parse("// top\n{\"\xc3\xa9\": /* , */ \"//\", \"b\": [\n  1, 2, ], } // end");
    const cJSON *first = document.root->child;
    const cJSON *list = first->next;
    assert_string_equal(first->valuestring, "//");
    assert_int_equal(cJSON_GetArraySize(list), 2);
    assert_int_equal(document_location(&document, list).line, 2);
    assert_int_equal(document_location(&document, list).column, 21);
    assert_int_equal(document_location(&document, list->child->next).line, 3);
    assert_int_equal(document_location(&document, list->child->next).column, 6);
    document_free(&document);
}

static void a_long_number_keeps_its_value(void **state) {
    (void)state;
    Text text = {0};
    text_printf(&text, "0.%0100de100", 5);
    Document document = parse(text.data);
    assert_true(document.root->valuedouble == 5);
    document_free(&document);
    text_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(syntax_errors_give_their_column_and_cause),
        cmocka_unit_test(what_cjson_would_cut_short_or_pass_through_is_refused),
        cmocka_unit_test(nesting_stops_at_the_limit),
        cmocka_unit_test(comments_and_trailing_commas_leave_values_and_positions_intact),
        cmocka_unit_test(a_long_number_keeps_its_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
