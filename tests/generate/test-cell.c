/* Laguerre cells one at a time, against their definition, and ties between them. */
#include "base/random.h"
#include "generate/diagram.h"
#include "generate/stitch.h"
#include "support/support.h"

static int count_faces(KfCell *cell)
{
    int count = 0;
    for (KfCellFace face = {0}; kf_cell_next_face(cell, &face);)
        count++;
    return count;
}

static void test_cuts(void)
{
    g_auto(KfCell) cell = {0};
    kf_cell_set_box(&cell, (KfBox){kf_vec3(0, 0, 0), kf_vec3(1, 1, 1)});
    g_assert_false(kf_cell_cut(&cell, kf_vec3(1, 1, 1), 3, 0));
    g_assert_cmpint(count_faces(&cell), ==, 6);

    g_assert_true(kf_cell_cut(&cell, kf_vec3(1, 1, 1), 2.5, 1));
    g_assert_cmpint(cell.n_corners, ==, 10);
    g_assert_cmpint(count_faces(&cell), ==, 7);

    g_assert_true(kf_cell_cut(&cell, kf_vec3(1, 1, 1), 0.5, 2));
    g_assert_cmpint(cell.n_corners, ==, 4);
    g_assert_cmpint(count_faces(&cell), ==, 4);

    g_assert_true(kf_cell_cut(&cell, kf_vec3(1, 0, 0), -1, 3));
    g_assert_cmpint(count_faces(&cell), ==, 0);
}

static KfSites *random_sites(int32_t count, double heaviest)
{
    KfRandom random = kf_random_stream(5, 0);
    KfSites *sites = kf_sites_new(KF_POLYHEDRON, kf_vec3(3, 2, 1), count);
    for (int32_t i = 0; i < count; i++) {
        for (int axis = 0; axis < KF_N_AXES; axis++)
            sites->at[i].position.at[axis] = sites->size.at[axis] * kf_random_uniform(&random);
        sites->at[i].weight = heaviest * pow(kf_random_uniform(&random), 8);
    }
    return sites;
}

static double power_of(const KfSite *site, KfVec3 point)
{
    return pow(kf_vec3_distance(site->position, point), 2) - site->weight;
}

/* Heavy sites reach far, and leave others with no cell at all. */
static void test_no_site_is_missed(void)
{
    g_autoptr(KfSites) sites = random_sites(300, 0.4);
    g_auto(KfCell) cell = {0};
    kf_sites_update(sites);
    int n_empty = 0;
    for (int32_t i = 0; i < sites->count; i++) {
        kf_sites_find_cell(sites, i, &cell);
        n_empty += cell.n_corners == 0;
        for (int32_t k = 0; k < cell.n_corners; k++) {
            const KfVec3 corner = kf_vec3_add(sites->at[i].position, cell.corners[k].position);
            const double own = power_of(&sites->at[i], corner);
            for (int32_t other = 0; other < sites->count; other++)
                g_assert_cmpfloat(own, <=, power_of(&sites->at[other], corner) + 1e-12);
        }
    }
    g_assert_cmpint(n_empty, >, 0);
}

static void test_rates_are_derivatives(void)
{
    g_autoptr(KfSites) sites = random_sites(40, 0.01);
    g_autoptr(KfLaguerreDiagram) before = kf_laguerre_diagram_new(sites->count);
    g_autoptr(KfLaguerreDiagram) after = kf_laguerre_diagram_new(sites->count);
    const double change = 1e-8;
    g_assert_true(kf_laguerre_diagram_measure(before, sites, NULL, NULL));
    sites->at[0].weight += change;
    g_assert_true(kf_laguerre_diagram_measure(after, sites, NULL, NULL));

    guint link = 0;
    for (; g_array_index(before->one, int32_t, link) == 0; link++) {
        const int32_t other = g_array_index(before->other, int32_t, link);
        g_assert_cmpfloat_with_epsilon((before->volume[other] - after->volume[other]) / change,
                                       g_array_index(before->rate, double, link), 1e-5);
    }
    g_assert_cmpuint(link, >=, 3);
}

/* Eight sites of a cubic lattice are tied for every vertex. */
static void test_ties_are_broken(void)
{
    g_autoptr(KfSites) sites = kf_sites_new(KF_POLYHEDRON, kf_vec3(4, 4, 4), 64);
    for (int32_t i = 0; i < sites->count; i++)
        sites->at[i].position = kf_vec3(0.5 + (i & 3), 0.5 + ((i >> 2) & 3), 0.5 + (i >> 4));
    KfRandom random = kf_random_stream(1, 0);
    g_autoptr(GError) error = NULL;
    g_autoptr(KfMesh) mesh = kf_sites_stitch(sites, sites->size, &random, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpint(kf_mesh_count(mesh, KF_POLYHEDRON), ==, 64);
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++)
        kf_assert_close(mesh->measure[cell], 1, 1e-4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cell/cuts", test_cuts);
    g_test_add_func("/cell/no-site-is-missed", test_no_site_is_missed);
    g_test_add_func("/cell/rates-are-derivatives", test_rates_are_derivatives);
    g_test_add_func("/cell/ties-are-broken", test_ties_are_broken);
    return g_test_run();
}
