#include "app/learn/example-chooser.h"

#include "base/i18n.h"
#include "mesh/examples.h"
#include "mesh/polygons.h"

/* The list has the examples up to this, in their order, and then the sample's cell. */
#define OWN_CELL (KF_EXAMPLE_RING + 1)

struct _KfExampleChooser {
    KfPanel parent_instance;
    KfMesh *mesh;
    int32_t cell;      /* of the sample, counted from 0 */
    int32_t inspected; /* when last seen */
    GtkDropDown *example;
    GtkEditable *cell_id;
};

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
    KfMesh *mesh = kf_mesh_new_from_cell(sample, cell, false, &error);
    kf_document_report(document, _("This Cell Cannot Be Shown"), error);
    return mesh;
}

static void choose(KfExampleChooser *self)
{
    const guint selected = gtk_drop_down_get_selected(self->example);
    gtk_widget_set_visible(GTK_WIDGET(self->cell_id), selected == OWN_CELL);
    KfMesh *mesh = selected == OWN_CELL ? own_cell_new(self) : kf_mesh_new_example(selected);
    if (!mesh)
        return;
    kf_mesh_unref(self->mesh);
    self->mesh = mesh;
    g_signal_emit(self, chosen_signal, 0);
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
    kf_document_tell(document, _("No cell of the sample has the id “%s”."), text);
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
    kf_mesh_unref(KF_EXAMPLE_CHOOSER(object)->mesh);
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
    gtk_widget_class_bind_template_callback(widget_class, on_cell_entered);
}

static void kf_example_chooser_init(KfExampleChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->inspected = KF_NO_ELEMENT;
    g_signal_connect_swapped(self->example, "notify::selected", G_CALLBACK(choose), self);
    gtk_drop_down_set_selected(self->example, KF_EXAMPLE_CUBE);
}

const KfMesh *kf_example_chooser_get_mesh(KfExampleChooser *self)
{
    return self->mesh;
}
