/* Follows docs/tutorial.md to the letter, in one window. Each step quotes the words that it obeys,
 * so that the page cannot change without this test. The sections from "From a scan" on are left to
 * the tests of those features. */
#include "app/ensemble/gallery-card.h"
#include "app/hand.h"
#include "app/model/comparison.h"
#include "app/widgets/search.h"
#include "render/row.h"

typedef struct {
    KfWindow *window;
    KfDocument *document;
    const char *unread; /* the rest of the page */
} Reader;

static void read_on(Reader *reader, const char *words)
{
    kf_drive_settle(reader->window);
    g_test_message("%s", words);
    reader->unread = strstr(reader->unread, words);
    g_assert_nonnull(reader->unread);
}

static void *find(const Reader *reader, const char *id)
{
    return kf_drive_find(reader->window, id);
}

/* The pointer then goes aside, or a tooltip might come to cover the next control. */
static void click_widget(const Reader *reader, void *widget)
{
    kf_drive_click(widget);
    kf_drive_move(find(reader, "header"), (KfPixel){2, 2});
    kf_drive_settle(reader->window);
}

static void click(const Reader *reader, const char *id)
{
    click_widget(reader, find(reader, id));
}

static void press(const Reader *reader, const char *keys)
{
    kf_drive_key(keys);
    kf_drive_settle(reader->window);
}

/* Clicks the visible button that bears these words. */
static void click_button(const Reader *reader, const char *text)
{
    g_autoptr(GPtrArray) labels = kf_widget_dup_shown(GTK_WIDGET(reader->window), GTK_TYPE_LABEL);
    for (guint i = 0; i < labels->len; i++) {
        GtkWidget *button = gtk_widget_get_ancestor(labels->pdata[i], GTK_TYPE_BUTTON);
        if (button && g_str_equal(gtk_label_get_text(labels->pdata[i]), text)) {
            click_widget(reader, button);
            return;
        }
    }
    g_error("No button says “%s”.", text);
}

static const KfView *view_of(const Reader *reader)
{
    return kf_viewer_get_view(kf_document_get_viewer(reader->document));
}

static double permeability_of(const Reader *reader)
{
    kf_drive_settle(reader->window);
    return kf_document_get_solution(reader->document)->permeability;
}

static void drag_across(const Reader *reader, double from, double to)
{
    kf_drive_drag(find(reader, "viewport"), kf_hand_aim(reader->window, from, 0.5),
                  kf_hand_aim(reader->window, to, 0.6));
}

static void save_as(const Reader *reader, const char *name)
{
    g_autofree char *path = g_build_filename(g_get_home_dir(), name, NULL);
    kf_drive_choose_file(reader->window, path);
    kf_drive_until(gtk_window_is_active(GTK_WINDOW(reader->window)));
    kf_drive_settle(reader->window);
    g_assert_true(g_file_test(path, G_FILE_TEST_IS_REGULAR));
}

static void export_picture_as(const Reader *reader, const char *name)
{
    GtkWindow *dialog = kf_drive_dialog(reader->window);
    kf_drive_settle(reader->window);
    g_signal_emit_by_name(kf_drive_find(dialog, "picture_export"), "clicked");
    save_as(reader, name);
}

static void look_and_paint(Reader *reader)
{
    read_on(reader, "It opens cut, and already solved.");
    g_assert_true(view_of(reader)->clip.enabled);
    g_assert_cmpuint(kf_document_get_subject(reader->document).cautions, ==, 0);
    const double at_first = permeability_of(reader);
    kf_drive_shot(reader->window, "tutorial-start");

    read_on(reader, "Press `3` for the conductivity, and `2` for the pressure. Click a cell");
    press(reader, "3");
    g_assert_cmpint(view_of(reader)->field, ==, KF_FIELD_CONDUCTIVITY);
    press(reader, "2");
    g_assert_cmpint(view_of(reader)->field, ==, KF_FIELD_PRESSURE);
    kf_drive_click_at(find(reader, "viewport"), kf_hand_aim(reader->window, 0.45, 0.5));
    g_assert_true(gtk_widget_get_mapped(find(reader, "inspector")));
    read_on(reader, "close the inspector with Escape");
    press(reader, "Escape");
    g_assert_false(gtk_widget_get_mapped(find(reader, "inspector")));

    read_on(reader, "Press `P`, and drag across the cut");
    press(reader, "p");
    drag_across(reader, 0.36, 0.6);
    g_assert_cmpfloat(permeability_of(reader), >, 1.5 * at_first);
    kf_drive_shot(reader->window, "tutorial-paint");
    read_on(reader, "Ctrl+Z takes the stroke back");
    press(reader, "ctrl+z");
    kf_assert_close(permeability_of(reader), at_first, 1e-4);
}

