#include "base/forest.h"

static void test_roots(void)
{
    const int32_t count = 30;
    g_autofree int32_t *parent = kf_forest_new(count);
    /* From the top down, which makes the longest paths. */
    for (int32_t member = count - 1; member >= 3; member--)
        kf_forest_join_roots(parent, kf_forest_root(parent, member),
                             kf_forest_root(parent, member - 3));
    for (int32_t member = count - 1; member >= 0; member--) {
        g_assert_cmpint(kf_forest_root(parent, member), ==, member % 3);
        g_assert_cmpint(parent[member], <=, member);
    }
}

static void test_membership(void)
{
    g_autoptr(KfClusters) clusters = kf_clusters_new(5);
    g_assert_true(kf_clusters_join(clusters, 3, 0, 0));
    g_assert_true(kf_clusters_join(clusters, 0, 1, 0));
    g_assert_cmpint(kf_clusters_find(clusters, 1), ==, 3);
    g_assert_cmpint(kf_clusters_find(clusters, 2), ==, 2);
}

static void test_loops(void)
{
    const int32_t count = 40;
    g_autoptr(KfClusters) clusters = kf_clusters_new(count);
    /* Node n lies at level n², and the chain is joined in a scrambled order. */
    for (int32_t i = 0; i < count - 1; i++) {
        const int32_t node = i * 7 % (count - 1);
        g_assert_true(kf_clusters_join(clusters, node + 1, node, 2 * node + 1));
    }
    for (int32_t node = 0; node < count; node++) {
        g_assert_true(kf_clusters_join(clusters, 5, node, 25 - node * node));
        g_assert_false(kf_clusters_join(clusters, 5, node, 26 - node * node));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/forest/roots", test_roots);
    g_test_add_func("/forest/membership", test_membership);
    g_test_add_func("/forest/loops", test_loops);
    return g_test_run();
}
