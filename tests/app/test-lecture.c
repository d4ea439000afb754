/* Every step on the full screen of a projector, which the build sets to 1280 by 720. */
#include "app/driver.h"
#include "app/learn/figure-view.h"
#include "app/learn/lesson.h"
#include "app/learn/presenter.h"
#include "canvas/image.h"

static bool hides_leader(const KfFigureLabel *plate, const KfFigureLabel *label)
{
    for (int percent = 0; percent <= 100; percent++) {
        const double x = label->anchor.x + percent * (label->centre.x - label->anchor.x) / 100;
        const double y = label->anchor.y + percent * (label->centre.y - label->anchor.y) / 100;
        if (fabs(x - plate->centre.x) < plate->extent.width / 2 &&
            fabs(y - plate->centre.y) < plate->extent.height / 2)
            return true;
    }
    return false;
}

/* Each is drawn, and can be followed to its cell. */
static void assert_labels_are_read(GtkWidget *view, const char *name)
{
    const KfFigure *figure = kf_figure_view_get_figure(KF_FIGURE_VIEW(view));
    g_autoptr(cairo_surface_t) scrap = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    g_autoptr(cairo_t) cr = cairo_create(scrap);
    g_autoptr(GArray) labels =
        kf_figure_dup_labels(figure, kf_presenter_get_text_size(view),
                             gtk_widget_get_width(view) / (figure->caption ? 2.0 : 1.0),
                             gtk_widget_get_height(view), cr);
    for (guint i = 0; i < labels->len; i++) {
        const KfFigureLabel *label = &g_array_index(labels, KfFigureLabel, i);
        if (!label->is_placed)
            g_test_fail_printf("%s leaves out %s", name, label->text.text);
        for (guint j = 0; j < labels->len; j++)
            if (j != i && hides_leader(&g_array_index(labels, KfFigureLabel, j), label))
                g_test_fail_printf("%s hides the line to %s", name, label->text.text);
    }
}

static void assert_step_fits(KfWindow *window, GtkWidget *page, const char *name)
{
    kf_drive_settle(window);
    kf_drive_shot(GTK_WIDGET(window), name);
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(kf_drive_find(page, "reading"));
    if (gtk_adjustment_get_upper(scroll) > gtk_adjustment_get_page_size(scroll))
        g_test_fail_printf("%s is %g too high", name,
                           gtk_adjustment_get_upper(scroll) - gtk_adjustment_get_page_size(scroll));
    assert_labels_are_read(kf_drive_find(page, "figure"), name);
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
    g_test_add_data_func("/lecture/uneven", GINT_TO_POINTER(KF_EXAMPLE_POLYGONS), test_every_step);
    g_test_add_data_func("/lecture/solid", GINT_TO_POINTER(KF_EXAMPLE_CUBE), test_every_step);
    return g_test_run();
}