static void widen_a_bottleneck(Reader *reader)
{
    read_on(
        reader,
        "Press `V` to put the brush down, `K` to close the cut, `G` to hide the grains and `6`");
    const char *const keys[] = {"v", "k", "g", "6"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        kf_drive_key(keys[i]);
    read_on(reader, "switch on *Fixed range*, set *From* to 0.003, and switch on *Hide");
    click_button(reader, "View");
    click(reader, "fixed_range");
    kf_drive_enter(find(reader, "range_min"), "0.003");
    click(reader, "filter");
    g_assert_cmpstr(gtk_label_get_text(find(reader, "hidden_parts")), ==,
                    "The grains are hidden.\nValues outside the fixed range are hidden.");
    kf_drive_shot(reader->window, "tutorial-sensitivity");

    read_on(reader, "Click one to go to it, and widen it in the inspector");
    click_button(reader, "Flow");
    GtkListBox *list = find(reader, "bottlenecks");
    kf_drive_click(gtk_list_box_get_row_at_index(list, 0));
    const double before = permeability_of(reader);
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(list)));
    g_assert_true(gtk_widget_get_mapped(find(reader, "void_width")));
    kf_drive_enter(find(reader, "void_width"), "150 um");
    g_assert_cmpfloat(permeability_of(reader), >, before);
    kf_drive_shot(reader->window, "tutorial-bottleneck");

    read_on(reader, "Press *Reset View*");
    click(reader, "reset_view");
    g_assert_false(gtk_widget_get_mapped(find(reader, "hidden_notice")));
}

static void set_a_pressure_and_save(Reader *reader)
{
    read_on(reader, "Change to the *Consistent model*");
    gtk_drop_down_set_selected(find(reader, "model"), KF_MODEL_CONSISTENT);
    g_assert_cmpint(kf_document_get_settings(reader->document)->model, ==, KF_MODEL_CONSISTENT);

    read_on(reader, "Press `2` and `B`, click the right-hand side and type `10 Pa`");
    press(reader, "2");
    press(reader, "b");
    kf_drive_click_at(find(reader, "viewport"),
                      kf_drive_locate(reader->window, kf_vec3(1320, 660, 400)));
    kf_drive_settle(reader->window);
    kf_drive_type("10 Pa");
    press(reader, "Return");
    const KfScene *scene = kf_viewport_get_scene(find(reader, "viewport"));
    g_assert_true(g_pattern_match_simple("x1: 10*Pa", scene->side_label[KF_SIDE_X1]));
    g_assert_cmpuint(kf_document_get_subject(reader->document).cautions, ==, 0);
    kf_drive_shot(reader->window, "tutorial-pressure");

    read_on(reader, "Ctrl+E exports the picture, and Ctrl+S saves the project");
    kf_drive_check_leaks();
    kf_drive_key("ctrl+e");
    export_picture_as(reader, "picture.png");
    kf_drive_key("ctrl+s");
    save_as(reader, "first.kiteflow");
}

