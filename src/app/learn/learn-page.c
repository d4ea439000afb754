#include "app/learn/learn-page.h"

#include "app/learn/example-chooser.h"
#include "app/learn/figure-view.h"
#include "app/learn/matrix-panel.h"
#include "app/learn/presenter.h"
#include "app/learn/topics.h"
#include "base/i18n.h"

struct _KfLearnPage {
    KfPanel parent_instance;
    int index; /* of the step */
    KfExhibit *exhibit;
    const KfMesh *chosen; /* the chooser's mesh where the exhibit shows it, else NULL */
    bool held;            /* the cell pointed at stays, wherever the pointer goes */
    bool updating;        /* the controls are being set, and not by the user */

    KfExampleChooser *chooser;
    KfFigureView *figure;
    KfMatrixPanel *matrix;
    KfNotes *notes;
    GtkLabel *heading, *prose;
    GtkMenuButton *contents;
    GtkProgressBar *progress;
    GtkAdjustment *explosion;
    GtkWidget *degrees, *explode;
};

G_DEFINE_FINAL_TYPE(KfLearnPage, kf_learn_page, KF_TYPE_PANEL)

static const KfStep *step_of(const KfLearnPage *self)
{
    return kf_lesson_get_step(self->index);
}

static KfBuilt built_of(const KfStep *step)
{
    return step->topic == KF_TOPIC_CONSTRUCTION ? step->built : KF_BUILT_CORNERS;
}

static bool has_pointing(const KfStep *step)
{
    return step->topic != KF_TOPIC_CONSTRUCTION && step->topic != KF_TOPIC_FLOW;
}

static int find_step(const KfLearnPage *self, int index, int direction)
{
    return kf_lesson_find_step(index, direction,
                               kf_example_chooser_get_mesh(self->chooser)->dimension);
}

static void show_exhibit(KfLearnPage *self)
{
    kf_topic_show(&(KfShowing){self->exhibit, step_of(self), kf_current_palette(), self->notes});
    kf_matrix_panel_show(self->matrix, self->exhibit);
    gtk_widget_queue_draw(GTK_WIDGET(self->figure));
}

/* The list of the steps that suit the example, and the place in it. */
static void show_contents(KfLearnPage *self)
{
    g_autoptr(GMenu) menu = g_menu_new();
    int count = 0;
    int place = 0;
    for (int index = 0; index >= 0; index = find_step(self, index + 1, 1)) {
        g_autofree char *action = g_strdup_printf("learn.step(%d)", index);
        g_menu_append(menu, _(kf_lesson_get_step(index)->title), action);
        count++;
        place += index <= self->index;
    }
    g_autofree char *label = g_strdup_printf(_("%d of %d"), place, count);
    gtk_menu_button_set_label(self->contents, label);
    GMenuModel *old = gtk_menu_button_get_menu_model(self->contents);
    if (!old || g_menu_model_get_n_items(old) != count)
        gtk_menu_button_set_menu_model(self->contents, G_MENU_MODEL(menu));
    gtk_progress_bar_set_fraction(self->progress, (double)place / count);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "learn.back", place > 1);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "learn.next", place < count);
}

static void show_controls(KfLearnPage *self)
{
    const KfStep *step = step_of(self);
    const int dimension = self->exhibit->calculus->dimension;
    self->updating = true;
    gtk_label_set_text(self->heading, _(step->title));
    gtk_label_set_text(self->prose,
                       _(dimension == 2 && step->text_2d ? step->text_2d : step->text));
    gtk_widget_set_visible(GTK_WIDGET(self->chooser), !step->has_example);
    gtk_widget_set_visible(GTK_WIDGET(self->matrix), step->topic == KF_TOPIC_COCHAIN);
    gtk_widget_set_visible(self->degrees, has_pointing(step));
    gtk_widget_set_visible(self->explode, built_of(step) == KF_BUILT_CORNERS);
    gtk_adjustment_set_value(self->explosion, step->explosion);

    GtkWidget *button = gtk_widget_get_first_child(self->degrees);
    for (int p = 0; button; p++, button = gtk_widget_get_next_sibling(button)) {
        gtk_widget_set_visible(button, p <= dimension);
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), p == self->exhibit->degree);
    }
    self->updating = false;
    show_contents(self);
}

static void replace_exhibit(KfLearnPage *self)
{
    const KfStep *step = step_of(self);
    self->chosen = step->has_example ? NULL : kf_example_chooser_get_mesh(self->chooser);
    g_autoptr(KfMesh) mesh =
        self->chosen ? kf_mesh_ref(self->chosen) : kf_mesh_new_example(step->example);
    g_clear_pointer(&self->exhibit, kf_exhibit_unref);
    self->exhibit = kf_exhibit_new(mesh);
    self->exhibit->figure.built = built_of(step);
    kf_figure_view_set_figure(self->figure, &self->exhibit->figure);
}

static void go_to(KfLearnPage *self, int index)
{
    const KfStep *before = step_of(self);
    const KfStep *step = kf_lesson_get_step(index);
    const bool same_mesh = step->has_example
                               ? before->has_example && before->example == step->example
                               : self->chosen == kf_example_chooser_get_mesh(self->chooser);
    self->index = index;
    self->held = false;
    if (!same_mesh)
        replace_exhibit(self);
    kf_exhibit_prepare(self->exhibit, step);
    show_controls(self);
    show_exhibit(self);
    kf_figure_view_go(self->figure, built_of(step), step->explosion, true);
}

