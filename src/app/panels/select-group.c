#include "app/panels/select-group.h"

#include "app/model/grains.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "fabric/edit.h"
#include "mesh/select.h"

/* In the order of their rows. */
typedef enum {
    BY_NOTHING,
    BY_SIZE,
    BY_GROUP,
    BY_ID,
    BY_BOX,
} Criterion;

typedef enum {
    OF_CELLS,
    OF_FACES,
    OF_EDGES,
    OF_VOIDS,
} Among;

struct _KfSelectGroup {
    KfPanel parent_instance;
    AdwComboRow *criterion, *among;
    KfNumberRow *least, *most, *scale_factor;
    GtkEditable *list;
    GtkLabel *outcome;
    GtkWidget *select_actions, *select_buttons, *resize_buttons, *set_permeability;
};

G_DEFINE_FINAL_TYPE(KfSelectGroup, kf_select_group, KF_TYPE_PANEL)

static bool is_chosen(KfSelectGroup *self, const KfMesh *mesh, KfDimension dimension)
{
    switch ((Among)adw_combo_row_get_selected(self->among)) {
    case OF_CELLS:
        return dimension == mesh->dimension;
    case OF_FACES:
        return dimension == KF_FACE;
    case OF_EDGES:
        return dimension == KF_EDGE;
    default:
        return true;
    }
}

static bool select_among(KfSelectGroup *self, KfDocument *document, KfDimension dimension,
                         GArray *selection, GError **error)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    const double unit = kf_document_get_settings(document)->unit;
    const char *list = gtk_editable_get_text(self->list);
    switch ((Criterion)adw_combo_row_get_selected(self->criterion)) {
    case BY_SIZE:
        kf_select_by_size(mesh, dimension, kf_number_row_get_value(self->least) / unit,
                          kf_number_row_get_value(self->most) / unit, selection);
        return true;
    case BY_GROUP:
        return kf_select_by_group(mesh, dimension, list, selection, error);
    case BY_ID:
        return kf_select_by_id(mesh, dimension, list, selection, error);
    case BY_BOX:
        kf_select_in_box(mesh, dimension, kf_viewer_get_view(kf_document_get_viewer(document))->box,
                         selection);
        return true;
    default:
        return true;
    }
}

static void keep_voids(const KfFabric *fabric, GArray *selection)
{
    int32_t *elements = (int32_t *)(void *)selection->data;
    guint count = 0;
    for (guint i = 0; i < selection->len; i++)
        if (fabric->volume[elements[i]] > 0)
            elements[count++] = elements[i];
    g_array_set_size(selection, count);
}

static bool select_elements(KfSelectGroup *self, KfDocument *document, GArray *selection,
                            GError **error)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    for (KfDimension dimension = KF_EDGE; dimension <= mesh->dimension; dimension++)
        if (is_chosen(self, mesh, dimension) &&
            !select_among(self, document, dimension, selection, error))
            return false;
    if (adw_combo_row_get_selected(self->among) == OF_VOIDS)
        keep_voids(kf_document_get_fabric(document), selection);
    return true;
}

static void update(KfSelectGroup *self, KfDocument *document)
{
    const Criterion criterion = (Criterion)adw_combo_row_get_selected(self->criterion);
    gtk_widget_set_visible(GTK_WIDGET(self->among), criterion != BY_NOTHING);
    gtk_widget_set_visible(self->select_actions, criterion != BY_NOTHING);
    gtk_widget_set_visible(GTK_WIDGET(self->least), criterion == BY_SIZE);
    gtk_widget_set_visible(GTK_WIDGET(self->most), criterion == BY_SIZE);
    gtk_widget_set_visible(GTK_WIDGET(self->list), criterion == BY_GROUP || criterion == BY_ID);

    g_autoptr(GArray) selection = kf_selection_new();
    g_autoptr(GError) error = NULL;
    if (select_elements(self, document, selection, &error))
        kf_label_printf(self->outcome, ngettext("%'u selected", "%'u selected", selection->len),
                        selection->len);
    else
        gtk_label_set_text(self->outcome, error->message);
    gtk_widget_set_sensitive(self->select_buttons, selection->len > 0);
    gtk_widget_set_sensitive(self->resize_buttons, selection->len > 0);
    const KfMesh *mesh = kf_document_get_mesh(document);
    const bool has_apertures =
        criterion != BY_NOTHING &&
        (is_chosen(self, mesh, KF_EDGE) || is_chosen(self, mesh, mesh->dimension - 1));
    gtk_widget_set_visible(self->resize_buttons, has_apertures);
    gtk_widget_set_visible(GTK_WIDGET(self->scale_factor), has_apertures);
    gtk_widget_set_visible(self->set_permeability,
                           is_chosen(self, mesh, mesh->dimension) &&
                               adw_combo_row_get_selected(self->among) != OF_VOIDS);
    gtk_widget_set_sensitive(self->set_permeability, selection->len > 0);
    kf_viewer_set_selection(kf_document_get_viewer(document), selection);
}

