#include "app/learn/learn-page.h"

#include "app/files/naming.h"
#include "app/learn/diagram-view.h"
#include "app/learn/example-chooser.h"
#include "app/learn/figure-view.h"
#include "app/learn/handout.h"
#include "app/learn/matrix-panel.h"
#include "app/learn/notes-view.h"
#include "app/learn/pointing.h"
#include "app/learn/presenter.h"
#include "app/learn/slide.h"
#include "app/learn/topics.h"
#include "app/widgets/grid-bin.h"
#include "app/widgets/save-plot.h"
#include "base/i18n.h"
#include "io/export/export.h"
#include "io/file/text.h"

struct _KfLearnPage {
    KfPanel parent_instance;
    int index; /* of the step */

    /* Each is made when first needed, and keeps a student's work until another example is chosen.
     */
    KfExhibit *exhibits[KF_N_STEP_EXAMPLES];
    KfExhibit *exhibit; /* that of the step */
    bool updating;      /* the controls are being set, and not by the user */

    KfExampleChooser *chooser;
    KfFigureView *figure;
    KfMatrixPanel *matrix;
    KfDiagramView *diagram;
    GtkGrid *notes;
    GtkLabel *heading, *rule, *prose, *hint, *own_example;
    GtkMenuButton *contents;
    GtkProgressBar *progress;
    GtkAdjustment *explosion;
    GtkWidget *degrees, *explode;
    GtkToggleButton *show_names;
};

G_DEFINE_FINAL_TYPE(KfLearnPage, kf_learn_page, KF_TYPE_PANEL)

static guint changed_signal;

static const KfStep *step_of(const KfLearnPage *self)
{
    return kf_lesson_get_step(self->index);
}

static int find_step(const KfLearnPage *self, int index, int direction)
{
    return kf_lesson_find_step(index, direction,
                               kf_example_chooser_get_mesh(self->chooser)->dimension);
}

static void show_exhibit(KfLearnPage *self)
{
    KfDiagram diagram;
    self->exhibit->figure.shows_names = self->exhibit->beside.shows_names =
        gtk_toggle_button_get_active(self->show_names);
    g_autoptr(GArray) notes =
        kf_topic_show(self->exhibit, step_of(self), kf_current_palette(), &diagram);
    kf_notes_show(notes, self->notes);
    kf_diagram_view_show(self->diagram, &diagram);
    kf_matrix_panel_show(self->matrix, self->exhibit);
    gtk_widget_queue_draw(GTK_WIDGET(self->figure));
    g_signal_emit(self, changed_signal, 0);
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

static void show_if_any(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

/* In place of the chooser, where the step brings its own. */
static void show_own_example(KfLearnPage *self)
{
    const bool is_own = step_of(self)->setting != KF_ON_CHOSEN;
    const bool leaves_plane = self->exhibit->subdivision->mesh->dimension >
                              kf_example_chooser_get_mesh(self->chooser)->dimension;
    g_autofree char *why = g_strdup_printf(_("%s: this step needs 3D"), self->exhibit->name);
    gtk_label_set_text(self->own_example, leaves_plane ? why : self->exhibit->name);
    gtk_widget_set_visible(GTK_WIDGET(self->own_example), is_own);
    gtk_widget_set_visible(GTK_WIDGET(self->chooser), !is_own);
}

static void show_controls(KfLearnPage *self)
{
    const KfStep *step = step_of(self);
    const int dimension = self->exhibit->calculus->dimension;
    self->updating = true;
    gtk_label_set_text(self->heading, _(step->title));
    show_if_any(self->rule, kf_step_get_formula(step, dimension));
    show_if_any(self->hint, step->hint ? _(step->hint) : NULL);
    g_autofree char *text = kf_step_dup_text(step, dimension);
    gtk_label_set_text(self->prose, text);
    show_own_example(self);
    gtk_widget_set_visible(GTK_WIDGET(self->matrix), step->topic == KF_TOPIC_COCHAIN);
    gtk_widget_set_visible(self->degrees,
                           kf_step_has_pointing(step) && step->topic != KF_TOPIC_HOLE);
    gtk_widget_set_visible(self->explode, kf_step_get_built(step) == KF_BUILT_CORNERS &&
                                              !kf_step_has_two_figures(step));
    gtk_adjustment_set_value(self->explosion, step->explosion);

    GtkWidget *button = gtk_widget_get_first_child(self->degrees);
    for (int p = 0; button; p++, button = gtk_widget_get_next_sibling(button)) {
        gtk_widget_set_visible(button, p <= dimension);
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), p == self->exhibit->degree);
    }
    self->updating = false;
    show_contents(self);
}

static void drop_exhibits(KfLearnPage *self)
{
    for (int setting = 0; setting < KF_N_STEP_EXAMPLES; setting++)
        g_clear_pointer(&self->exhibits[setting], kf_exhibit_unref);
    self->exhibit = NULL;
}

