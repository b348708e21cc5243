// One index serves a project until its files come or go.
#include "support/unit.h"

#include "load/unity/project/project.h"
#include "support/workbench.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>

#define FIRST_GUID "0123456789abcdef0123456789abcdef"
#define SECOND_GUID "fedcba9876543210fedcba9876543210"

static const char *assets_of(Workbench *bench) {
    return arena_printf(&bench->arena, "%s/Assets", bench->folder);
}

// Whole seconds, as on a file system that keeps no more.
static void date_assets(Workbench *bench, time_t seconds) {
    const struct timespec times[] = {{.tv_sec = seconds}, {.tv_sec = seconds}};
    assert_int_equal(utimensat(AT_FDCWD, assets_of(bench), times, 0), 0);
}

static void write_project(Workbench *bench, time_t seconds) {
    assert_int_equal(mkdir(assets_of(bench), 0700), 0);
    workbench_write_text(bench, "Assets/A.mat.meta", "guid: " FIRST_GUID "\n");
    date_assets(bench, seconds);
}

static ProjectIndex *index_of(Workbench *bench, UnityProjects *projects) {
    return project_index(projects, &bench->assets.files, bench->folder, "", NULL, &bench->arena);
}

static void an_index_is_kept_while_it_is_current(void **state) {
    UnityProjects projects = {0};
    write_project(*state, 1000);
    index_of(*state, &projects)->cache_indexed = true;
    assert_true(index_of(*state, &projects)->cache_indexed);

    workbench_write_text(*state, "Assets/B.mat.meta", "guid: " SECOND_GUID "\n");
    const ProjectIndex *index = index_of(*state, &projects);
    const IndexedAsset *added = map_get_name(&index->sources.assets, SECOND_GUID);
    assert_false(index->cache_indexed);
    assert_string_equal(added->path, "Assets/B.mat");
    unity_projects_free(&projects);
}

static void a_second_change_within_one_tick_of_the_clock_is_noticed(void **state) {
    UnityProjects projects = {0};
    const time_t now = time(NULL);
    write_project(*state, now);
    assert_non_null(index_of(*state, &projects));
    workbench_write_text(*state, "Assets/B.mat.meta", "guid: " SECOND_GUID "\n");
    date_assets(*state, now);
    assert_non_null(map_get_name(&index_of(*state, &projects)->sources.assets, SECOND_GUID));
    unity_projects_free(&projects);
}

static bool scene_finds_asset(Workbench *bench, UnityProjects *projects) {
    Project project = {0};
    const char *scene = arena_printf(&bench->arena, "%s/Level.unity", assets_of(bench));
    assert_true(project_open(&project, scene, &bench->assets, projects));
    const Field *reference = reference_make("2100000", FIRST_GUID, NULL, &bench->arena);
    const bool found = project_locate(&project, project_asset(&project, reference)) != NULL;
    assert_int_equal(project.findings.list.count, found ? 0 : 1);
    project_close(&project);
    return found;
}

static void each_scene_sees_the_assets_that_are_there_for_it(void **state) {
    UnityProjects projects = {0};
    write_project(*state, 1000);
    assert_false(scene_finds_asset(*state, &projects));
    assert_false(scene_finds_asset(*state, &projects));
    const char *material = workbench_write_text(*state, "Assets/A.mat", "");
    date_assets(*state, 2000);
    assert_true(scene_finds_asset(*state, &projects));
    assert_int_equal(remove(material), 0);
    assert_false(scene_finds_asset(*state, &projects));
    unity_projects_free(&projects);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(an_index_is_kept_while_it_is_current),
        WORKBENCH_TEST(a_second_change_within_one_tick_of_the_clock_is_noticed),
        WORKBENCH_TEST(each_scene_sees_the_assets_that_are_there_for_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
