#include "app/learn/example-chooser.h"

#include "app/learn/lesson.h"
#include "app/widgets/chooser.h"
#include "base/error.h"
#include "base/i18n.h"
#include "io/file/text.h"
#include "io/tess/tess.h"
#include "mesh/polygons.h"

enum {
    /* The list has the examples in their order, and then these. */
    OWN_CELL = KF_N_EXAMPLES,
    OWN_FILE, /* once there is one */

    MOST_ELEMENTS = 2000, /* of a file */
};

struct _KfExampleChooser {
    KfPanel parent_instance;
    KfMesh *mesh;
    char *name;
    KfMesh *of_file;
    GCancellable *reading;
    int32_t cell;      /* of the sample, counted from 0 */
    int32_t inspected; /* when last seen */
    GtkDropDown *example;
    GtkStringList *titles;
    GtkEditable *cell_id;
    GtkCheckButton *neighbours;
};

typedef struct {
    GFile *file;
    char *name;
    KfMesh *mesh;
} Reading;

G_DEFINE_FINAL_TYPE(KfExampleChooser, kf_example_chooser, KF_TYPE_PANEL)

static guint chosen_signal;

static KfMesh *own_cell_new(KfExampleChooser *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!kf_document_has_sample(document))
        return NULL;
    const KfMesh *sample = kf_document_get_mesh(document);
    const int32_t cell = sample->first[sample->dimension] + self->cell;
    g_autofree char *id = g_strdup_printf("%d", kf_mesh_label_of(sample, cell));
    gtk_editable_set_text(self->cell_id, id);

    g_autoptr(GError) error = NULL;
    KfMesh *mesh =
        kf_mesh_new_from_cell(sample, cell, gtk_check_button_get_active(self->neighbours), &error);
    kf_document_report(document, _("This Cell Cannot Be Shown"), error);
    return mesh;
}

static char *dup_name(KfExampleChooser *self, guint selected)
{
    if (selected != OWN_CELL)
        return g_strdup(gtk_string_list_get_string(self->titles, selected));
    return g_strdup_printf(gtk_check_button_get_active(self->neighbours)
                               ? _("Cell %s and its neighbours in %s")
                               : _("Cell %s of %s"),
                           gtk_editable_get_text(self->cell_id),
                           kf_document_get_name(kf_panel_get_document(KF_PANEL(self))));
}

static void choose(KfExampleChooser *self)
{
    const guint selected = gtk_drop_down_get_selected(self->example);
    gtk_widget_set_visible(GTK_WIDGET(self->cell_id), selected == OWN_CELL);
    KfMesh *mesh = NULL;
    if (selected < OWN_CELL)
        mesh = kf_mesh_new_example(selected);
    else
        mesh = selected == OWN_CELL ? own_cell_new(self) : kf_mesh_ref(self->of_file);
    if (!mesh)
        return;
    kf_mesh_unref(self->mesh);
    g_free(self->name);
    self->mesh = mesh;
    self->name = dup_name(self, selected);
    g_signal_emit(self, chosen_signal, 0);
}

static bool read_file(void *data, const KfProgress *progress, GError **error)
{
    Reading *reading = data;
    reading->mesh = kf_tess_read(reading->file, progress, error);
    return reading->mesh &&
           (reading->mesh->n_elements <= MOST_ELEMENTS ||
            kf_fail(error, KF_ERROR_VALUE,
                    _("%s has %d vertices, edges, faces and cells, and the lesson can draw %d. "
                      "Open it as the sample, and choose one of its cells."),
                    reading->name, reading->mesh->n_elements, MOST_ELEMENTS));
}

static void on_read(GObject *owner, void *data, const GError *error)
{
    KfExampleChooser *self = KF_EXAMPLE_CHOOSER(owner);
    Reading *reading = data;
    if (kf_document_report(kf_panel_get_document(KF_PANEL(self)),
                           _("This File Cannot Be the Example"), error))
        return;
    const guint n_old = self->of_file != NULL;
    kf_mesh_unref(self->of_file);
    self->of_file = g_steal_pointer(&reading->mesh);
    g_signal_handlers_block_by_func(self->example, choose, self);
    gtk_string_list_splice(self->titles, OWN_FILE, n_old, (const char *[]){reading->name, NULL});
    gtk_drop_down_set_selected(self->example, OWN_FILE);
    g_signal_handlers_unblock_by_func(self->example, choose, self);
    choose(self);
}

static void reading_free(void *data)
{
    Reading *reading = data;
    g_object_unref(reading->file);
    g_free(reading->name);
    kf_mesh_unref(reading->mesh);
    g_free(reading);
}

