/* Variants, pictures side by side, and the gallery. */
#include "app/ensemble/gallery-card.h"
#include "app/hand.h"
#include "app/model/comparison.h"
#include "app/model/names.h"
#include "render/row.h"

static void click(KfWindow *window, const char *id)
{
    kf_drive_click(kf_drive_find(window, id));
    kf_drive_move(kf_drive_find(window, "header"), (KfPixel){2, 2}); /* so that no tooltip opens */
    kf_drive_settle(window);
}

static const KfScene *scene_of(KfWindow *window, int places)
{
    return kf_row_get(kf_viewport_get_scene(kf_drive_find(window, "viewport")), places);
}

static const KfVariantFacts *chosen_in(KfWindow *window)
{
    return kf_comparison_get_chosen(kf_document_get_comparison(kf_window_get_document(window)));
}

static double permeability_in(KfWindow *window)
{
    return kf_document_get_solution(kf_window_get_document(window))->permeability;
}

static double porosity_in(KfWindow *window)
{
    return kf_fabric_porosity(kf_document_get_fabric(kf_window_get_document(window))).total;
}

static void paint_square(KfWindow *window, double x, double y)
{
    kf_hand_act(window, "win.tool", "pore");
    kf_hand_press(window, kf_drive_locate(window, kf_vec3(x, y, 0)));
    kf_hand_release(window, (KfPixel){0});
    kf_drive_settle(window);
}

/* The variant "One pore" is kept, and the present fabric has two. */
static KfWindow *open_with_variant(void)
{
    KfWindow *window = kf_drive_open("squares-16.tess");
    kf_drive_side(window, "compare");
    paint_square(window, 0.375, 0.375);
    click(window, "present_name");
    kf_drive_type("One pore");
    click(window, "keep_variant");
    paint_square(window, 0.625, 0.375);
    return window;
}

static void test_restore_and_remove(void)
{
    KfWindow *window = open_with_variant();
    g_assert_cmpstr(chosen_in(window)->name, ==, "One pore");
    kf_assert_close(chosen_in(window)->porosity, 1.0 / 16, 1e-12);
    GtkWidget *change = kf_drive_find(window, "change");
    const KfText rise =
        kf_percent_readable(permeability_in(window) / chosen_in(window)->permeability - 1);
    g_assert_nonnull(strstr(gtk_label_get_text(GTK_LABEL(change)), rise.text));
    g_assert_nonnull(strstr(gtk_widget_get_tooltip_text(change), "“One pore”"));

    GtkWidget *row =
        GTK_WIDGET(gtk_list_box_get_row_at_index(kf_drive_find(window, "variants"), 1));
    kf_drive_click(kf_drive_find(row, "restore_variant"));
    kf_drive_settle(window);
    kf_assert_close(porosity_in(window), 1.0 / 16, 1e-12);
    kf_assert_close(permeability_in(window), chosen_in(window)->permeability, 1e-6);
    kf_hand_act(window, "win.undo", NULL);
    kf_assert_close(porosity_in(window), 2.0 / 16, 1e-12);

    kf_drive_click(kf_drive_find(row, "variant_name"));
    kf_drive_key("ctrl+a");
    kf_drive_type("Renamed");
    kf_drive_key("Return");
    g_assert_cmpstr(chosen_in(window)->name, ==, "Renamed");

    KfComparison *comparison = kf_document_get_comparison(kf_window_get_document(window));
    click(window, "remove_variant");
    g_assert_null(chosen_in(window));
    g_assert_cmpuint(kf_comparison_count(comparison), ==, 1);
    kf_hand_act(window, "win.undo", NULL);
    g_assert_cmpstr(kf_comparison_get(comparison, 1)->name, ==, "Renamed");
    kf_drive_close(window);
}

static void test_variant_follows_the_settings(void)
{
    KfWindow *window = open_with_variant();
    KfDocument *document = kf_window_get_document(window);
    const double before = chosen_in(window)->permeability;
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.matrix_permeability *= 3;
    kf_document_set_settings(document, &settings);
    kf_drive_settle(window);
    kf_assert_close(chosen_in(window)->permeability, 3 * before, 1e-3);
    kf_drive_close(window);
}

