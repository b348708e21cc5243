#include "support/unit.h"

#include "load/unity/files/parsed_files.h"

#include <string.h>

static const AssetFile *get(ParsedFiles *files, const char *path, const char *text,
                            Diagnostics *diagnostics) {
    return parsed_files_get(files, path, (Bytes){(const uint8_t *)text, strlen(text)}, diagnostics);
}

static void a_file_is_parsed_again_only_when_its_path_or_bytes_differ(void **state) {
    (void)state;
    static const char red[] = "--- !u!21 &1\nMaterial:\n  m_Name: Red\n";
    static const char tan[] = "--- !u!21 &1\nMaterial:\n  m_Name: Tan\n";
    ParsedFiles files = {0};
    Diagnostics diagnostics = {0};
    const AssetFile *first = get(&files, "a.mat", red, &diagnostics);
    parsed_files_trim(&files);
    assert_ptr_equal(get(&files, "a.mat", red, &diagnostics), first);
    assert_string_equal(get(&files, "b.mat", red, &diagnostics)->path, "b.mat");
    const AssetFile *edited = get(&files, "a.mat", tan, &diagnostics);
    assert_string_equal(field_text(&edited->records.items[0].fields, "m_Name", ""), "Tan");

    assert_null(get(&files, "c.mat", "no objects", &diagnostics));
    assert_null(get(&files, "c.mat", "no objects", &diagnostics));
    assert_int_equal(diagnostics.error_count, 2);
    diagnostics_free(&diagnostics);
    parsed_files_free(&files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_parsed_again_only_when_its_path_or_bytes_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
