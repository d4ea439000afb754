/* The kernel's files, as they look under Slurm and in containers. */
#include "base/control-groups.h"

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

/* Each case has a root of its own. GLib's isolated folders would do, but they leak. */
static char *root;
static GPtrArray *made; /* the paths of the files and folders, each after the folder that has it */

static void put(const char *name, const char *text)
{
    char *path = g_build_filename(root, name, NULL);
    for (const char *end = path + strlen(root); end; end = strchr(end + 1, '/')) {
        char *folder = g_strndup(path, (size_t)(end - path));
        g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
        g_ptr_array_add(made, folder);
    }
    g_ptr_array_add(made, path);
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static void test_version_1_job(void)
{
    put("proc/self/cgroup",
        "7:cpuset:/other\n5:memory:/slurm/job_7/step_0\n3:cpu,cpuacct:/slurm/job_7\n0::/\n");
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    put("sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", "4000\n");
    put("sys/fs/cgroup/memory/slurm/job_7/memory.stat",
        "cache 900\nrss 5\ntotal_cache 900\ntotal_rss 1000\ntotal_rss_huge 0\n");
    put("sys/fs/cgroup/memory/slurm/job_7/step_0/memory.limit_in_bytes", "8000\n");
    put("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    put("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    put("sys/fs/cgroup/cpu/slurm/job_7/cpu.cfs_quota_us", "250000\n");
    put("sys/fs/cgroup/cpu/slurm/job_7/cpu.cfs_period_us", "100000\n");
    put("sys/fs/cgroup/cpu/other/cpu.cfs_quota_us", "1000\n");
    put("sys/fs/cgroup/cpu/other/cpu.cfs_period_us", "100000\n");
    g_assert_cmpfloat(kf_control_groups_memory(root), ==, 3000);
    g_assert_cmpfloat(kf_control_groups_cores(root), ==, 2.5);
}

static void test_version_1_container(void)
{
    put("proc/self/cgroup", "5:memory:/docker/abc\n");
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "4000\n");
    g_assert_cmpfloat(kf_control_groups_memory(root), ==, 4000);
}

static void test_version_2(void)
{
    put("proc/self/cgroup", "0::/jobs/7\n");
    put("sys/fs/cgroup/jobs/7/memory.max", "max\n");
    put("sys/fs/cgroup/jobs/7/cpu.max", "max 100000\n");
    g_assert_true(isinf(kf_control_groups_memory(root)));
    g_assert_true(isinf(kf_control_groups_cores(root)));
    put("sys/fs/cgroup/jobs/memory.max", "5000\n");
    put("sys/fs/cgroup/jobs/memory.stat", "anon 1500\nfile 3000\n");
    put("sys/fs/cgroup/jobs/cpu.max", "200000 50000\n");
    g_assert_cmpfloat(kf_control_groups_memory(root), ==, 3500);
    g_assert_cmpfloat(kf_control_groups_cores(root), ==, 4);
}

typedef struct {
    GTestFunc run;
} Case;

static void run_in_new_root(const void *data)
{
    root = g_dir_make_tmp("kiteflow-XXXXXX", NULL);
    made = g_ptr_array_new_with_free_func(g_free);
    ((const Case *)data)->run();
    for (guint i = made->len; i > 0; i--)
        g_remove(made->pdata[i - 1]);
    g_assert_false(g_file_test(root, G_FILE_TEST_EXISTS));
    g_ptr_array_unref(made);
    g_free(root);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/control-groups/version-1-job", &(Case){test_version_1_job},
                         run_in_new_root);
    g_test_add_data_func("/control-groups/version-1-container", &(Case){test_version_1_container},
                         run_in_new_root);
    g_test_add_data_func("/control-groups/version-2", &(Case){test_version_2}, run_in_new_root);
    return g_test_run();
}
