/* Takes the place of the team at link time, as forced-halves.c does for the halves. Even and odd
 * tasks always run on two threads, so a race between neighbouring tasks is always seen. */
#include "base/team.h"

#include <glib.h>

typedef struct {
    KfTaskFunc work;
    KfTermFunc term; /* in place of `work` */
    void *data;
    int32_t first, n_tasks;
    double sum;
} Share;

static void *do_share(void *data)
{
    Share *share = data;
    for (int32_t task = share->first; task < share->n_tasks; task += 2)
        if (share->work)
            share->work(task, share->data);
        else
            share->sum += share->term(task, share->data);
    return NULL;
}

static double share_out(Share even)
{
    Share odd = even;
    odd.first = 1;
    GThread *other = even.n_tasks > 1 ? g_thread_new("odd", do_share, &odd) : NULL;
    do_share(&even);
    if (other)
        g_thread_join(other);
    return even.sum + odd.sum;
}

void run_on_two(KfTaskFunc work, void *data, int32_t n_tasks,
                int64_t size) __asm__("__wrap_kf_team_run");
double sum_on_two(KfTermFunc work, void *data, int32_t n_tasks,
                  int64_t size) __asm__("__wrap_kf_team_sum");

void run_on_two(KfTaskFunc work, void *data, int32_t n_tasks, G_GNUC_UNUSED int64_t size)
{
    share_out((Share){.work = work, .data = data, .n_tasks = n_tasks});
}

double sum_on_two(KfTermFunc work, void *data, int32_t n_tasks, G_GNUC_UNUSED int64_t size)
{
    return share_out((Share){.term = work, .data = data, .n_tasks = n_tasks});
}
