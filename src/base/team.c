#include "base/team.h"

#include "base/cores.h"

#include <glib.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

enum {
    SIZE_WORTH_A_THREAD = 20000 /* smaller work is finished before a thread wakes */
};

typedef struct {
    KfTaskFunc work;
    void *data;
    int32_t n_tasks;
    _Atomic int64_t next_task;
    int32_t n_places, n_helpers; /* for threads yet to join, and of those at work; under the lock */
} Loop;

/* These are POSIX's and not GLib's, which ThreadSanitizer cannot follow. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t loop_offered = PTHREAD_COND_INITIALIZER;
static pthread_cond_t helpers_left = PTHREAD_COND_INITIALIZER;
static Loop *current;
static int32_t n_threads;

static void take_tasks(Loop *loop)
{
    int64_t task;
    while ((task = atomic_fetch_add_explicit(&loop->next_task, 1, memory_order_relaxed)) <
           loop->n_tasks)
        loop->work((int32_t)task, loop->data);
}

static void *help(G_GNUC_UNUSED void *unused)
{
    pthread_mutex_lock(&lock);
    for (;;) {
        while (!current || current->n_places == 0)
            pthread_cond_wait(&loop_offered, &lock);
        Loop *loop = current;
        loop->n_places--;
        loop->n_helpers++;
        pthread_mutex_unlock(&lock);
        take_tasks(loop);
        pthread_mutex_lock(&lock);
        loop->n_places = 0;
        if (--loop->n_helpers == 0)
            pthread_cond_signal(&helpers_left);
    }
    return NULL;
}

static void start_threads(void)
{
    const int32_t wanted = kf_count_cores() - 1;
    for (pthread_t thread; n_threads < wanted && pthread_create(&thread, NULL, help, NULL) == 0;
         n_threads++)
        pthread_detach(thread);
}

/* False where the team has another loop. */
static bool offer(Loop *loop, int64_t n_wanted)
{
    static pthread_once_t started = PTHREAD_ONCE_INIT;
    pthread_once(&started, start_threads);
    const int32_t n_places = (int32_t)MIN(n_wanted, n_threads);
    pthread_mutex_lock(&lock);
    const bool is_free = !current;
    if (is_free) {
        loop->n_places = n_places;
        current = loop;
    }
    pthread_mutex_unlock(&lock);
    for (int32_t i = 0; is_free && i < n_places; i++)
        pthread_cond_signal(&loop_offered);
    return is_free;
}

static void withdraw(Loop *loop)
{
    pthread_mutex_lock(&lock);
    loop->n_places = 0;
    while (loop->n_helpers > 0)
        pthread_cond_wait(&helpers_left, &lock);
    current = NULL;
    pthread_mutex_unlock(&lock);
}

void kf_team_run(KfTaskFunc work, void *data, int32_t n_tasks, int64_t size)
{
    Loop loop = {.work = work, .data = data, .n_tasks = n_tasks};
    const int64_t n_wanted = MIN(n_tasks, size / SIZE_WORTH_A_THREAD) - 1;
    const bool is_offered = n_wanted > 0 && offer(&loop, n_wanted);
    take_tasks(&loop);
    if (is_offered)
        withdraw(&loop);
}

typedef struct {
    KfTermFunc work;
    void *data;
    double *term;
} Sum;

static void find_term(int32_t task, void *data)
{
    const Sum *sum = data;
    sum->term[task] = sum->work(task, sum->data);
}

double kf_team_sum(KfTermFunc work, void *data, int32_t n_tasks, int64_t size)
{
    g_autofree double *term = g_new0(double, n_tasks);
    kf_team_run(find_term, &(Sum){work, data, term}, n_tasks, size);
    double total = 0;
    for (int32_t task = 0; task < n_tasks; task++)
        total += term[task];
    return total;
}
