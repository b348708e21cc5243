// One index serves a project until its files come or go.
#include "support/unit.h"

#include "load/unity/project/project_root.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char first_guid[] = "0123456789abcdef0123456789abcdef";
static const char second_guid[] = "fedcba9876543210fedcba9876543210";

static void write_meta(const char *path, const char *guid) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "guid: %s\n", guid);
    assert_int_equal(fclose(file), 0);
}

static void test_an_index_is_kept_while_it_is_current(void **unused) {
    (void)unused;
    char root[] = "/tmp/urprender-index-XXXXXX";
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    const Files files = {.diagnostics = &diagnostics};
    UnityProjects projects = {0};
    assert_non_null(mkdtemp(root));
    const char *assets = arena_printf(&arena, "%s/Assets", root);
    const char *first = arena_printf(&arena, "%s/A.mat.meta", assets);
    const char *second = arena_printf(&arena, "%s/B.mat.meta", assets);
    assert_int_equal(mkdir(assets, 0700), 0);
    write_meta(first, first_guid);
    // An old time, since two changes within one tick of the clock would look like one.
    assert_int_equal(utimensat(AT_FDCWD, assets, (struct timespec[]){{1, 0}, {1, 0}}, 0), 0);

    ProjectIndex *index = project_index(&projects, &files, root, "", NULL, &arena);
    index->cache_indexed = true;
    assert_true(project_index(&projects, &files, root, "", NULL, &arena)->cache_indexed);

    write_meta(second, second_guid);
    index = project_index(&projects, &files, root, "", NULL, &arena);
    const IndexedAsset *added = map_get_name(&index->sources.assets, second_guid);
    assert_false(index->cache_indexed);
    assert_string_equal(added->path, "Assets/B.mat");

    assert_int_equal(remove(first) + remove(second) + remove(assets) + remove(root), 0);
    unity_projects_free(&projects);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_an_index_is_kept_while_it_is_current)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
