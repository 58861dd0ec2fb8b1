#include "system/cores.h"
#include "system/files.h"
#include "system/paths.h"
#include "testing.h"

enum { CORES = 64 };

static void put(const char *root, const char *name, const char *text) {
    const char *path = path_join(test_arena, root, name);
    REQUIRE(make_folders(path_folder(test_arena, path), NULL));
    REQUIRE(write_text(path, text, NULL));
}

static void put_v1_quota(const char *root, const char *folder, const char *quota) {
    put(root, path_join(test_arena, folder, "cpu.cfs_quota_us"), quota);
    put(root, path_join(test_arena, folder, "cpu.cfs_period_us"), "100000\n");
}

static const char *machine(const char *cgroups, const char *mounts) {
    const char *root = temporary_folder();
    put(root, "proc/self/cgroup", cgroups);
    put(root, "proc/self/mountinfo", mounts);
    return root;
}

TEST(the_lowest_v2_quota_on_the_path_counts) {
    const char *root =
        machine("0::/a/b/c\n", "30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n");
    put(root, "sys/fs/cgroup/other/cpu.max", "100000 100000\n");
    put(root, "sys/fs/cgroup/a/b/c/cpu.max", "max 100000\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), CORES);
    put(root, "sys/fs/cgroup/a/b/cpu.max", "800000 100000\n");
    put(root, "sys/fs/cgroup/a/cpu.max", "125000 50000\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), 3);
    CHECK_EQUAL(cores_within_quota(root, 2), 2);
    put(root, "sys/fs/cgroup/a/b/c/cpu.max", "1000 100000\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), 1);
}

TEST(v1_quotas_are_found_beside_other_controllers) {
    const char *root = machine("5:cpuset:/other\n4:cpu,cpuacct:/a/b\n0::/other\n",
                               "1 0 0:1 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n"
                               "2 0 0:2 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
                               "3 0 0:3 / /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n");
    put_v1_quota(root, "sys/fs/cgroup/cpu,cpuacct/other", "100000\n");
    put_v1_quota(root, "sys/fs/cgroup/cpu,cpuacct/a/b", "-1\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), CORES);
    put_v1_quota(root, "sys/fs/cgroup/cpu,cpuacct/a", "400000\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), 4);
}

TEST(a_container_mounts_only_its_own_part) {
    const char *root = machine("4:cpu:/my box/job\n", "3 0 0:3 /my\\040box /cg rw - cgroup cgroup rw,cpu\n"
                                                      "4 0 0:3 /my /else rw - cgroup cgroup rw,cpu\n");
    put_v1_quota(root, "else", "100000\n");
    put_v1_quota(root, "cg", "600000\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), 6);
    put_v1_quota(root, "cg/job", "500000\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), 5);
}

TEST(missing_or_odd_cgroup_files_set_no_quota) {
    CHECK_EQUAL(cores_within_quota(machine("x\n:\n", "x\n - \n1 2 3 / /x - cgroup2 none rw\n"), CORES),
                CORES);
    const char *root = temporary_folder();
    CHECK_EQUAL(cores_within_quota(root, CORES), CORES);
    put(root, "sys/fs/cgroup/cpu.max", "200000 0\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), CORES);
    put(root, "sys/fs/cgroup/cpu.max", "200000 100000\n");
    CHECK_EQUAL(cores_within_quota(root, CORES), 2);
}