static void on_edited(KfSelectGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document)
        update(self, document);
}

/* The box is put on show, and is meant for voids of every kind. */
static void on_criterion_chosen(KfSelectGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document && adw_combo_row_get_selected(self->criterion) == BY_BOX) {
        KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
        view.box_enabled = true;
        view.clip.enabled = false;
        kf_viewer_set_view(kf_document_get_viewer(document), &view);
        adw_combo_row_set_selected(self->among, OF_VOIDS);
    }
    on_edited(self);
}

static void apply(KfSelectGroup *self, void (*edit)(KfEditor *, const GArray *, double),
                  bool closing)
{
    if (!kf_number_rows_confirm(GTK_WIDGET(self)))
        return;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    KfViewer *viewer = kf_document_get_viewer(document);
    edit(kf_document_get_editor(document), kf_viewer_get_selection(viewer),
         closing ? 0 : kf_viewer_get_brush(viewer)->width);
    kf_editor_end_stroke(kf_document_get_editor(document));
}

static void on_open_voids(KfSelectGroup *self)
{
    apply(self, kf_editor_paint, false);
}

static void on_resize_voids(KfSelectGroup *self)
{
    apply(self, kf_editor_resize, false);
}

static void on_scale_voids(KfSelectGroup *self)
{
    if (!kf_number_rows_confirm(GTK_WIDGET(self)))
        return;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    g_autoptr(KfFabric) scaled = kf_fabric_copy(kf_document_get_fabric(document));
    g_autoptr(GError) error = NULL;
    if (!kf_fabric_scale_voids(scaled, kf_viewer_get_selection(kf_document_get_viewer(document)),
                               kf_number_row_get_value(self->scale_factor), &error))
        kf_document_notify(document, "%s", error->message);
    else if (scaled->revision == kf_document_get_fabric(document)->revision)
        kf_document_notify(document, _("No aperture has changed."));
    else
        kf_document_replace_fabric(document, scaled);
}

static void on_close_voids(KfSelectGroup *self)
{
    apply(self, kf_editor_paint, true);
}

static void on_set_permeability(KfSelectGroup *self)
{
    if (!kf_number_rows_confirm(GTK_WIDGET(self)))
        return;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    KfViewer *viewer = kf_document_get_viewer(document);
    kf_document_paint_grains(document, kf_viewer_get_selection(viewer),
                             kf_viewer_get_brush(viewer)->permeability);
    kf_editor_end_stroke(kf_document_get_editor(document));
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfSelectGroup *self = KF_SELECT_GROUP(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (changes & KF_CHANGED_SAMPLE) {
        const double typical = kf_mesh_mean_cell_diameter(kf_document_get_mesh(document)) *
                               kf_document_get_settings(document)->unit;
        adw_combo_row_set_selected(self->criterion, BY_NOTHING);
        kf_number_row_set_value(self->least, 0);
        kf_number_row_set_value(self->most, kf_round_number(typical / 2));
    }
    const bool follows_box = adw_combo_row_get_selected(self->criterion) == BY_BOX;
    const bool follows_voids = adw_combo_row_get_selected(self->among) == OF_VOIDS;
    if (changes & (KF_CHANGED_SETTINGS | (follows_box ? KF_CHANGED_VIEW : 0) |
                   (follows_voids ? KF_CHANGED_FABRIC : 0)))
        update(self, document);
}

static void kf_select_group_class_init(KfSelectGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "select-group");
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, criterion);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, among);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, least);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, most);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, list);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, outcome);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, select_actions);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, select_buttons);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, resize_buttons);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, scale_factor);
    gtk_widget_class_bind_template_child(widget_class, KfSelectGroup, set_permeability);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_set_permeability);
    gtk_widget_class_bind_template_callback(widget_class, on_open_voids);
    gtk_widget_class_bind_template_callback(widget_class, on_criterion_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_scale_voids);
    gtk_widget_class_bind_template_callback(widget_class, on_resize_voids);
    gtk_widget_class_bind_template_callback(widget_class, on_close_voids);
}

static void kf_select_group_init(KfSelectGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    kf_number_row_set_value(self->scale_factor, 0.5);
}
