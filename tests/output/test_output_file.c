#include "support/unit.h"

#include "output/output_file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void begin(OutputFile *file, const char *path, const char *contents,
                  Diagnostics *diagnostics) {
    assert_true(output_file_open(file, path, diagnostics));
    assert_true(output_file_write(file, contents, strlen(contents), NULL, diagnostics));
}

static void a_commit_that_fails_at_its_last_file_takes_back_the_others(void **state) {
    (void)state;
    char folder[] = "/tmp/urprender-test-XXXXXX";
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chdir(folder), 0);
    Diagnostics diagnostics = {0};
    OutputFile replacing;
    OutputFile fresh;
    OutputFile blocked;
    begin(&replacing, "older", "before", &diagnostics);
    assert_true(output_files_commit((OutputFile *[]){&replacing}, 1, &diagnostics));

    begin(&replacing, "older", "after", &diagnostics);
    begin(&fresh, "fresh", "after", &diagnostics);
    begin(&blocked, "blocked", "after", &diagnostics);
    assert_int_equal(unlink(blocked.temporary), 0);
    assert_false(
        output_files_commit((OutputFile *[]){&replacing, &fresh, &blocked}, 3, &diagnostics));
    assert_int_equal(diagnostics.fault, FAULT_SYSTEM);

    struct stat older;
    assert_int_equal(stat("older", &older), 0);
    assert_int_equal(older.st_size, strlen("before"));
    assert_int_equal(unlink("older"), 0);
    assert_int_equal(rmdir(folder), 0); // so nothing else was left
    diagnostics_free(&diagnostics);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_commit_that_fails_at_its_last_file_takes_back_the_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