static void test_side_by_side(void)
{
    KfWindow *window = open_with_variant();
    click(window, "side_by_side");
    g_assert_cmpstr(scene_of(window, 1)->pane.title, ==, "One pore");
    g_assert_null(scene_of(window, 2));

    paint_square(window, 0.125, 0.875);
    kf_assert_close(porosity_in(window), 3.0 / 16, 1e-12);
    const KfPixel painted = kf_drive_locate(window, kf_vec3(0.125, 0.875, 0));
    GtkWidget *right = kf_drive_find(window, "viewport");
    const KfColour pore = kf_drive_colour_at(right, painted);
    const KfColour grain = kf_drive_colour_at(gtk_widget_get_prev_sibling(right), painted);
    g_assert_cmpint(pore.blue, >, pore.red);
    g_assert_cmpint(grain.blue, <, grain.red);

    adw_combo_row_set_selected(kf_drive_find(window, "difference"), 3);
    kf_drive_settle(window);
    g_assert_cmpint(scene_of(window, 0)->field.kind, ==, KF_FIELD_FLOW_DIFFERENCE);
    g_assert_cmpint(scene_of(window, 2)->field.kind, ==, KF_FIELD_FLOW_RATE);
    g_assert_cmpfloat(scene_of(window, 1)->field.scale.max, ==,
                      scene_of(window, 2)->field.scale.max);
    kf_drive_shot(window, "compare-2d");

    kf_hand_click(window, "solve_steady");
    kf_drive_settle(window);
    g_assert_true(scene_of(window, 2)->under_conditions);

    kf_hand_open(window, "one-cube.tess");
    kf_drive_until(kf_hand_answer("discard"));
    kf_drive_settle(window);
    g_assert_null(chosen_in(window));
    g_assert_null(scene_of(window, 1));
    g_assert_false(gtk_widget_get_visible(gtk_widget_get_prev_sibling(right)));
    kf_drive_close(window);
}

static KfEnsembleRun run_on_card(KfWindow *window, int index)
{
    return *kf_gallery_card_get_run(
        KF_GALLERY_CARD(gtk_flow_box_get_child_at_index(kf_drive_find(window, "cards"), index)));
}

static void show_gallery(KfWindow *window)
{
    kf_hand_act(window, "win.page", "ensemble");
    gtk_stack_set_visible_child_name(kf_drive_find(window, "run_views"), "gallery");
    kf_drive_settle(window);
}

static void test_gallery(void)
{
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    KfDocument *document = kf_window_get_document(window);
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.unit = 0.4e-3;
    kf_document_set_settings(document, &settings);
    show_gallery(window);
    gtk_spin_button_set_value(kf_drive_find(window, "count"), 3);
    click(window, "run_ensemble");
    g_assert_cmpint(run_on_card(window, 2).realisation, ==, 3);
    gtk_drop_down_set_selected(kf_drive_find(window, "gallery_order"), 1);
    kf_drive_settle(window);
    const KfEnsembleRun highest = run_on_card(window, 0), lowest = run_on_card(window, 2);
    g_assert_cmpfloat(highest.permeability, >, run_on_card(window, 1).permeability);
    g_assert_cmpfloat(lowest.permeability, <, run_on_card(window, 1).permeability);

    GtkFlowBox *cards = kf_drive_find(window, "cards");
    GtkWidget *picture = kf_drive_find(gtk_flow_box_get_child_at_index(cards, 0), "thumbnail");
    const KfColour rock =
        kf_drive_colour_at(picture, (KfPixel){gtk_widget_get_width(picture) / 2.0, 80});
    g_assert_cmpint(abs(rock.red - rock.blue), >, 5); /* not the grey of the ground */
    kf_drive_click(picture);
    kf_drive_settle(window);
    kf_assert_close(permeability_in(window), highest.permeability, 1e-4);

    show_gallery(window);
    kf_drive_click(kf_drive_find(gtk_flow_box_get_child_at_index(cards, 2), "compare_card"));
    kf_drive_settle(window);
    kf_assert_close(chosen_in(window)->permeability, lowest.permeability, 1e-4);
    kf_assert_close(permeability_in(window), highest.permeability, 1e-4);

    const bool is_last = highest.realisation == 3;
    kf_drive_key(is_last ? "shift+n" : "n");
    kf_drive_settle(window);
    g_autofree char *name =
        g_strdup_printf("Realisation %d", is_last ? 2 : highest.realisation + 1);
    g_assert_cmpstr(scene_of(window, 0)->pane.title, ==, name);
    kf_assert_close(chosen_in(window)->permeability, lowest.permeability, 1e-4);
    kf_drive_close(window);
}

static void test_saved_with_the_project(void)
{
    KfWindow *window = open_with_variant();
    click(window, "side_by_side");
    const double permeability = chosen_in(window)->permeability;
    g_autofree char *path = g_build_filename(g_get_home_dir(), "pair.kiteflow", NULL);
    kf_drive_check_leaks();
    kf_drive_key("ctrl+s");
    kf_drive_choose_file(window, path);
    kf_drive_settle(window);
    kf_drive_close(window);

    window = kf_drive_open(path);
    g_assert_cmpstr(scene_of(window, 1)->pane.title, ==, "One pore");
    kf_assert_close(chosen_in(window)->permeability, permeability, 1e-6);
    kf_assert_close(porosity_in(window), 2.0 / 16, 1e-12);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/compare/restore-and-remove", test_restore_and_remove);
    g_test_add_func("/compare/variant-follows-the-settings", test_variant_follows_the_settings);
    g_test_add_func("/compare/side-by-side", test_side_by_side);
    g_test_add_func("/compare/gallery", test_gallery);
    /* Last, since leaks are checked before the first file chooser. */
    g_test_add_func("/compare/saved-with-the-project", test_saved_with_the_project);
    return g_test_run();
}
