/* The list of rocks on the Voids page, and realisations from those that were measured on scans. */
#include "app/driver.h"
#include "app/hand.h"

#include "app/statistics/section.h"
#include "io/project/twin-project.h"
#include "support/pack.h"

static void choose(KfWindow *window, const char *list, const char *title)
{
    AdwComboRow *row = kf_drive_find(window, list);
    GtkStringList *titles = GTK_STRING_LIST(adw_combo_row_get_model(row));
    guint i = 0;
    while (!g_str_has_prefix(gtk_string_list_get_string(titles, i), title))
        i++;
    adw_combo_row_set_selected(row, i);
    kf_drive_settle(window);
}

static KfRock rock_of(KfWindow *window)
{
    g_autoptr(KfStatistics) statistics =
        kf_document_dup_statistics(kf_window_get_document(window), NULL);
    return statistics->rock;
}

static const char *text_of(void *root, const char *label)
{
    return gtk_label_get_text(kf_drive_find(root, label));
}

static void test_built_in(void)
{
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    kf_drive_side(window, "voids");
    GtkWidget *borrower = kf_drive_find(window, "borrower");
    GtkWidget *placement = kf_drive_find(window, "placement");
    g_assert_false(gtk_widget_get_visible(borrower));
    choose(window, "rock", "With borrowed sizes");
    choose(window, "borrower", "Ketton");
    g_assert_cmpint(rock_of(window), ==, KF_ROCK_KETTON);
    kf_drive_shot(window, "rocks-borrowed");

    choose(window, "rock", "Ketton");
    g_assert_cmpint(rock_of(window), ==, KF_ROCK_KETTON_SCAN);
    g_assert_false(gtk_widget_get_visible(borrower) || gtk_widget_get_visible(placement));
    kf_drive_click(kf_drive_find(window, "realise"));
    kf_drive_settle(window);
    kf_drive_shot(window, "rocks-scan");

    kf_drive_click(kf_drive_find(window, "edit_sizes"));
    GtkWindow *dialog = kf_drive_dialog(window);
    g_assert_nonnull(strstr(text_of(dialog, "understood"), "apertures"));
    kf_drive_shot(dialog, "rocks-apertures");
    gtk_window_close(dialog);
    kf_drive_close(window);
}

static void test_twin(void)
{
    const int32_t size[] = {60, 60, 60};
    g_autoptr(GArray) spheres = kf_test_random_pack(size, 1);
    g_autoptr(KfScan) scan = kf_test_scan_of_spheres(size, spheres, false);
    g_autoptr(KfTwin) twin = kf_twin_new(scan, KF_DEFAULT_DEPTH, NULL, NULL);
    g_autoptr(KfProject) project = kf_project_new_for_twin(twin, scan);
    g_autoptr(GFileIOStream) stream = NULL;
    g_autoptr(GFile) file = g_file_new_tmp("twin-XXXXXX.kiteflow", &stream, NULL);
    g_assert_true(kf_project_save(project, file, NULL, NULL));
    KfWindow *window = kf_drive_open(g_file_peek_path(file));
    g_file_delete(file, NULL, NULL);

    kf_drive_side(window, "voids");
    choose(window, "rock", "Bentheimer");
    choose(window, "rock", "The scan’s twin");
    g_assert_cmpint(rock_of(window), ==, KF_ROCK_TWIN);
    g_assert_nonnull(strstr(text_of(window, "caveats"), "not calibrated"));
    kf_drive_click(kf_drive_find(window, "realise"));
    kf_drive_settle(window);
    const KfPorosity drawn =
        kf_fabric_porosity(kf_document_get_fabric(kf_window_get_document(window)));
    kf_assert_close(drawn.of_kind[KF_CRACK], twin->open_porosity, 1e-12);
    g_assert_nonnull(strstr(text_of(window, "reached"), "was reached"));
    kf_drive_shot(window, "rocks-twin");

    KfDocument *document = kf_window_get_document(window);
    g_autoptr(KfMesh) own = kf_mesh_ref(kf_document_get_mesh(document));
    kf_drive_click(kf_drive_find(window, "new_cells"));
    kf_drive_click(kf_drive_find(window, "realise"));
    kf_drive_until(kf_hand_answer("discard"));
    kf_drive_until(kf_document_get_mesh(document) != own);
    kf_drive_settle(window);
    kf_drive_shot(window, "rocks-new-cells");
    const KfFabric *fabric = kf_document_get_fabric(document);
    g_assert_cmpint(kf_mesh_count(fabric->mesh, KF_POLYHEDRON), ==, spheres->len);
    kf_assert_close(fabric->mesh->volume, own->volume, 1e-9);
    kf_assert_close(kf_fabric_porosity(fabric).total, twin->open_porosity, 1e-12);
    g_assert_cmpint(rock_of(window), ==, KF_ROCK_TWIN);
    kf_drive_close(window);
}

static void realise_seed(KfWindow *window, int seed)
{
    gtk_spin_button_set_value(kf_drive_find(window, "seed"), seed);
    kf_hand_click(window, "realise");
    kf_drive_settle(window);
}

static int seed_shown(KfWindow *window)
{
    return gtk_spin_button_get_value_as_int(kf_drive_find(window, "seed"));
}

static double painted_porosity(KfDocument *document)
{
    g_autoptr(KfFabric) painted = kf_document_dup_painted(document);
    return kf_fabric_porosity(painted).total;
}

static void test_undone_realisation(void)
{
    KfWindow *window = kf_drive_open(NULL);
    KfDocument *document = kf_window_get_document(window);
    kf_drive_side(window, "voids");
    g_assert_cmpfloat(painted_porosity(document), ==, 0);
    realise_seed(window, 4);
    g_autoptr(KfFabric) fourth = kf_fabric_copy(kf_document_get_fabric(document));
    realise_seed(window, 1);
    realise_seed(window, 2);
    kf_hand_act(window, "win.undo", NULL);
    g_assert_cmpint(seed_shown(window), ==, 1);
    g_assert_cmpfloat(painted_porosity(document), ==, 0);
    kf_hand_act(window, "win.redo", NULL);
    g_assert_cmpint(seed_shown(window), ==, 2);
    g_assert_cmpfloat(painted_porosity(document), ==, 0);
    kf_hand_act(window, "win.undo", NULL);

    gtk_check_button_set_active(kf_drive_find(window, "keep_painted"), TRUE);
    realise_seed(window, 4);
    g_assert_true(kf_fabric_equal(kf_document_get_fabric(document), fourth));

    kf_drive_key("n");
    kf_drive_settle(window);
    g_assert_cmpint(seed_shown(window), ==, 5);
    g_assert_false(kf_fabric_equal(kf_document_get_fabric(document), fourth));
    kf_drive_key("shift+n");
    kf_drive_settle(window);
    g_assert_true(kf_fabric_equal(kf_document_get_fabric(document), fourth));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/rocks/built-in", test_built_in);
    g_test_add_func("/rocks/twin", test_twin);
    g_test_add_func("/rocks/undone-realisation", test_undone_realisation);
    return g_test_run();
}
