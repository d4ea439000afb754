/* Every step on the full screen of a projector, which the build sets to 1280 by 720. */
#include "app/driver.h"
#include "app/learn/lesson.h"

static void assert_step_fits(KfWindow *window, GtkWidget *page, const char *name)
{
    kf_drive_settle(window);
    kf_drive_shot(GTK_WIDGET(window), name);
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(kf_drive_find(page, "reading"));
    if (gtk_adjustment_get_upper(scroll) > gtk_adjustment_get_page_size(scroll))
        g_test_fail_printf("%s is %g too high", name,
                           gtk_adjustment_get_upper(scroll) - gtk_adjustment_get_page_size(scroll));
    g_assert_cmpint(gtk_widget_get_width(page), <=, 1280);
    g_assert_cmpint(gtk_widget_get_height(page), <=, 720);
}

static void test_every_step(const void *data)
{
    const KfExample example = GPOINTER_TO_INT(data);
    KfWindow *window = kf_drive_open("version-1.kiteflow");
    GtkWidget *page = kf_drive_find(window, "learn_page");
    kf_drive_key("alt+3");
    kf_drive_until(gtk_widget_get_mapped(page));
    gtk_drop_down_set_selected(kf_drive_find(page, "example"), example);
    kf_drive_settle(window);
    kf_drive_key("F5");
    kf_drive_until(gtk_window_is_fullscreen(GTK_WINDOW(window)));
    for (int place = 1;; place++) {
        g_autofree char *name = g_strdup_printf("%s-%02d", kf_example_title(example), place);
        assert_step_fits(window, page, name);
        if (!gtk_widget_get_sensitive(kf_drive_find(page, "next")))
            break;
        gtk_widget_activate_action(page, "learn.next", NULL);
    }
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_data_func("/lecture/flat", GINT_TO_POINTER(KF_EXAMPLE_TRIANGLES), test_every_step);
    g_test_add_data_func("/lecture/solid", GINT_TO_POINTER(KF_EXAMPLE_CUBE), test_every_step);
    return g_test_run();
}
