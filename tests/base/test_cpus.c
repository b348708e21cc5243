#include "support/unit.h"

#include "base/cpus.h"
#include "support/workbench.h"

#include <limits.h>
#include <sys/stat.h>

static void there_is_always_one(void **state) {
    (void)state;
    assert_true(usable_cpu_count() >= 1);
}

static void make_folder(Workbench *bench, const char *name) {
    assert_int_equal(mkdir(arena_printf(&bench->arena, "%s/%s", bench->folder, name), 0700), 0);
}

static void version_2_takes_the_tightest_ancestor_rounded_up(void **state) {
    Workbench *bench = *state;
    const char *membership = workbench_write_text(bench, "cgroup", "0::/a/b\n");
    make_folder(bench, "a");
    make_folder(bench, "a/b");
    workbench_write_text(bench, "a/b/cpu.max", "max 100000\n");
    assert_int_equal(cgroup_cpu_quota(membership, bench->folder), UINT_MAX);
    workbench_write_text(bench, "a/cpu.max", "250000 100000\n");
    workbench_write_text(bench, "cpu.max", "800000 100000\n");
    assert_int_equal(cgroup_cpu_quota(membership, bench->folder), 3);
}

static void version_1_finds_a_container_at_the_top_of_its_mount(void **state) {
    Workbench *bench = *state;
    const char *membership =
        workbench_write_text(bench, "cgroup", "5:cpuset:/x\n4:cpu,cpuacct:/docker/1234\n");
    make_folder(bench, "cpu");
    workbench_write_text(bench, "cpu/cpu.cfs_period_us", "100000\n");
    workbench_write_text(bench, "cpu/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(cgroup_cpu_quota(membership, bench->folder), UINT_MAX);
    workbench_write_text(bench, "cpu/cpu.cfs_quota_us", "200000\n");
    assert_int_equal(cgroup_cpu_quota(membership, bench->folder), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(there_is_always_one),
        WORKBENCH_TEST(version_2_takes_the_tightest_ancestor_rounded_up),
        WORKBENCH_TEST(version_1_finds_a_container_at_the_top_of_its_mount),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