static void compare_a_fracture(Reader *reader)
{
    read_on(reader, "press *Sandstone* under *Examples*");
    click_button(reader, "Sample");
    click_button(reader, "Sandstone");
    const double before = permeability_of(reader);

    read_on(reader, "type `Before` and press *Keep*");
    click_button(reader, "Compare");
    click(reader, "present_name");
    kf_drive_type("Before");
    click_button(reader, "Keep");

    read_on(reader, "Press `F`, and drag a line right across the rock");
    press(reader, "f");
    drag_across(reader, 0.2, 0.8);
    g_assert_cmpfloat(permeability_of(reader), >, 1.1 * before);
    kf_assert_close(
        kf_comparison_get_chosen(kf_document_get_comparison(reader->document))->permeability,
        before, 1e-4);

    read_on(reader, "Switch on *Side by side*, and set *Difference* to *Voids*. *Export Figure…*");
    click(reader, "side_by_side");
    adw_combo_row_set_selected(find(reader, "difference"), 1);
    kf_drive_settle(reader->window);
    g_assert_cmpstr(kf_row_get(kf_viewport_get_scene(find(reader, "viewport")), 2)->pane.title, ==,
                    "Before");
    kf_drive_shot(reader->window, "tutorial-compare");
    kf_hand_click(reader->window, "export_comparison");
    export_picture_as(reader, "figure.png");

    read_on(reader, "Take the tick away from *Before*");
    click(reader, "compared");
    press(reader, "v");
    g_assert_false(kf_viewport_get_scene(find(reader, "viewport"))->pane.is_in_row);
}

static void find_the_oddest(Reader *reader)
{
    read_on(reader, "press *Realise*. `N` gives the next realisation");
    click_button(reader, "Voids");
    click_button(reader, "Realise");
    const double first = permeability_of(reader);
    press(reader, "n");
    g_assert_cmpfloat(permeability_of(reader), !=, first);

    read_on(reader, "Press *Check…*");
    kf_drive_click(kf_drive_find(find(reader, "realise_group"), "check"));
    GtkWindow *dialog = kf_drive_dialog(reader->window);
    kf_drive_settle(reader->window);
    kf_drive_shot(dialog, "tutorial-check");
    g_assert_true(
        g_str_has_prefix(gtk_label_get_text(kf_drive_find(dialog, "wide_share")), "No crack"));
    kf_drive_key("Escape");
    kf_drive_until(gtk_window_is_active(GTK_WINDOW(reader->window)));

    read_on(reader, "set *Realisations* to 10 and press *Run*");
    click_button(reader, "Ensemble");
    gtk_spin_button_set_value(find(reader, "count"), 10);
    click_button(reader, "Run");

    read_on(reader, "Press *Gallery*, and sort by *Most unusual*. Click the first picture");
    click_button(reader, "Gallery");
    gtk_drop_down_set_selected(find(reader, "gallery_order"), 3);
    kf_drive_settle(reader->window);
    kf_drive_shot(reader->window, "tutorial-gallery");
    double values[10];
    GtkFlowBox *cards = find(reader, "cards");
    for (int i = 0; i < 10; i++)
        values[i] =
            kf_gallery_card_get_run(KF_GALLERY_CARD(gtk_flow_box_get_child_at_index(cards, i)))
                ->permeability;
    kf_drive_click(kf_drive_find(gtk_flow_box_get_child_at_index(cards, 0), "thumbnail"));
    qsort(values, 10, sizeof *values, kf_compare_doubles);
    const double median = (values[4] + values[5]) / 2;
    kf_assert_close(permeability_of(reader),
                    median / values[0] > values[9] / median ? values[0] : values[9], 1e-4);
    kf_drive_shot(reader->window, "tutorial-oddest");
}

static void test_to_the_letter(void)
{
    g_autofree char *page = kf_test_dup_text("../../docs/tutorial.md");
    KfWindow *window = kf_drive_open(NULL);
    Reader reader = {window, kf_window_get_document(window), page};
    look_and_paint(&reader);
    widen_a_bottleneck(&reader);
    set_a_pressure_and_save(&reader);
    compare_a_fracture(&reader);
    find_the_oddest(&reader);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/tutorial/to-the-letter", test_to_the_letter);
    return g_test_run();
}
