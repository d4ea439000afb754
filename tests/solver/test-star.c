#include "solver/star.h"

#include <glib.h>

static void test_merges_and_sorts(void)
{
    KfStar star;
    kf_star_init(&star, 102);
    for (int32_t count = 0; count <= 100; count++) {
        for (int32_t i = 0; i < 2 * count; i++)
            kf_star_add(&star, i % count, 1 + i % count * 37 % 101);
        kf_star_add(&star, 101, 0);
        kf_star_sort(&star);

        g_assert_cmpint(star.n_arms, ==, count);
        for (int32_t arm = 0; arm < count; arm++) {
            g_assert_cmpfloat(star.weight[arm], ==, 2 * (1 + star.node[arm] * 37 % 101));
            g_assert_true(arm == 0 || star.weight[arm - 1] < star.weight[arm]);
        }
    }
    kf_star_clear(&star);
}

static void test_draws_by_weight(void)
{
    KfStar star;
    kf_star_init(&star, 7);
    for (int32_t node = 0; node < 6; node++)
        kf_star_add(&star, node, node + 1);
    kf_star_sort(&star);

    /* The arms after the first weigh 20 in all. */
    int32_t drawn[6] = {0};
    for (int i = 0; i < 20; i++)
        drawn[kf_star_draw_after(&star, 0, (i + 0.5) / 20)]++;
    const int32_t expected[6] = {0, 2, 3, 4, 5, 6};
    g_assert_cmpmem(drawn, sizeof drawn, expected, sizeof expected);
    kf_star_clear(&star);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/star/merges-and-sorts", test_merges_and_sorts);
    g_test_add_func("/star/draws-by-weight", test_draws_by_weight);
    return g_test_run();
}
