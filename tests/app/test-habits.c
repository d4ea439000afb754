/* The small things that a user expects of any window. */
#include "app/hand.h"
#include "app/manual/manual.h"
#include "app/manual/pages.h"
#include "app/widgets/search.h"

static KfTool tool_of(KfWindow *window)
{
    return kf_viewer_get_brush(kf_document_get_viewer(kf_window_get_document(window)))->tool;
}

/* The visible label that has this text; or NULL. */
static GtkWidget *find_label(GtkWidget *root, const char *text)
{
    g_autoptr(GPtrArray) labels = kf_widget_dup_shown(root, GTK_TYPE_LABEL);
    for (guint i = 0; i < labels->len; i++)
        if (g_str_equal(gtk_label_get_text(labels->pdata[i]), text))
            return labels->pdata[i];
    return NULL;
}

static void click_label(KfWindow *window, const char *text)
{
    kf_drive_until(find_label(GTK_WIDGET(window), text));
    kf_drive_click(find_label(GTK_WIDGET(window), text));
}

/* Not by a click, which is now and then lost just after a menu and a tooltip have closed. */
static void enter_submenu(KfWindow *window, const char *name)
{
    gtk_menu_button_popup(kf_drive_find(window, "main_menu_button"));
    click_label(window, name);
}

static void test_keys_after_a_submenu(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    enter_submenu(window, "Export");
    kf_drive_key("Escape");
    kf_drive_key("p");
    g_assert_cmpint(tool_of(window), ==, KF_TOOL_PORE);

    enter_submenu(window, "Export");
    kf_drive_check_leaks();
    click_label(window, "Voids as CSV…");
    g_autofree char *path = g_build_filename(g_get_home_dir(), "voids.csv", NULL);
    kf_drive_choose_file(window, path);
    kf_drive_until(gtk_window_is_active(GTK_WINDOW(window)));
    kf_drive_key("c");
    g_assert_cmpint(tool_of(window), ==, KF_TOOL_CRACK);

    enter_submenu(window, "Style");
    click_label(window, "Light");
    kf_drive_key("e");
    g_assert_cmpint(tool_of(window), ==, KF_TOOL_ERASER);
    kf_drive_close(window);
}

static KfWindow *start_program(void)
{
    g_application_activate(g_application_get_default());
    KfWindow *window =
        KF_WINDOW(gtk_application_get_windows(GTK_APPLICATION(g_application_get_default()))->data);
    kf_drive_until(gtk_window_is_active(GTK_WINDOW(window)));
    kf_drive_settle(window);
    return window;
}

static graphene_rect_t bounds_of(GtkWidget *widget)
{
    graphene_rect_t bounds;
    g_assert_true(
        gtk_widget_compute_bounds(widget, GTK_WIDGET(gtk_widget_get_root(widget)), &bounds));
    return bounds;
}

static bool overlap(GtkWidget *a, GtkWidget *b)
{
    const graphene_rect_t x = bounds_of(a);
    const graphene_rect_t y = bounds_of(b);
    return graphene_rect_intersection(&x, &y, NULL);
}

static void assert_toast_covers_no_button(KfWindow *window)
{
    kf_document_notify(kf_window_get_document(window),
                       "Exported a file with a rather long name.csv");
    kf_drive_settle(window);
    GtkWidget *toast =
        find_label(GTK_WIDGET(window), "Exported a file with a rather long name.csv");
    while (!g_str_equal(gtk_widget_get_css_name(toast), "toast"))
        toast = gtk_widget_get_parent(toast);
    g_autoptr(GPtrArray) buttons = kf_widget_dup_shown(GTK_WIDGET(window), GTK_TYPE_BUTTON);
    for (guint i = 0; i < buttons->len; i++)
        g_assert_true(gtk_widget_is_ancestor(buttons->pdata[i], toast) ||
                      !overlap(buttons->pdata[i], toast));
}