static KfExhibit *get_exhibit_for(KfLearnPage *self, const KfStep *step)
{
    KfExhibit **kept = &self->exhibits[step->setting];
    if (!*kept)
        *kept = kf_exhibit_new_for_step(step, kf_example_chooser_get_mesh(self->chooser),
                                        kf_example_chooser_get_name(self->chooser),
                                        kf_example_chooser_get_hub(self->chooser));
    if (*kept != self->exhibit)
        (*kept)->figure.built = kf_step_get_built(step);
    return *kept;
}

static void go_to(KfLearnPage *self, int index)
{
    const KfStep *step = kf_lesson_get_step(index);
    KfExhibit *exhibit = get_exhibit_for(self, step);
    const bool keep_cochain =
        exhibit == self->exhibit && kf_lesson_keeps_cochain(self->index, index);
    self->index = index;
    self->exhibit = exhibit;
    kf_figure_reset_zoom(&exhibit->figure);
    kf_exhibit_prepare(exhibit, step, keep_cochain);
    kf_figure_view_set_figures(self->figure, &exhibit->figure,
                               kf_step_has_two_figures(step) ? &exhibit->beside : NULL);
    show_controls(self);
    show_exhibit(self);
    kf_figure_view_go(self->figure, kf_step_get_built(step), step->explosion,
                      !kf_step_has_two_figures(step));
}

/* A step that would not show the new example is replaced by the first step. */
static void on_chosen(KfLearnPage *self)
{
    if (!self->exhibit)
        return;
    if (self->exhibits[KF_ON_CHOSEN]->subdivision->mesh !=
        kf_example_chooser_get_mesh(self->chooser))
        drop_exhibits(self);
    go_to(self, step_of(self)->setting == KF_ON_CHOSEN ? find_step(self, self->index, -1) : 0);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self->figure));
}

void kf_learn_page_take_inspected(KfLearnPage *self)
{
    kf_example_chooser_take_inspected(self->chooser);
}

void kf_learn_page_export(KfLearnPage *self, GFile *file)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = kf_slide_encode(self->exhibit, step_of(self), name, &error);
    show_exhibit(self);
    if (!kf_document_report(document, _("The file could not be saved"), error))
        kf_document_save_bytes(document, bytes, file);
}

static void on_file_chosen(GObject *owner, GFile *chosen)
{
    g_autofree char *name = kf_file_dup_name(chosen);
    const bool is_picture = kf_name_has_ending(name, ".svg") || kf_name_has_ending(name, ".png");
    g_autoptr(GFile) file =
        is_picture
            ? g_object_ref(chosen)
            : kf_file_dup_with_ending(chosen, ".pdf", kf_panel_get_document(KF_PANEL(owner)));
    if (file)
        kf_learn_page_export(KF_LEARN_PAGE(owner), file);
}

static void on_export(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                      G_GNUC_UNUSED GVariant *parameter)
{
    const KfLearnPage *self = KF_LEARN_PAGE(widget);
    g_autofree char *ending = g_strdup_printf(" - %s.pdf", _(step_of(self)->title));
    g_autofree char *name = kf_name_dup_suggestion(self->exhibit->name, ending);
    kf_choose_file(
        widget,
        (KfFileRequest){_("Export the Step as PDF, SVG or PNG"), _("Slides"), "pdf svg png", name},
        on_file_chosen);
}

static void save_handout(KfLearnPage *self, GFile *chosen, bool with_answers)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    g_autoptr(GFile) file = kf_file_dup_with_ending(chosen, ".pdf", document);
    const KfHandout handout = {kf_example_chooser_get_mesh(self->chooser),
                               kf_example_chooser_get_name(self->chooser),
                               kf_example_chooser_get_hub(self->chooser), with_answers,
                               gtk_toggle_button_get_active(self->show_names)};
    if (file)
        kf_handout_save(document, &handout, file);
}

static void on_lesson_chosen(GObject *owner, GFile *file)
{
    save_handout(KF_LEARN_PAGE(owner), file, true);
}

static void on_exercises_chosen(GObject *owner, GFile *file)
{
    save_handout(KF_LEARN_PAGE(owner), file, false);
}

static void on_export_lesson(GtkWidget *widget, const char *action,
                             G_GNUC_UNUSED GVariant *parameter)
{
    const bool with_answers = g_str_equal(action, "learn.export-lesson");
    kf_choose_file(widget,
                   (KfFileRequest){_("Export the Lesson as PDF"), _("Slides"), "pdf",
                                   with_answers ? _("lesson.pdf") : _("exercises.pdf")},
                   with_answers ? on_lesson_chosen : on_exercises_chosen);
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
        kf_figure_view_go(self->figure, kf_step_get_built(step_of(self)),
                          gtk_adjustment_get_value(self->explosion), false);
}

