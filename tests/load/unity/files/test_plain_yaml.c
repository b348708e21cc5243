// Whatever the fast reader accepts, libyaml reads as the same tree.
#include "load/unity/files/asset_file.h"
#include "load/unity/files/plain_yaml.h"
#include "load/unity/files/yaml_reader.h"
#include "support/unit.h"

#include <string.h>

static const char SAMPLE[] = "Thing:\n"
                             "  m_Name: Big rock (2) \r\n"
                             "  m_Empty: \n"
                             "  m_At: {x: -1.5, y: .5e-3,\n    z: [a b, 'c']}\n"
                             "  m_List:\n"
                             "  - {}\n"
                             "  - first: a:b, c\n"
                             "    second:\n"
                             "      - \"it's\"\n"
                             "  - -7\n"
                             "  - {fileID: 8679921383154817045}\n"
                             "  m_None: []\n"
                             "Other:";

static void assert_same(const Field *fast, const Field *full, const char *text) {
    const bool same_shape =
        fast->kind == FIELD_LOCAL_REFERENCE
            ? field_is_reference(full) && full->count == 1 && reference_id(full) == fast->id
            : fast->kind == full->kind && fast->count == full->count;
    if (!same_shape || fast->line != full->line || fast->column != full->column ||
        strcmp(fast->key, full->key) != 0 || fast->key_tag != full->key_tag ||
        strcmp(field_text(fast, "", ""), field_text(full, "", "")) != 0) {
        fail_msg("\"%s\" at %u:%u differs in:\n%s", full->key, full->line, full->column, text);
    }
    for (uint32_t i = 0; i < fast->count; i++) {
        assert_same(&fast->items[i], &full->items[i], text);
    }
}

// Gives whether the fast reader took the text.
static bool compare_readers(const char *text) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    const AssetFile file = {.path = "a.asset"};
    Field fast, full;
    const bool taken = plain_yaml_read(text, strlen(text), &file, 7, &arena, &fast);
    if (taken) {
        const char *commented = arena_printf(&arena, "%s\n# which only libyaml reads", text);
        assert_false(plain_yaml_read(commented, strlen(commented), &file, 7, &arena, &full));
        if (!yaml_read(commented, strlen(commented), &file, 7, &arena, &diagnostics, &full)) {
            fail_msg("libyaml refuses:\n%s", text);
        }
        assert_same(&fast, &full, text);
    }
    diagnostics_free(&diagnostics);
    arena_free(&arena);
    return taken;
}

static void it_takes_what_unity_mostly_writes(void **state) {
    (void)state;
    assert_true(compare_readers(SAMPLE));
}

static void it_leaves_the_rest(void **state) {
    (void)state;
    static const char *const texts[] = {"a: two\n  lines\n", "a: 'it''s'\n", "a: \"\\u00e9\"\n",
                                        "a: \xc3\xa9\n",     "a: b: c\n",    "a: {b: c\n",
                                        "a:\n  b: c\n d: e", "a: &x b\n",    ""};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_false(compare_readers(texts[i]));
    }
}

static void no_one_edit_makes_the_readers_differ(void **state) {
    (void)state;
    static const char marks[] = " \n\r\t:,-.?#'\"\\[]{}&*!|>%@a";
    char text[sizeof SAMPLE + 1];
    for (size_t at = 0; at < strlen(SAMPLE); at++) {
        memcpy(text, SAMPLE, at);
        text[at] = '\0';
        compare_readers(text);
        memcpy(text + at, SAMPLE + at + 1, sizeof SAMPLE - at - 1);
        compare_readers(text);
        for (size_t i = 0; i < 2 * strlen(marks); i++) {
            const size_t replaced = i % 2;
            text[at] = marks[i / 2];
            memcpy(text + at + 1, SAMPLE + at + replaced, sizeof SAMPLE - at - replaced);
            compare_readers(text);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_takes_what_unity_mostly_writes),
        cmocka_unit_test(it_leaves_the_rest),
        cmocka_unit_test(no_one_edit_makes_the_readers_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
