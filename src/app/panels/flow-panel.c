#include "app/panels/flow-panel.h"

#include "app/model/calibrator.h"
#include "app/model/cautions.h"
#include "app/panels/bottleneck-group.h"
#include "app/panels/profile-group.h"
#include "app/widgets/facts.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "base/units.h"
#include "flow/tensor.h"

struct _KfFlowPanel {
    KfPanel parent_instance;
    GtkToggleButton *axis_x, *axis_y, *axis_z;
    AdwActionRow *axis_row;
    KfNumberRow *viscosity, *matrix, *pressure_drop;
    KfFacts *results, *other;
    GtkLabel *own_title, *other_title, *caution;
};

G_DEFINE_FINAL_TYPE(KfFlowPanel, kf_flow_panel, KF_TYPE_PANEL)

static GtkToggleButton *button_of(KfFlowPanel *self, int axis)
{
    GtkToggleButton *const buttons[KF_N_AXES] = {self->axis_x, self->axis_y, self->axis_z};
    return buttons[axis];
}

static void on_axis_chosen(KfFlowPanel *self, GtkToggleButton *button)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    for (int axis = 0; document && axis < KF_N_AXES; axis++)
        if (button == button_of(self, axis) && gtk_toggle_button_get_active(button))
            kf_document_set_axis(document, (KfAxis)axis);
}

static void on_setting_entered(KfFlowPanel *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.viscosity = kf_number_row_get_value(self->viscosity);
    settings.matrix_permeability = kf_number_row_get_value(self->matrix);
    settings.pressure_drop = kf_number_row_get_value(self->pressure_drop);
    kf_document_set_settings(document, &settings);
}

static void show_settings(KfFlowPanel *self, KfDocument *document)
{
    const KfFlowSettings *settings = kf_document_get_settings(document);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        gtk_widget_set_sensitive(GTK_WIDGET(button_of(self, axis)),
                                 kf_document_get_mesh(document)->axis_kind[axis] !=
                                     KF_AXIS_UNUSABLE);
    gtk_toggle_button_set_active(button_of(self, (int)kf_document_get_axis(document)), TRUE);
    kf_number_row_set_value(self->viscosity, settings->viscosity);
    kf_number_row_set_value(self->matrix, settings->matrix_permeability);
    kf_number_row_set_value(self->pressure_drop, settings->pressure_drop);
}

/* Sides of the user's own take the place of the axis and the drop in any other flow. */
static void show_reach(KfFlowPanel *self, KfSimulation *simulation)
{
    const char *note = kf_simulation_has_own_sides(simulation) ? _("Permeability only") : "";
    adw_action_row_set_subtitle(self->axis_row, note);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->pressure_drop), note);
}

static KfDisplayUnits units_of(KfDocument *document)
{
    return kf_viewer_get_view(kf_document_get_viewer(document))->units;
}

static void add_axis(KfFacts *results, KfDocument *document, KfAxis axis,
                     const KfSolution *solution)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    g_autofree char *name = g_strdup_printf(_("Along %s"), kf_axis_name(axis));
    if (mesh->axis_kind[axis] == KF_AXIS_UNUSABLE)
        kf_facts_add(results, name, _("no flat, opposite sides"));
    else if (!solution)
        kf_facts_add(results, name, "…");
    else
        kf_facts_add(results, name, "%s m², %s", kf_number_readable(solution->permeability, 3).text,
                     solution->percolates
                         ? kf_display_darcy(units_of(document), solution->permeability).text
                         : _("not percolating"));
}

/* Follows a twin's figure with that of Stokes flow, where the two differ much. */
static void add_stokes(KfFacts *results, KfDocument *document, const KfSolution *solution)
{
    if (!solution)
        return;
    const KfTwinStatus twin =
        kf_document_get_twin_status(document, kf_document_get_fabric(document));
    if (kf_twin_status_disagrees(&twin, solution->axis, solution->permeability))
        kf_facts_add(results, "", _("but Stokes flow gives %s"),
                     kf_display_darcy(units_of(document), twin.checked[solution->axis]).text);
}

