#include "app/panels/sample-panel.h"

#include "app/panels/betti-facts.h"
#include "app/widgets/facts.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "base/units.h"

struct _KfSamplePanel {
    KfPanel parent_instance;
    GtkLabel *name;
    KfFacts *shape, *counts, *subdivision;
    KfNumberRow *unit;
    AdwComboRow *weights;
};

G_DEFINE_FINAL_TYPE(KfSamplePanel, kf_sample_panel, KF_TYPE_PANEL)

static void on_unit_entered(KfSamplePanel *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.unit = kf_number_row_get_value(self->unit);
    kf_document_set_settings(document, &settings);
}

static void on_weights_chosen(KfSamplePanel *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document)
        kf_document_set_weights(document, (KfWeights)adw_combo_row_get_selected(self->weights));
}

static void show_shape(KfFacts *facts, const KfMesh *mesh, double unit)
{
    g_autoptr(GString) size = g_string_new(NULL);
    g_autoptr(GString) periodic = g_string_new(NULL);
    for (int axis = 0; axis < (int)mesh->dimension; axis++) {
        const bool repeats = mesh->axis_kind[axis] == KF_AXIS_PERIODIC;
        const double length = repeats ? mesh->length.at[axis] : kf_box_size(mesh->bounds).at[axis];
        g_string_append_printf(size, "%s%s", axis ? " × " : "",
                               kf_length_readable(length * unit).text);
        if (repeats)
            g_string_append_printf(periodic, "%s%s", periodic->len ? ", " : "",
                                   kf_axis_name((KfAxis)axis));
    }
    kf_facts_clear(facts);
    kf_facts_add(facts, _("Size"), "%s", size->str);
    if (periodic->len)
        kf_facts_add(facts, _("Periodic along"), "%s", periodic->str);
    kf_facts_add(facts, _("Mean cell"), "%s",
                 kf_length_readable(kf_mesh_mean_cell_diameter(mesh) * unit).text);
    kf_facts_add(facts, _("Cells"), "%'d", kf_mesh_count(mesh, mesh->dimension));
}

static void show_counts(KfFacts *facts, const KfMesh *mesh)
{
    kf_facts_clear(facts);
    if (mesh->dimension == KF_POLYHEDRON)
        kf_facts_add(facts, _("Faces"), "%'d", kf_mesh_count(mesh, KF_FACE));
    kf_facts_add(facts, _("Edges"), "%'d", kf_mesh_count(mesh, KF_EDGE));
    kf_facts_add(facts, _("Vertices"), "%'d", kf_mesh_count(mesh, KF_VERTEX));
}

static void show_subdivision(KfFacts *facts, const KfSubdivision *subdivision)
{
    const char *const names[KF_N_DIMENSIONS] = {_("Nodes"), _("1-cells"), _("2-cells"),
                                                _("3-cells")};
    kf_facts_clear(facts);
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        if (subdivision->count[p] > 0)
            kf_facts_add(facts, names[p], "%'d", subdivision->count[p]);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfSamplePanel *self = KF_SAMPLE_PANEL(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!(changes & (KF_CHANGED_SETTINGS | KF_CHANGED_NAME)))
        return;
    const KfSubdivision *subdivision = kf_document_get_subdivision(document);
    const double unit = kf_document_get_settings(document)->unit;
    gtk_label_set_text(self->name, kf_document_get_name(document));
    show_shape(self->shape, subdivision->mesh, unit);
    show_counts(self->counts, subdivision->mesh);
    show_subdivision(self->subdivision, subdivision);
    kf_number_row_set_value(self->unit, unit);
    adw_action_row_set_subtitle(
        ADW_ACTION_ROW(self->unit),
        kf_document_unit_is_assumed(document) ? _("Assumed, since the file does not say") : "");
    adw_combo_row_set_selected(self->weights, subdivision->weights);
}

static void kf_sample_panel_class_init(KfSamplePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_BETTI_FACTS);
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "sample-panel");
    gtk_widget_class_bind_template_child(widget_class, KfSamplePanel, name);
    gtk_widget_class_bind_template_child(widget_class, KfSamplePanel, shape);
    gtk_widget_class_bind_template_child(widget_class, KfSamplePanel, counts);
    gtk_widget_class_bind_template_child(widget_class, KfSamplePanel, subdivision);
    gtk_widget_class_bind_template_child(widget_class, KfSamplePanel, unit);
    gtk_widget_class_bind_template_child(widget_class, KfSamplePanel, weights);
    gtk_widget_class_bind_template_callback(widget_class, on_unit_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_weights_chosen);
}

static void kf_sample_panel_init(KfSamplePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