void kf_example_chooser_open(KfExampleChooser *self, GFile *file)
{
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){g_object_ref(file), kf_file_dup_name(file), NULL};
    kf_jobs_start(kf_document_get_jobs(kf_panel_get_document(KF_PANEL(self))),
                  (KfJob){_("Reading the example"), read_file, on_read, reading, reading_free},
                  G_OBJECT(self), &self->reading);
}

static void on_file_chosen(GObject *owner, GFile *file)
{
    kf_example_chooser_open(KF_EXAMPLE_CHOOSER(owner), file);
}

static void on_open(KfExampleChooser *self)
{
    kf_choose_file(GTK_WIDGET(self),
                   (KfFileRequest){_("Open an Example"), _("Tessellations"), "tess tess.gz", NULL},
                   on_file_chosen);
}

static void on_cell_entered(KfExampleChooser *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    const KfMesh *sample = kf_document_get_mesh(document);
    const char *text = gtk_editable_get_text(self->cell_id);
    double id = NAN;
    const bool is_number = kf_number_parse_typed(text, &id);
    for (int32_t cell = 0; is_number && cell < kf_mesh_count(sample, sample->dimension); cell++) {
        if (kf_mesh_label_of(sample, sample->first[sample->dimension] + cell) == id) {
            self->cell = cell;
            choose(self);
            return;
        }
    }
    kf_document_notify(document, _("No cell of the sample has the id “%s”."), text);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfExampleChooser *self = KF_EXAMPLE_CHOOSER(panel);
    KfDocument *document = kf_panel_get_document(panel);
    const KfMesh *sample = kf_document_get_mesh(document);
    const int32_t inspected = kf_viewer_get_inspected(kf_document_get_viewer(document)).cell;
    const bool is_new = changes & KF_CHANGED_SAMPLE;
    const bool is_picked = inspected != KF_NO_ELEMENT && (is_new || inspected != self->inspected);
    self->inspected = inspected;
    if (!is_new && !is_picked)
        return;
    self->cell = is_picked ? inspected - sample->first[sample->dimension] : 0;
    if (gtk_drop_down_get_selected(self->example) == OWN_CELL)
        choose(self);
}

static void finalize(GObject *object)
{
    KfExampleChooser *self = KF_EXAMPLE_CHOOSER(object);
    kf_mesh_unref(self->mesh);
    kf_mesh_unref(self->of_file);
    g_free(self->name);
    g_clear_object(&self->reading);
    G_OBJECT_CLASS(kf_example_chooser_parent_class)->finalize(object);
}

static void kf_example_chooser_class_init(KfExampleChooserClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    chosen_signal = g_signal_new("chosen", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
    kf_widget_class_set_template(widget_class, "example-chooser");
    gtk_widget_class_bind_template_child(widget_class, KfExampleChooser, example);
    gtk_widget_class_bind_template_child(widget_class, KfExampleChooser, cell_id);
    gtk_widget_class_bind_template_child(widget_class, KfExampleChooser, titles);
    gtk_widget_class_bind_template_child(widget_class, KfExampleChooser, neighbours);
    gtk_widget_class_bind_template_callback(widget_class, choose);
    gtk_widget_class_bind_template_callback(widget_class, on_open);
    gtk_widget_class_bind_template_callback(widget_class, on_cell_entered);
}

static void kf_example_chooser_init(KfExampleChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->inspected = KF_NO_ELEMENT;
    for (int example = 0; example < KF_N_EXAMPLES; example++)
        gtk_string_list_append(self->titles, kf_example_title(example));
    gtk_string_list_append(self->titles, _("A Cell of the Sample"));
    g_signal_connect_swapped(self->example, "notify::selected", G_CALLBACK(choose), self);
    gtk_drop_down_set_selected(self->example, KF_EXAMPLE_CUBE);
}

const KfMesh *kf_example_chooser_get_mesh(KfExampleChooser *self)
{
    return self->mesh;
}

const char *kf_example_chooser_get_name(KfExampleChooser *self)
{
    return self->name;
}

int32_t kf_example_chooser_get_hub(KfExampleChooser *self)
{
    return gtk_drop_down_get_selected(self->example) == OWN_CELL
               ? self->mesh->first[self->mesh->dimension]
               : KF_NO_ELEMENT;
}

void kf_example_chooser_take_inspected(KfExampleChooser *self)
{
    self->inspected = KF_NO_ELEMENT;
    refresh(KF_PANEL(self), KF_CHANGED_MARKS);
    gtk_drop_down_set_selected(self->example, OWN_CELL);
}
