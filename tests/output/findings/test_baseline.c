#include "support/unit.h"

#include "output/findings/baseline.h"
#include "output/findings/fingerprint.h"
#include "output/output_file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static Diagnostic missing(const char *file, uint32_t line, const char *path, const char *message) {
    return (Diagnostic){DIAG_MISSING_ASSET, {file, line, 3, path}, .message = message};
}

static bool same_fingerprint(Diagnostic a, Diagnostic b) {
    Fingerprint first;
    Fingerprint second;
    assert_true(finding_fingerprint(&a, &first) && finding_fingerprint(&b, &second));
    return strcmp(first.hex, second.hex) == 0;
}

static void a_fingerprint_leaves_out_lines_indices_and_the_checkout(void **state) {
    (void)state;
    assert_true(same_fingerprint(
        missing("base/Assets/A.unity", 5, "Tree #2", "as base/Assets/B.mat:7 on line 3"),
        missing("/ci/Assets/head/Assets/A.unity", 90, "Tree",
                "as /ci/Assets/head/Assets/B.mat:8 on line 12")));
    assert_true(same_fingerprint(missing("a/s.json", 1, "cameras[0].clear", "\"objects[3]\""),
                                 missing("s.json", 2, "cameras[11].clear", "\"objects[4]\"")));
}

static void a_fingerprint_tells_files_objects_messages_and_rules_apart(void **state) {
    (void)state;
    const Diagnostic finding = missing("Assets/A/L.unity", 5, "Tree 1", "layer 1");
    Diagnostic other_rule = finding;
    other_rule.id = DIAG_BROKEN_ASSET;
    assert_false(same_fingerprint(finding, other_rule));
    assert_false(same_fingerprint(finding, missing("Assets/B/L.unity", 5, "Tree 1", "layer 1")));
    assert_false(same_fingerprint(finding, missing("Assets/A/L.unity", 5, "Tree 2", "layer 1")));
    assert_false(same_fingerprint(finding, missing("Assets/A/L.unity", 5, "Tree 1", "layer 2")));
}

static bool read_back(Baseline *baseline, const Text *contents, Diagnostics *diagnostics) {
    char path[] = "/tmp/urprender-test-XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    assert_true(output_file_save(path, contents, NULL, diagnostics));
    const bool read = baseline_read(baseline, path, diagnostics);
    assert_int_equal(unlink(path), 0);
    return read;
}

static void each_entry_excuses_one_warning(void **state) {
    (void)state;
    Diagnostics findings = {0};
    diagnostics_add(&findings, missing("old/Assets/A.unity", 5, "Tree", "no mesh"));
    diagnostics_add(&findings, missing("old/Assets/A.unity", 9, "Tree", "no mesh"));
    diagnostics_add(&findings, (Diagnostic){DIAG_SYNTAX, .message = "an error"});
    diagnostics_add(&findings, (Diagnostic){DIAG_PRIORITY_TIE, .message = "a note", .note = true});
    Text contents = {0};
    baseline_write(&contents, "/tmp/baseline.json", &findings);
    assert_null(strstr(contents.data, "an error"));
    assert_null(strstr(contents.data, "a note"));
    assert_null(strstr(contents.data, "old/"));

    Baseline baseline = {0};
    assert_true(read_back(&baseline, &contents, &findings));
    const uint32_t lines[] = {20, 30, 20, 40};
    const bool excused[] = {true, true, true, false};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        const Diagnostic moved = missing("new/Assets/A.unity", lines[i], "Tree", "no mesh");
        assert_int_equal(baseline_excuses(&baseline, &moved), excused[i]);
    }
    assert_false(baseline_excuses(&baseline, &findings.list.items[2]));
    baseline_free(&baseline);
    text_free(&contents);
    diagnostics_free(&findings);
}

static void a_damaged_baseline_is_an_error(void **state) {
    (void)state;
    const struct {
        const char *contents;
        DiagnosticId id;
        uint32_t line;
    } cases[] = {{"{\"version\": 1,\n\"findings\": [\n<<<<<<< HEAD\n", DIAG_SYNTAX, 3},
                 {"[]", DIAG_INVALID_VALUE, 0},
                 {"{\"version\": 1, \"findings\": [3]}", DIAG_MISSING_KEY, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Diagnostics diagnostics = {0};
        Baseline baseline = {0};
        Text contents = {0};
        text_append(&contents, cases[i].contents);
        assert_false(read_back(&baseline, &contents, &diagnostics));
        assert_int_equal(diagnostics.list.items[0].id, cases[i].id);
        assert_int_equal(diagnostics.list.items[0].location.line, cases[i].line);
        text_free(&contents);
        baseline_free(&baseline);
        diagnostics_free(&diagnostics);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fingerprint_leaves_out_lines_indices_and_the_checkout),
        cmocka_unit_test(a_fingerprint_tells_files_objects_messages_and_rules_apart),
        cmocka_unit_test(each_entry_excuses_one_warning),
        cmocka_unit_test(a_damaged_baseline_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
