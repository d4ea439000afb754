#include "flow/forecast.h"

#include <math.h>

/* Returns what the guess missed by. */
static double step_to(KfForecast *forecast, double *potential, double truth)
{
    kf_forecast_guess(forecast, potential);
    const double miss = fabs(*potential - truth);
    *potential = truth;
    kf_forecast_learn(forecast, potential);
    return miss;
}

static void test_follows_a_decay(void)
{
    g_autoptr(KfForecast) forecast = kf_forecast_new(1);
    double potential = 1;
    for (int step = 1; step <= 40; step++) {
        const double miss = step_to(forecast, &potential, pow(0.98, step));
        g_assert_cmpfloat(miss, <, step < 10 ? 0.03 : 1e-9);
    }
}

static void test_does_not_continue_a_jump(void)
{
    g_autoptr(KfForecast) forecast = kf_forecast_new(1);
    double potential = 0;
    for (int step = 1; step <= 30; step++)
        g_assert_cmpfloat(step_to(forecast, &potential, step >= 10), ==, step == 10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/forecast/follows-a-decay", test_follows_a_decay);
    g_test_add_func("/forecast/does-not-continue-a-jump", test_does_not_continue_a_jump);
    return g_test_run();
}
