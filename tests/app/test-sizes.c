/* The user's tables in the window: what is asked about them, and what is said. */
#include "app/driver.h"
#include "app/generate/sizes-row.h"
#include "app/statistics/section.h"
#include "app/statistics/sizes-dialog.h"

#include <string.h>

static const char unclear_curve[] = "Diameter (µm),Cumulative %\n20,0\n40,50\n80,100\n";

static GFile *write_table(const char *text)
{
    g_autoptr(GFileIOStream) stream = NULL;
    GFile *file = g_file_new_tmp("table-XXXXXX.csv", &stream, NULL);
    g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(stream)), text,
                              strlen(text), NULL, NULL, NULL);
    return file;
}

static void assert_says(KfWindow *window, GtkWindow *dialog, const char *pattern)
{
    kf_drive_settle(window);
    const char *text = gtk_label_get_text(kf_drive_find(dialog, "understood"));
    g_test_message("%s", text);
    g_assert_true(g_pattern_match_simple(pattern, text));
}

static void test_number_or_volume(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    g_autoptr(GFile) unclear = write_table(unclear_curve);
    g_autoptr(GFile) mercury = kf_test_file("tables/mip-both.csv");
    kf_drive_side(window, "voids");
    kf_drive_settle(window);
    kf_drive_click(kf_drive_find(window, "edit_sizes"));
    GtkWindow *dialog = kf_drive_dialog(window);
    adw_combo_row_set_selected(kf_drive_find(dialog, "kind"), KF_CRACK);
    kf_sizes_dialog_open_table(KF_SIZES_DIALOG(dialog), unclear);
    assert_says(window, dialog, "*by number or by volume?*“Weighting”*");
    g_assert_false(gtk_widget_get_sensitive(kf_drive_find(dialog, "use")));
    kf_drive_shot(dialog, "sizes-question");
    adw_combo_row_set_selected(kf_drive_find(dialog, "basis"), KF_BASIS_NUMBER);
    assert_says(window, dialog, "*by number.* is 40 µm*20 µm to 80 µm*");

    /* The answer was for that table alone. */
    kf_sizes_dialog_open_table(KF_SIZES_DIALOG(dialog), mercury);
    assert_says(window, dialog, "*by volume.* is 38.99 µm*throats*");
    kf_drive_shot(dialog, "sizes-mercury");
    kf_drive_click(kf_drive_find(dialog, "use"));
    KfDocument *document = kf_window_get_document(window);
    kf_drive_until(kf_json_get_object(kf_document_get_sections(document), "statistics"));
    g_autoptr(KfStatistics) statistics = kf_document_dup_statistics(document, NULL);
    kf_assert_close(kf_distribution_quantile(statistics->of_kind[KF_CRACK].sizes, 0.5),
                    kf_sphere_volume(38.99e-6), 1e-3);
    kf_drive_close(window);
    g_file_delete(unclear, NULL, NULL);
}

static void test_grains_by_volume(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    g_autoptr(GFile) unclear = write_table(unclear_curve);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.new-sample", NULL);
    GtkWindow *dialog = kf_drive_dialog(window);
    adw_combo_row_set_selected(kf_drive_find(dialog, "kind"), 1); /* measured */
    KfSizesRow *row = kf_drive_find(dialog, "grains");
    kf_sizes_row_load(row, unclear);
    kf_drive_settle(window);
    g_assert_null(kf_sizes_row_get_table(row));
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(row, "basis")));
    gtk_drop_down_set_selected(kf_drive_find(row, "basis"), KF_BASIS_VOLUME);
    kf_drive_settle(window);
    kf_assert_close(kf_distribution_quantile(kf_sizes_row_get_table(row)->distribution, 0.5),
                    kf_sphere_volume(34.06e-6), 1e-3);
    kf_drive_shot(dialog, "sizes-grains");
    gtk_window_close(dialog);
    kf_drive_close(window);
    g_file_delete(unclear, NULL, NULL);
}

static void test_import_apertures(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.unit = 2e-3;
    kf_document_set_settings(document, &settings);
    g_autoptr(GFile) voids = write_table("dimension,id,aperture (µm)\n2,1,20\n");
    kf_drive_check_leaks();
    gtk_widget_activate_action(GTK_WIDGET(window), "win.import-voids", NULL);
    kf_drive_choose_file(window, g_file_peek_path(voids));
    kf_drive_until(kf_fabric_porosity(kf_document_get_fabric(document)).total > 0);
    kf_assert_close(kf_fabric_porosity(kf_document_get_fabric(document)).total, 0.01, 1e-12);
    kf_drive_close(window);
    g_file_delete(voids, NULL, NULL);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/sizes/number-or-volume", test_number_or_volume);
    g_test_add_func("/sizes/grains-by-volume", test_grains_by_volume);
    g_test_add_func("/sizes/import-apertures", test_import_apertures);
    return g_test_run();
}
