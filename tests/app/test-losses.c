/* Neither saving nor closing silently loses what is being, or has been, written. */
#include "app/files/work.h"
#include "app/hand.h"
#include "app/widgets/save-plot.h"

static GFile *dup_home_file(const char *name)
{
    return g_file_new_build_filename(g_get_home_dir(), name, NULL);
}

static double viscosity_in(GFile *file)
{
    g_autoptr(KfProject) project = kf_project_read(file, NULL, NULL);
    return project->settings.viscosity;
}

static void save_with_viscosity(KfWindow *window, double viscosity)
{
    KfDocument *document = kf_window_get_document(window);
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.viscosity = viscosity;
    kf_document_set_settings(document, &settings);
    kf_hand_act(window, "win.save", NULL);
    kf_drive_settle(window);
}

static void test_changed_file(void)
{
    g_autoptr(GFile) original = kf_test_file("version-1.kiteflow");
    g_autoptr(GFile) file = dup_home_file("shared.kiteflow");
    g_assert_true(
        g_file_copy(original, file, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL, NULL));
    KfWindow *other = kf_drive_open(g_file_peek_path(file));
    KfWindow *window = kf_drive_open(g_file_peek_path(file));
    save_with_viscosity(other, 2);
    save_with_viscosity(other, 3);
    g_assert_false(kf_hand_answer("close"));

    save_with_viscosity(window, 4);
    kf_drive_shot(window, "changed-file");
    g_assert_true(kf_hand_answer("close"));
    g_assert_cmpfloat(viscosity_in(file), ==, 3);

    save_with_viscosity(window, 5);
    g_assert_true(kf_hand_answer("replace"));
    kf_drive_settle(window);
    g_assert_cmpfloat(viscosity_in(file), ==, 5);

    /* A file that is gone has nothing to lose. */
    g_assert_true(g_file_delete(file, NULL, NULL));
    save_with_viscosity(window, 6);
    g_assert_cmpfloat(viscosity_in(file), ==, 6);
    kf_drive_close(window);
    kf_drive_close(other);
}

static void export_and_close(KfWindow *window, GFile *file)
{
    KfDocument *document = kf_window_get_document(window);
    kf_document_save_bytes(document, kf_document_get_source(document), file);
    gtk_window_close(GTK_WINDOW(window));
}

static void test_close_during_export(void)
{
    g_autoptr(GFile) impossible = dup_home_file("no-such-folder/copy.tess");
    g_autoptr(GFile) file = dup_home_file("copy.tess");
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    g_object_add_weak_pointer(G_OBJECT(window), (void **)&window);
    export_and_close(window, impossible);
    g_assert_nonnull(window);
    kf_drive_until(kf_hand_answer("close"));
    g_assert_nonnull(window);

    export_and_close(window, file);
    kf_drive_until(!g_list_find(
        gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())), window));
    g_assert_true(g_file_query_exists(file, NULL));
}

static void test_export_spares_inputs(void)
{
    g_autoptr(GFile) original = kf_test_file("one-cube.tess");
    g_autoptr(GFile) file = dup_home_file("opened.tess");
    g_autoptr(GFile) link = dup_home_file("link.svg");
    g_assert_true(g_file_copy(original, file, G_FILE_COPY_NONE, NULL, NULL, NULL, NULL));
    g_assert_true(g_file_make_symbolic_link(link, "opened.tess", NULL, NULL));
    KfWindow *window = kf_drive_open(g_file_peek_path(file));
    g_autoptr(GBytes) plot = g_bytes_new_static("<svg/>", 6);
    kf_document_save_bytes(kf_window_get_document(window), plot, link);
    kf_drive_until(kf_hand_answer("close"));

    g_autofree char *before = kf_test_dup_text("one-cube.tess");
    g_autofree char *after = NULL;
    g_assert_true(g_file_load_contents(file, NULL, &after, NULL, NULL, NULL));
    g_assert_cmpstr(after, ==, before);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/losses/changed-file", test_changed_file);
    g_test_add_func("/losses/export-spares-inputs", test_export_spares_inputs);
    g_test_add_func("/losses/close-during-export", test_close_during_export);
    return g_test_run();
}
