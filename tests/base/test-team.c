#include "base/team.h"

#include <glib.h>

enum {
    N_TASKS = 100,
    LARGE = 1 << 30,
};

static void count_visit(int32_t task, void *visits)
{
    ((int *)visits)[task]++;
}

static void test_each_task_once(void)
{
    int visits[N_TASKS + 1] = {0};
    for (int32_t n_tasks = 0; n_tasks <= N_TASKS; n_tasks++)
        kf_team_run(count_visit, visits, n_tasks, n_tasks % 2 ? LARGE : 1);
    for (int task = 0; task <= N_TASKS; task++)
        g_assert_cmpint(visits[task], ==, N_TASKS - task);
}

/* Their sum depends on its order. */
static double uneven_term(int32_t task, G_GNUC_UNUSED void *unused)
{
    return (task % 2 ? 1e15 : -1e15) / (1 + task % 7) + 0.1 * task;
}

static double check_sum(G_GNUC_UNUSED int32_t task, G_GNUC_UNUSED void *unused)
{
    double expected = 0;
    for (int32_t i = 0; i < N_TASKS; i++)
        expected += uneven_term(i, NULL);
    g_assert_cmpfloat(kf_team_sum(uneven_term, NULL, N_TASKS, LARGE), ==, expected);
    return 1;
}

static void test_sum_in_order(void)
{
    check_sum(0, NULL);
}

static void test_loop_in_a_loop(void)
{
    g_assert_cmpfloat(kf_team_sum(check_sum, NULL, N_TASKS, LARGE), ==, N_TASKS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/team/each-task-once", test_each_task_once);
    g_test_add_func("/team/sum-in-order", test_sum_in_order);
    g_test_add_func("/team/loop-in-a-loop", test_loop_in_a_loop);
    return g_test_run();
}
