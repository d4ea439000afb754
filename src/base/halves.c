#include "base/halves.h"

#include "base/cores.h"

#include <glib.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum {
    LEAST_SHARED_SIZE = 4000,
    /* Waking a thread takes longer than many halves do, so each thread spins for a while before it
     * sleeps. In µs. */
    ASSISTANT_SPIN_TIME = 1000,
    CALLER_SPIN_TIME = 200,
};

typedef struct {
    KfHalfFunc work;
    void *data;
    atomic_bool is_done;
} Task;

static _Thread_local bool is_alone;
static bool has_assistant;
static _Atomic(Task *) offer;

/* These are POSIX's and not GLib's, which ThreadSanitizer cannot follow. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t state_changed = PTHREAD_COND_INITIALIZER;
static atomic_int n_sleepers;

static void wake_sleepers(void)
{
    if (atomic_load(&n_sleepers) == 0)
        return;
    pthread_mutex_lock(&lock);
    pthread_cond_broadcast(&state_changed);
    pthread_mutex_unlock(&lock);
}

/* Sleeps until `task` is done or, where that is NULL, until one is offered. */
static void sleep_until(Task *task)
{
    pthread_mutex_lock(&lock);
    atomic_fetch_add(&n_sleepers, 1);
    while (task ? !atomic_load(&task->is_done) : !atomic_load(&offer))
        pthread_cond_wait(&state_changed, &lock);
    atomic_fetch_sub(&n_sleepers, 1);
    pthread_mutex_unlock(&lock);
}

/* NULL where the caller has taken its task back. */
static Task *take_offer(void)
{
    const int64_t deadline = g_get_monotonic_time() + ASSISTANT_SPIN_TIME;
    while (!atomic_load(&offer)) {
        if (g_get_monotonic_time() < deadline)
            sched_yield();
        else
            sleep_until(NULL);
    }
    return atomic_exchange(&offer, NULL);
}

static void *assist(G_GNUC_UNUSED void *unused)
{
    is_alone = true;
    for (;;) {
        Task *task = take_offer();
        if (!task)
            continue;
        task->work(1, task->data);
        atomic_store(&task->is_done, true);
        wake_sleepers();
    }
    return NULL;
}

static void start_assistant(void)
{
    pthread_t thread;
    has_assistant = kf_count_cores() > 1 && pthread_create(&thread, NULL, assist, NULL) == 0;
    if (has_assistant)
        pthread_detach(thread);
}

static bool make_offer(Task *task)
{
    static pthread_once_t started = PTHREAD_ONCE_INIT;
    pthread_once(&started, start_assistant);
    Task *none = NULL;
    if (!has_assistant || !atomic_compare_exchange_strong(&offer, &none, task))
        return false;
    wake_sleepers();
    return true;
}

static bool take_back(Task *task)
{
    return atomic_compare_exchange_strong(&offer, &task, NULL);
}

/* It does not yield: on a busy machine, that would give the core away for a whole time slice. */
static void await(Task *task)
{
    const int64_t deadline = g_get_monotonic_time() + CALLER_SPIN_TIME;
    while (!atomic_load(&task->is_done))
        if (g_get_monotonic_time() > deadline)
            sleep_until(task);
}

void kf_halves_run(KfHalfFunc work, void *data, int32_t size)
{
    Task task = {.work = work, .data = data};
    const bool is_offered = !is_alone && size >= LEAST_SHARED_SIZE && make_offer(&task);
    work(0, data);
    if (!is_offered || take_back(&task))
        work(1, data);
    else
        await(&task);
}

bool kf_halves_set_alone(bool alone)
{
    const bool before = is_alone;
    is_alone = alone;
    return before;
}