static void on_chosen(KfLearnPage *self)
{
    if (!self->exhibit)
        return;
    go_to(self, find_step(self, self->index, -1));
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self->figure));
}

static void on_step(GtkWidget *widget, const char *action, GVariant *parameter)
{
    KfLearnPage *self = KF_LEARN_PAGE(widget);
    const int direction = g_str_equal(action, "learn.back") ? -1 : 1;
    const int index = find_step(
        self, parameter ? g_variant_get_int32(parameter) : self->index + direction, direction);
    if (index >= 0)
        go_to(self, index);
}

static void on_present(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                       G_GNUC_UNUSED GVariant *parameter)
{
    kf_presenter_toggle(widget);
    gtk_widget_grab_focus(GTK_WIDGET(KF_LEARN_PAGE(widget)->figure));
}

static void on_exploded(KfLearnPage *self)
{
    if (!self->updating)
        kf_figure_view_go(self->figure, built_of(step_of(self)),
                          gtk_adjustment_get_value(self->explosion), false);
}

static void on_degree(KfLearnPage *self, GtkWidget *button)
{
    int degree = 0;
    while ((button = gtk_widget_get_prev_sibling(button)))
        degree++;
    self->held = false;
    kf_exhibit_set_degree(self->exhibit, degree);
    show_exhibit(self);
}

/* A cell that is being read about stays when the pointer leaves it. */
static void on_pointed(KfLearnPage *self, double x, double y)
{
    if (!has_pointing(step_of(self)) || self->held)
        return;
    const int32_t cell =
        isnan(x) ? KF_NO_ELEMENT
                 : kf_figure_view_pick(self->figure, self->exhibit->degree, (KfPixel){x, y});
    if (cell == self->exhibit->pointed ||
        (cell == KF_NO_ELEMENT && step_of(self)->topic != KF_TOPIC_COCHAIN))
        return;
    self->exhibit->pointed = cell;
    show_exhibit(self);
}

static void on_stepped(KfLearnPage *self, int direction)
{
    KfExhibit *exhibit = self->exhibit;
    const int32_t count = exhibit->calculus->subdivided->cells[exhibit->degree].count;
    exhibit->pointed = (exhibit->pointed + direction + count) % count;
    show_exhibit(self);
}

static void on_pressed(KfLearnPage *self, int amount)
{
    if (step_of(self)->topic != KF_TOPIC_COCHAIN) {
        self->held = !self->held;
    } else if (self->exhibit->pointed != KF_NO_ELEMENT) {
        self->exhibit->cochain[self->exhibit->pointed] += amount;
        show_exhibit(self);
    }
}

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_learn_page_parent_class)->map(widget);
    gtk_widget_grab_focus(GTK_WIDGET(KF_LEARN_PAGE(widget)->figure));
}

static void dispose(GObject *object)
{
    g_signal_handlers_disconnect_by_data(adw_style_manager_get_default(), object);
    G_OBJECT_CLASS(kf_learn_page_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    kf_exhibit_unref(KF_LEARN_PAGE(object)->exhibit);
    G_OBJECT_CLASS(kf_learn_page_parent_class)->finalize(object);
}

static void bind_template(GtkWidgetClass *class)
{
    g_type_ensure(KF_TYPE_EXAMPLE_CHOOSER);
    g_type_ensure(KF_TYPE_FIGURE_VIEW);
    g_type_ensure(KF_TYPE_MATRIX_PANEL);
    g_type_ensure(KF_TYPE_NOTES);
    kf_widget_class_set_template(GTK_WIDGET_CLASS(class), "learn-page");
    gtk_widget_class_bind_template_child(class, KfLearnPage, chooser);
    gtk_widget_class_bind_template_child(class, KfLearnPage, figure);
    gtk_widget_class_bind_template_child(class, KfLearnPage, matrix);
    gtk_widget_class_bind_template_child(class, KfLearnPage, notes);
    gtk_widget_class_bind_template_child(class, KfLearnPage, heading);
    gtk_widget_class_bind_template_child(class, KfLearnPage, prose);
    gtk_widget_class_bind_template_child(class, KfLearnPage, contents);
    gtk_widget_class_bind_template_child(class, KfLearnPage, progress);
    gtk_widget_class_bind_template_child(class, KfLearnPage, explosion);
    gtk_widget_class_bind_template_child(class, KfLearnPage, degrees);
    gtk_widget_class_bind_template_child(class, KfLearnPage, explode);
    gtk_widget_class_bind_template_callback(class, on_chosen);
    gtk_widget_class_bind_template_callback(class, on_exploded);
    gtk_widget_class_bind_template_callback(class, on_degree);
    gtk_widget_class_bind_template_callback(class, on_pointed);
    gtk_widget_class_bind_template_callback(class, on_stepped);
    gtk_widget_class_bind_template_callback(class, on_pressed);
    gtk_widget_class_bind_template_callback(class, show_exhibit);
}

static void kf_learn_page_class_init(KfLearnPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    widget_class->map = map;
    gtk_widget_class_install_action(widget_class, "learn.next", NULL, on_step);
    gtk_widget_class_install_action(widget_class, "learn.back", NULL, on_step);
    gtk_widget_class_install_action(widget_class, "learn.step", "i", on_step);
    gtk_widget_class_install_action(widget_class, "learn.present", NULL, on_present);
    bind_template(widget_class);
}

static void kf_learn_page_init(KfLearnPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    kf_presenter_attach(GTK_WIDGET(self));
    g_signal_connect_swapped(adw_style_manager_get_default(), "notify::dark",
                             G_CALLBACK(show_exhibit), self);
    go_to(self, 0);
}
