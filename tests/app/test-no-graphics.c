/* With no usable OpenGL the window says so, and does all but draw. */
#include "app/hand.h"

static void test_still_solves(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    AdwStatusPage *notice = kf_drive_find(kf_drive_find(window, "viewport"), "no_graphics");
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(notice)));
    g_assert_nonnull(strstr(adw_status_page_get_description(notice), "cannot be drawn"));
    const double matrix = kf_document_get_settings(document)->matrix_permeability;
    kf_assert_close(kf_document_get_solution(document)->permeability, matrix, 1e-6);
    kf_drive_shot(window, "no-graphics");

    kf_drive_drag(notice, kf_hand_aim(window, 0.4, 0.5), kf_hand_aim(window, 0.6, 0.5));
    kf_hand_click(window, "realise");
    kf_drive_settle(window);
    g_assert_cmpfloat(kf_document_get_solution(document)->permeability, >, 2 * matrix);

    kf_hand_click(window, "solve_in_time");
    for (const char *const *page = (const char *const[]){"learn", "ensemble", "fabric", NULL};
         *page; page++) {
        kf_hand_act(window, "win.page", *page);
        kf_drive_settle(window);
    }
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(window, "player")));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    /* As on a machine without drivers: neither EGL nor GLX finds one. */
    g_setenv("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent", TRUE);
    g_setenv("LIBGL_DRIVERS_PATH", "/nonexistent", TRUE);
    g_setenv("GDK_DISABLE", "gl", TRUE); /* newer Mesa has its driver built in */
    kf_drive_init(&argc, &argv);
    g_test_add_func("/no-graphics/still-solves", test_still_solves);
    return g_test_run();
}
