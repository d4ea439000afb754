#include "base/cores.h"
#include "base/halves.h"

#include <glib.h>
#include <pthread.h>
#include <stdatomic.h>

enum {
    LARGE = 1000000
};

typedef struct {
    int calls[2];
    pthread_t thread[2];
    atomic_bool has_second_begun;
} Tally;

static void count(int half, void *data)
{
    Tally *tally = data;
    tally->calls[half]++;
    tally->thread[half] = pthread_self();
}

static void *run_many(G_GNUC_UNUSED void *unused)
{
    Tally tally = {0};
    for (int round = 1; round <= 20000; round++) {
        kf_halves_run(count, &tally, LARGE);
        g_assert_cmpint(tally.calls[0], ==, round);
        g_assert_cmpint(tally.calls[1], ==, round);
        g_assert_true(pthread_equal(tally.thread[0], pthread_self()));
    }
    return NULL;
}

static void test_each_half_runs_once(void)
{
    pthread_t callers[3];
    for (size_t i = 0; i < G_N_ELEMENTS(callers); i++)
        g_assert_cmpint(pthread_create(&callers[i], NULL, run_many, NULL), ==, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(callers); i++)
        pthread_join(callers[i], NULL);
}

/* The first half ends only when the second has begun, and the second outlasts it by far. */
static void overlap(int half, void *data)
{
    Tally *tally = data;
    if (half == 1) {
        atomic_store(&tally->has_second_begun, true);
        g_usleep(5000);
    }
    while (!atomic_load(&tally->has_second_begun))
        g_usleep(100);
    count(half, tally);
}

static void test_sleepers_wake(void)
{
    if (kf_count_cores() < 2) {
        g_test_skip("There is one core.");
        return;
    }
    for (int round = 0; round < 5; round++) {
        Tally tally = {0};
        g_usleep(5000);
        kf_halves_run(overlap, &tally, LARGE);
        g_assert_cmpint(tally.calls[1], ==, 1);
        g_assert_false(pthread_equal(tally.thread[1], pthread_self()));
    }
}

static void dawdle(int half, void *tally)
{
    g_usleep(5000);
    count(half, tally);
}

static void test_alone(void)
{
    Tally tally = {0};
    g_assert_false(kf_halves_set_alone(true));
    kf_halves_run(dawdle, &tally, LARGE);
    g_assert_true(kf_halves_set_alone(false));
    g_assert_true(pthread_equal(tally.thread[1], pthread_self()));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/halves/each-half-runs-once", test_each_half_runs_once);
    g_test_add_func("/halves/sleepers-wake", test_sleepers_wake);
    g_test_add_func("/halves/alone", test_alone);
    return g_test_run();
}
