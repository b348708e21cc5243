#include "support/unit.h"

#include "load/unity/files/parsed_files.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const char red[] = "--- !u!21 &1\nMaterial:\n  m_Name: Red\n";
static const char brown[] = "--- !u!21 &1\nMaterial:\n  m_Name: Tan\n";

typedef struct Fixture {
    char path[32];
    ParsedFiles parsed;
    Diagnostics diagnostics;
    Files files;
} Fixture;

static int set_up(void **state) {
    static Fixture fixture;
    fixture = (Fixture){.path = "/tmp/parsed-XXXXXX", .files.diagnostics = &fixture.diagnostics};
    *state = &fixture;
    return close(mkstemp(fixture.path));
}

static int tear_down(void **state) {
    Fixture *fixture = *state;
    diagnostics_free(&fixture->diagnostics);
    parsed_files_free(&fixture->parsed);
    return unlink(fixture->path);
}

static void save(const Fixture *fixture, const char *text, time_t modified) {
    FILE *file = fopen(fixture->path, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
    const struct timespec times[] = {{.tv_sec = modified}, {.tv_sec = modified}};
    assert_int_equal(utimensat(AT_FDCWD, fixture->path, times, 0), 0);
}

static const AssetFile *load(Fixture *fixture) {
    parsed_files_trim(&fixture->parsed);
    return parsed_files_read(&fixture->parsed, &fixture->files, fixture->path, (Location){0});
}

static const char *name_in(const AssetFile *file) {
    return field_text(&file->records.items[0].fields, "m_Name", "");
}

static void a_file_is_parsed_again_only_when_its_bytes_differ(void **state) {
    save(*state, red, 1000);
    const AssetFile *first = load(*state);
    assert_ptr_equal(load(*state), first);
    save(*state, red, 2000);
    assert_ptr_equal(load(*state), first);
    save(*state, brown, 3000);
    assert_string_equal(name_in(load(*state)), "Tan");
}

static void a_second_save_within_one_tick_of_the_clock_is_noticed(void **state) {
    const time_t now = time(NULL);
    save(*state, red, now);
    assert_string_equal(name_in(load(*state)), "Red");
    save(*state, brown, now);
    assert_string_equal(name_in(load(*state)), "Tan");
}

static void a_fault_is_reported_each_time(void **state) {
    Fixture *fixture = *state;
    save(fixture, "no objects", 1000);
    assert_null(load(fixture));
    assert_null(load(fixture));
    assert_int_equal(fixture->diagnostics.error_count, 2);
}

static void a_kept_file_is_refused_under_another_asset_root(void **state) {
    Fixture *fixture = *state;
    save(fixture, red, 1000);
    assert_non_null(load(fixture));
    fixture->files.root = "/nonexistent";
    assert_null(load(fixture));
    assert_int_equal(fixture->diagnostics.list.items[0].id, DIAG_OUTSIDE_ASSET_ROOT);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_file_is_parsed_again_only_when_its_bytes_differ),
        TEST(a_second_save_within_one_tick_of_the_clock_is_noticed),
        TEST(a_fault_is_reported_each_time),
        TEST(a_kept_file_is_refused_under_another_asset_root),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