static void test_small_window(void)
{
    KfWindow *window = start_program();
    gtk_window_set_default_size(GTK_WINDOW(window), 1024, 700);
    kf_drive_until(gtk_widget_get_width(GTK_WIDGET(window)) <= 1024);
    kf_drive_side(window, "flow");
    kf_drive_close(window);

    window = start_program();
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window)), <=, 1024);
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window)), >, 1000);
    g_assert_cmpstr(gtk_stack_get_visible_child_name(kf_drive_find(window, "side")), ==, "flow");

    GtkWidget *viewport = kf_drive_find(window, "viewport");
    kf_hand_click(window, "solve_steady");
    kf_drive_settle(window);
    kf_drive_click_at(viewport, kf_hand_aim(window, 0.45, 0.5));
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(window, "inspector")));
    g_assert_false(overlap(kf_drive_find(window, "inspector"), kf_drive_find(window, "side")));
    assert_toast_covers_no_button(window);
    kf_drive_shot(window, "small-inspector");
    g_assert_cmpint(gtk_widget_get_height(GTK_WIDGET(window)), <=, 700);

    kf_hand_act(window, "win.page", "ensemble");
    kf_drive_settle(window);
    gtk_spin_button_set_value(kf_drive_find(window, "count"), 2);
    kf_hand_click(window, "run_ensemble");
    kf_drive_settle(window);
    assert_toast_covers_no_button(window);
    kf_drive_shot(window, "small-ensemble");
    kf_drive_close(window);
}

static void test_bottlenecks_need_a_way_through(void)
{
    KfWindow *window = kf_drive_open("squares-16.tess");
    GtkWidget *list = kf_drive_find(window, "bottlenecks");
    kf_drive_side(window, "flow");
    kf_drive_key("p");
    for (int cell = 0; cell < 4; cell++) {
        kf_hand_press(window, kf_drive_locate(window, kf_vec3(0.125 + 0.25 * cell, 0.375, 0)));
        kf_hand_release(window, (KfPixel){0});
        for (int steady = 0; cell >= 2 && steady <= 1; steady++) {
            kf_hand_click(window, steady ? "solve_steady" : "show_permeability");
            kf_drive_settle(window);
            g_assert_cmpint(gtk_widget_get_mapped(list), ==, cell == 3);
        }
    }
    kf_drive_close(window);
}

static void test_manual(void)
{
    g_autofree char *source = g_build_filename(g_getenv("KITEFLOW_TEST_DATA"), "..", "..", NULL);
    g_setenv("KITEFLOW_MANUAL", source, TRUE);
    KfWindow *window = kf_drive_open("one-cube.tess");
    kf_drive_key("F1");
    GtkWidget *manual = GTK_WIDGET(kf_drive_dialog(window));
    GtkWidget *sheet = kf_drive_find(manual, "sheet");
    g_assert_nonnull(find_label(sheet, "The window"));
    GtkListBox *contents = kf_drive_find(manual, "contents");
    GtkWidget *header = gtk_list_box_row_get_header(gtk_list_box_get_row_at_index(contents, 1));
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(header)), ==, "Guides");
    g_assert_null(gtk_list_box_row_get_header(gtk_list_box_get_row_at_index(contents, 2)));
    kf_drive_shot(manual, "manual");

    gboolean handled = FALSE;
    g_signal_emit_by_name(find_label(sheet, "The window"), "activate-link",
                          "transient-reference.md#tables", &handled);
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(kf_drive_find(manual, "scroller"));
    kf_drive_until(gtk_adjustment_get_value(scroll) > 0);
    g_assert_true(overlap(find_label(sheet, "Tables"), kf_drive_find(manual, "scroller")));
    kf_drive_shot(manual, "manual-link");

    /* Markup that Pango refused would be a fatal warning. */
    g_autofree char *folder = kf_manual_dup_folder();
    g_autoptr(GPtrArray) pages = kf_manual_dup_pages(folder);
    for (guint i = pages->len; i-- > 0;) {
        g_autofree char *title = kf_manual_dup_title(pages->pdata[i]);
        kf_manual_show(KF_MANUAL(manual), pages->pdata[i]);
        g_assert_nonnull(find_label(sheet, title));
    }
    kf_drive_shot(manual, "manual-readme");
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/habits/small-window", test_small_window);
    g_test_add_func("/habits/bottlenecks-need-a-way-through", test_bottlenecks_need_a_way_through);
    g_test_add_func("/habits/manual", test_manual);
    /* Last, since leaks are checked before the first file chooser. */
    g_test_add_func("/habits/keys-after-a-submenu", test_keys_after_a_submenu);
    return g_test_run();
}