static void add_cross_terms(KfFacts *results, const KfMesh *mesh, KfSolution *const *along)
{
    const int n_axes = (int)mesh->dimension;
    if (!kf_tensor_is_defined(mesh) || !along[0] || !along[1] || (n_axes == 3 && !along[2]))
        return;
    const KfTensor tensor = kf_tensor_from_solutions(along);
    for (int i = 0; i < n_axes; i++) {
        for (int j = i + 1; j < n_axes; j++) {
            g_autofree char *name = g_strdup_printf(_("Tensor term %s%s"), kf_axis_name((KfAxis)i),
                                                    kf_axis_name((KfAxis)j));
            kf_facts_add(results, name, "%s m²", kf_number_readable(tensor.at[i][j], 3).text);
        }
    }
}

static void show_results(KfFacts *results, KfDocument *document)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    const KfSolution *solution = kf_document_get_solution(document);
    KfSolution *along[KF_N_AXES] = {0};
    kf_facts_clear(results);
    for (KfAxis axis = KF_AXIS_X; (int)axis < (int)mesh->dimension; axis++) {
        along[axis] = (KfSolution *)kf_live_flow_get_current(kf_document_get_flow(document), axis);
        add_axis(results, document, axis, along[axis]);
        add_stokes(results, document, along[axis]);
    }
    add_cross_terms(results, mesh, along);
    const KfText drop = kf_display_value(KF_QUANTITY_PRESSURE, units_of(document).pressure,
                                         kf_document_get_settings(document)->pressure_drop, 4);
    g_autofree char *inflow = g_strdup_printf(_("Inflow at %s"), drop.text);
    g_autofree char *outflow = g_strdup_printf(_("Outflow at %s"), drop.text);
    kf_facts_add(results, inflow, "%s m³/s",
                 solution ? kf_number_readable(solution->inflow, 5).text : "…");
    kf_facts_add(results, outflow, "%s m³/s",
                 solution ? kf_number_readable(solution->outflow, 5).text : "…");
}

static void show_other_model(KfFlowPanel *self, KfDocument *document)
{
    const KfModel model = kf_document_get_settings(document)->model;
    const GError *failure = NULL;
    const KfSolution *other = kf_live_flow_get_other(kf_document_get_flow(document), &failure);
    gtk_label_set_text(self->own_title, kf_model_title(model));
    gtk_label_set_text(self->other_title, kf_model_title(kf_model_other(model)));
    kf_facts_clear(self->other);
    if (failure && !other)
        kf_facts_add(self->other, _("Not solved"), "%s", failure->message);
    else
        add_axis(self->other, document, kf_document_get_axis(document), other);
    add_stokes(self->other, document, other);
}

static void show_cautions(GtkLabel *label, KfCautions cautions)
{
    g_autofree char *text = kf_cautions_dup_texts(cautions);
    gtk_label_set_text(label, text);
    gtk_widget_set_visible(GTK_WIDGET(label), cautions != 0);
}

/* The other model is solved only while its figure is displayed. */
static void ask_for_other_model(KfFlowPanel *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (document && kf_document_has_sample(document))
        kf_live_flow_compare(kf_document_get_flow(document),
                             gtk_widget_get_mapped(GTK_WIDGET(self)));
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfFlowPanel *self = KF_FLOW_PANEL(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (changes & KF_CHANGED_SECTIONS)
        show_reach(self, kf_document_get_simulation(document));
    if (changes & KF_CHANGED_SETTINGS) {
        show_settings(self, document);
        ask_for_other_model(self);
    }
    if (!(changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_FLOW | KF_CHANGED_VIEW |
                     KF_CHANGED_SECTIONS)))
        return;
    show_results(self->results, document);
    show_other_model(self, document);
    show_cautions(self->caution, kf_document_get_cautions(document));
}

static void kf_flow_panel_class_init(KfFlowPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_BOTTLENECK_GROUP);
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    g_type_ensure(KF_TYPE_PROFILE_GROUP);
    kf_widget_class_set_template(widget_class, "flow-panel");
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, axis_row);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, axis_x);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, axis_y);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, axis_z);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, viscosity);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, matrix);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, pressure_drop);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, results);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, other);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, own_title);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, other_title);
    gtk_widget_class_bind_template_child(widget_class, KfFlowPanel, caution);
    gtk_widget_class_bind_template_callback(widget_class, ask_for_other_model);
    gtk_widget_class_bind_template_callback(widget_class, on_axis_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_setting_entered);
}

static void kf_flow_panel_init(KfFlowPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
