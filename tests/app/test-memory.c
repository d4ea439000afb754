/* Unsaved work outlasts a shortage of memory. */
#include "app/files/work.h"
#include "app/hand.h"
#include "io/project/project.h"

#include <glib/gstdio.h>

static KfWindow *open_and_paint(void)
{
    KfWindow *window = kf_drive_open(NULL);
    kf_hand_act(window, "win.tool", "pore");
    kf_drive_drag(kf_drive_find(window, "viewport"), kf_hand_aim(window, 0.4, 0.5),
                  kf_hand_aim(window, 0.6, 0.5));
    kf_drive_settle(window);
    return window;
}

static void check_saving(KfWindow *window)
{
    g_autofree char *folder = g_dir_make_tmp("kiteflow-memory-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "painted.kiteflow", NULL);
    g_autoptr(KfProject) painted = kf_document_dup_project(kf_window_get_document(window));
    kf_drive_check_leaks();
    gtk_widget_activate_action(GTK_WIDGET(window), "win.save-as", NULL);
    kf_drive_choose_file(window, path);
    kf_drive_until(g_file_test(path, G_FILE_TEST_EXISTS));

    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(KfProject) saved = kf_project_read(file, NULL, NULL);
    const size_t size = painted->fabric->mesh->n_elements * sizeof(double);
    g_assert_cmpmem(saved->fabric->volume, size, painted->fabric->volume, size);
    g_unlink(path);
    g_rmdir(folder);
}

static void test_flow_is_refused(void)
{
    KfWindow *window = open_and_paint();
    KfDocument *document = kf_window_get_document(window);
    g_setenv("KITEFLOW_MEMORY", "1", TRUE);
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.model = KF_MODEL_CONSISTENT;
    kf_document_set_settings(document, &settings);
    kf_drive_settle(window);
    kf_assert_message(kf_live_flow_get_error(kf_document_get_flow(document)),
                      "The flow needs * of memory*");
    kf_drive_shot(window, "memory-short");
    g_unsetenv("KITEFLOW_MEMORY");
    kf_drive_close(window);
}

static bool ask_too_much(G_GNUC_UNUSED void *data, G_GNUC_UNUSED const KfProgress *progress,
                         G_GNUC_UNUSED GError **error)
{
#ifdef __SANITIZE_ADDRESS__ /* whose allocator would end the program itself */
    g_log("GLib", G_LOG_LEVEL_ERROR, "failed to allocate");
#else
    g_free(g_malloc(G_MAXSSIZE));
#endif
    return true;
}

/* The stopped job never ends, so this comes last, and leaves its window open. */
static void test_failed_allocation_leaves_the_window(void)
{
    KfWindow *window = open_and_paint();
    kf_jobs_start(kf_document_get_jobs(kf_window_get_document(window)),
                  (KfJob){.title = "Asking too much", .work = ask_too_much}, G_OBJECT(window),
                  NULL);
    GtkWindow *dialog = kf_drive_dialog(window);
    g_assert_cmpstr(adw_message_dialog_get_heading(ADW_MESSAGE_DIALOG(dialog)), ==,
                    "The memory has run out");
    kf_drive_shot(dialog, "memory-exhausted");
    gtk_window_destroy(dialog);
    check_saving(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/memory/flow-is-refused", test_flow_is_refused);
    g_test_add_func("/memory/failed-allocation-leaves-the-window",
                    test_failed_allocation_leaves_the_window);
    return g_test_run();
}
