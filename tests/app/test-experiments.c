/* Displaying a fabric other than the one being edited. */
#include "app/files/exports.h"
#include "app/files/work.h"
#include "app/hand.h"
#include "base/number.h"
#include "flow/steady.h"

static bool shows(KfWindow *window, const char *id, const char *text)
{
    return strstr(gtk_label_get_text(kf_drive_find(window, id)), text) != NULL;
}

static void test_displayed_fabric(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    const KfMesh *mesh = kf_document_get_mesh(document);
    g_autoptr(KfFabric) porous = kf_fabric_new(mesh);
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell += 2)
        kf_fabric_set(porous, cell, 1);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(kf_document_get_subdivision(document));
    g_autoptr(KfSolution) flow = kf_steady_solver_solve(
        solver, porous, kf_document_get_settings(document), KF_AXIS_Y, NULL, NULL);
    g_autoptr(KfFabricState) state = kf_fabric_state_new(porous, flow, "Half pores");

    kf_document_display(document, state);
    kf_drive_settle(window);
    void *status = kf_drive_find(window, "status");
    g_assert_true(g_str_has_prefix(gtk_label_get_text(kf_drive_find(status, "porosity")), "50"));
    g_assert_true(shows(window, "permeability", kf_number_readable(flow->permeability, 3).text));
    g_assert_true(kf_document_get_flow_in_sight(document) == flow);
    g_autoptr(KfProject) exported = kf_document_dup_displayed_project(document);
    g_autoptr(KfProject) saved = kf_document_dup_project(document);
    kf_assert_close(kf_fabric_porosity(exported->fabric).total, 0.5, 1e-9);
    g_assert_cmpfloat(kf_fabric_porosity(saved->fabric).total, ==, 0);

    kf_document_set_axis(document, KF_AXIS_Z);
    kf_drive_settle(window);
    g_assert_null(kf_document_get_displayed(document));
    g_assert_true(g_str_has_prefix(gtk_label_get_text(kf_drive_find(status, "porosity")), "0"));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/experiments/displayed-fabric", test_displayed_fabric);
    return g_test_run();
}
