/* The estimate that first answers an edit of a large sample. */
#include "app/hand.h"
#include "generate/generate.h"
#include "io/tess/tess-writer.h"

typedef struct {
    KfWindow *window;
    int count;
    double permeability;
} Estimates;

/* It is connected after the status bar, which has followed the change by now. */
static void note_estimate(Estimates *seen)
{
    KfDocument *document = kf_window_get_document(seen->window);
    const KfSolution *estimate = kf_live_flow_get_estimate(kf_document_get_flow(document));
    if (!estimate)
        return;
    seen->count++;
    seen->permeability = estimate->permeability;
    g_assert_null(kf_document_get_solution(document));
    g_assert_true(kf_document_get_subject(document).solution == estimate);
    GtkLabel *shown = kf_drive_find(kf_drive_find(seen->window, "status"), "permeability");
    g_assert_true(g_str_has_prefix(gtk_label_get_text(shown), "≈"));
}

static void test_estimate_then_exact(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    const KfMeshRecipe recipe = kf_mesh_recipe_default(1600, 2000);
    g_autoptr(KfMesh) mesh = kf_mesh_generate(&recipe, NULL, NULL);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autoptr(GBytes) source = kf_tess_format(mesh, NULL, NULL);
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 1, 0.3, 0.3, 0);
    KfFlowSettings settings = kf_flow_settings_default(mesh);
    settings.model = KF_MODEL_CONSISTENT;
    kf_document_open(
        document, &(KfSampleOpening){"Large", source, subdivision, fabric, .settings = &settings});
    Estimates seen = {.window = window};
    g_signal_connect_data(document, "changed", G_CALLBACK(note_estimate), &seen, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    kf_drive_settle(window);
    g_assert_cmpint(seen.count, ==, 0);
    const double before = kf_document_get_solution(document)->permeability;

    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell += 40)
        kf_fabric_set(fabric, cell, 1);
    kf_document_replace_fabric(document, fabric);
    kf_drive_settle(window);
    g_signal_handlers_disconnect_by_data(document, &seen);
    const KfSolution *exact = kf_document_get_solution(document);
    g_assert_cmpint(seen.count, >, 0);
    g_assert_false(exact->is_estimate);
    g_assert_cmpfloat(exact->permeability, >, 1.01 * before);
    kf_assert_close(seen.permeability, exact->permeability, 0.005);
    GtkLabel *shown = kf_drive_find(kf_drive_find(window, "status"), "permeability");
    g_assert_null(strstr(gtk_label_get_text(shown), "≈"));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/estimate/then-exact", test_estimate_then_exact);
    return g_test_run();
}