static void on_degree(KfLearnPage *self, GtkWidget *button)
{
    int degree = 0;
    while ((button = gtk_widget_get_prev_sibling(button)))
        degree++;
    kf_exhibit_set_degree(self->exhibit, degree);
    if (step_of(self)->topic == KF_TOPIC_FORMS)
        kf_exhibit_prepare(self->exhibit, step_of(self), true);
    show_exhibit(self);
}

static void on_pointed(KfLearnPage *self, double x, double y)
{
    if (!kf_pointing_is_free(self->exhibit, step_of(self)))
        return;
    const int32_t cell =
        isnan(x) ? KF_NO_ELEMENT
                 : kf_figure_view_pick(self->figure, self->exhibit->degree, (KfPixel){x, y});
    if (kf_pointing_move(self->exhibit, step_of(self), cell))
        show_exhibit(self);
}

static void on_stepped(KfLearnPage *self, int direction)
{
    kf_pointing_advance(self->exhibit, direction);
    show_exhibit(self);
}

static void on_pressed(KfLearnPage *self, int amount)
{
    kf_pointing_press(self->exhibit, step_of(self), amount);
    show_exhibit(self);
}

bool kf_learn_page_can_undo_or_redo(KfLearnPage *self, int direction)
{
    return kf_exhibit_can_undo_or_redo(self->exhibit, direction);
}

void kf_learn_page_undo_or_redo(KfLearnPage *self, int direction)
{
    kf_exhibit_undo_or_redo(self->exhibit, direction);
    show_exhibit(self);
}

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static gboolean focus_figure(void *figure)
{
    if (gtk_widget_get_mapped(figure))
        gtk_widget_grab_focus(figure);
    return G_SOURCE_REMOVE;
}

/* The stack moves the focus after it has mapped the page, so the figure takes it later. */
static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_learn_page_parent_class)->map(widget);
    g_idle_add_full(G_PRIORITY_HIGH, focus_figure, g_object_ref(KF_LEARN_PAGE(widget)->figure),
                    g_object_unref);
}

static void dispose(GObject *object)
{
    g_signal_handlers_disconnect_by_data(adw_style_manager_get_default(), object);
    G_OBJECT_CLASS(kf_learn_page_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    drop_exhibits(KF_LEARN_PAGE(object));
    G_OBJECT_CLASS(kf_learn_page_parent_class)->finalize(object);
}

static void bind_template(GtkWidgetClass *class)
{
    g_type_ensure(KF_TYPE_EXAMPLE_CHOOSER);
    g_type_ensure(KF_TYPE_FIGURE_VIEW);
    g_type_ensure(KF_TYPE_GRID_BIN);
    g_type_ensure(KF_TYPE_MATRIX_PANEL);
    g_type_ensure(KF_TYPE_DIAGRAM_VIEW);
    kf_widget_class_set_template(GTK_WIDGET_CLASS(class), "learn-page");
    gtk_widget_class_bind_template_child(class, KfLearnPage, chooser);
    gtk_widget_class_bind_template_child(class, KfLearnPage, figure);
    gtk_widget_class_bind_template_child(class, KfLearnPage, matrix);
    gtk_widget_class_bind_template_child(class, KfLearnPage, notes);
    gtk_widget_class_bind_template_child(class, KfLearnPage, heading);
    gtk_widget_class_bind_template_child(class, KfLearnPage, rule);
    gtk_widget_class_bind_template_child(class, KfLearnPage, diagram);
    gtk_widget_class_bind_template_child(class, KfLearnPage, prose);
    gtk_widget_class_bind_template_child(class, KfLearnPage, hint);
    gtk_widget_class_bind_template_child(class, KfLearnPage, own_example);
    gtk_widget_class_bind_template_child(class, KfLearnPage, contents);
    gtk_widget_class_bind_template_child(class, KfLearnPage, progress);
    gtk_widget_class_bind_template_child(class, KfLearnPage, explosion);
    gtk_widget_class_bind_template_child(class, KfLearnPage, degrees);
    gtk_widget_class_bind_template_child(class, KfLearnPage, explode);
    gtk_widget_class_bind_template_child(class, KfLearnPage, show_names);
    gtk_widget_class_bind_template_callback(class, on_chosen);
    gtk_widget_class_bind_template_callback(class, on_exploded);
    gtk_widget_class_bind_template_callback(class, on_degree);
    gtk_widget_class_bind_template_callback(class, on_pointed);
    gtk_widget_class_bind_template_callback(class, on_stepped);
    gtk_widget_class_bind_template_callback(class, on_pressed);
    gtk_widget_class_bind_template_callback(class, show_exhibit);
    gtk_widget_class_bind_template_callback(class, kf_figure_view_reset);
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
    gtk_widget_class_install_action(widget_class, "page.export", NULL, on_export);
    gtk_widget_class_install_action(widget_class, "learn.export-lesson", NULL, on_export_lesson);
    gtk_widget_class_install_action(widget_class, "learn.export-exercises", NULL, on_export_lesson);
    changed_signal = g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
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
