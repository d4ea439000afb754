#include "flow/network.h"
#include "rig.h"

/* The nodes of a tree are a run, so a link stays on one path just when its tail is in the run of
 * its head's tree. Returns the number of links that were checked. */
static int32_t check_part(const KfGraph *graph, int32_t height, int32_t index)
{
    const int32_t part = kf_dissection_find(&graph->dissection, height, index);
    const KfRange nodes = kf_dissection_nodes(&graph->dissection, part);
    const int32_t first_in_tree = graph->dissection.start[part + 1 - kf_dissection_count(height)];
    int32_t n_checked = 0;
    for (int32_t link = 0; link < graph->n_links; link++) {
        if (graph->head[link] < nodes.first || graph->head[link] >= nodes.end)
            continue;
        g_assert_cmpint(graph->tail[link], >=, first_in_tree);
        n_checked++;
    }
    return n_checked;
}

static void check_dissection(const KfMesh *mesh)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfNetwork) network = kf_network_new(subdivision, 0);
    const KfGraph *graph = network->graph;
    const int32_t top = graph->dissection.height;
    g_assert_cmpint(top, >=, 2);

    int32_t n_checked = 0;
    for (int32_t height = 0; height <= top; height++)
        for (int32_t index = 0; index < 1 << (top - height); index++)
            n_checked += check_part(graph, height, index);
    g_assert_cmpint(n_checked, ==, graph->n_links);
    for (int half = 0; half < 2; half++) {
        const KfRange nodes = kf_graph_half(graph, half);
        g_assert_cmpint(nodes.end - nodes.first, >, graph->n_free / 3);
    }
}

static void test_links_stay_on_one_path(void)
{
    for (unsigned periodic = 0; periodic <= 3; periodic += 3) {
        g_autoptr(KfMesh) solid = kf_test_grid(17, 16, 15, periodic);
        g_autoptr(KfMesh) sheet = kf_test_grid(91, 92, 0, periodic);
        check_dissection(solid);
        check_dissection(sheet);
    }
}

static void test_slab_is_cut_across(void)
{
    g_autoptr(KfMesh) slab = kf_test_grid(61, 45, 1, 0);
    check_dissection(slab);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/order/links-stay-on-one-path", test_links_stay_on_one_path);
    g_test_add_func("/order/slab-is-cut-across", test_slab_is_cut_across);
    return g_test_run();
}
