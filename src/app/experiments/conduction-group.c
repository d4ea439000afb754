#include "app/experiments/conduction-group.h"

#include "app/model/calibrator.h"
#include "app/model/conductor.h"
#include "app/widgets/facts.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "fabric/archie.h"
#include "flow/conduction.h"

struct _KfConductionGroup {
    KfPanel parent_instance;
    AdwComboRow *carrier;
    KfNumberRow *fluid_conductivity, *solid_conductivity;
    KfFacts *conduction_results;
    GtkLabel *definitions, *conduction_caution;
    GtkWidget *calibrate_conduction;
};

G_DEFINE_FINAL_TYPE(KfConductionGroup, kf_conduction_group, KF_TYPE_PANEL)

/* The units differ, so another carrier starts from its own usual values. */
static void on_carrier_chosen(KfConductionGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document)
        kf_conductor_set_conductivities(
            kf_document_get_conductor(document),
            kf_conductivities_usual((KfCarrier)adw_combo_row_get_selected(self->carrier)));
}

static void on_entered(KfConductionGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document)
        kf_conductor_set_conductivities(
            kf_document_get_conductor(document),
            (KfConductivities){kf_number_row_get_value(self->fluid_conductivity),
                               kf_number_row_get_value(self->solid_conductivity),
                               (KfCarrier)adw_combo_row_get_selected(self->carrier)});
}

static void on_calibrate(KfConductionGroup *self)
{
    kf_calibrator_start(kf_document_get_calibrator(kf_panel_get_document(KF_PANEL(self))),
                        KF_PROPERTY_ELECTRICAL_FACTOR);
}

static void show_value(KfNumberRow *row, double value, const char *unit)
{
    if (value != kf_number_row_get_value(row))
        kf_number_row_set_value(row, value);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row), unit);
}

static void show_inputs(KfConductionGroup *self, KfConductivities given)
{
    const char *unit = kf_carrier_info(given.carrier)->unit;
    adw_combo_row_set_selected(self->carrier, given.carrier);
    show_value(self->fluid_conductivity, given.fluid, unit);
    show_value(self->solid_conductivity, given.solid, unit);
}

static void add_conductivity(KfFacts *results, KfLiveFlow *flow, const KfMesh *mesh, KfAxis axis)
{
    const KfSolution *solution = kf_live_flow_get_current(flow, axis);
    g_autofree char *name = g_strdup_printf(_("Conductivity along %s"), kf_axis_name(axis));
    if (mesh->axis_kind[axis] == KF_AXIS_UNUSABLE)
        kf_facts_add(results, name, _("no flat, opposite sides"));
    else if (!solution)
        kf_facts_add(results, name, "…");
    else if (solution->conductivity == 0)
        kf_facts_add(results, name, _("not percolating"));
    else
        kf_facts_add(results, name, "%s %s", kf_number_readable(solution->conductivity, 3).text,
                     kf_carrier_info(solution->settings.conductivities.carrier)->unit);
}

static void add_figure(KfFacts *results, const char *name, double value)
{
    kf_facts_add(results, name, "%s", isnan(value) ? "…" : kf_number_readable(value, 3).text);
}

/* Adds the figures that describe the pore space, and returns the text that explains them. */
static char *add_pore_figures(KfFacts *results, KfDocument *document)
{
    KfConductor *conductor = kf_document_get_conductor(document);
    const KfConductivities given = kf_conductor_get_conductivities(conductor);
    const KfAxis axis = kf_document_get_axis(document);
    const KfSolution *solution = kf_live_flow_get_current(kf_conductor_get_flow(conductor), axis);
    if (!kf_conduction_has_insulating_solid(&given))
        return g_strdup(_("For the formation factor and the tortuosity, set the solid’s "
                          "conductivity to 0."));
    if (solution && solution->conductivity == 0)
        return g_strdup(_("Nothing is conducted: no voids connect the two sides."));

    const double factor = solution ? kf_solution_formation_factor(solution) : NAN;
    const double porosity = kf_fabric_porosity(kf_document_get_fabric(document)).total;
    add_figure(results, _("Formation factor"), factor);
    add_figure(results, _("Tortuosity factor"), kf_tortuosity(factor, porosity));
    add_figure(results, _("Archie’s exponent"), kf_archie_exponent(factor, porosity));
    return g_strdup_printf(_("The formation factor F is the fluid’s conductivity over the rock’s, "
                             "along %s. The tortuosity factor is F × porosity, and Archie’s "
                             "exponent is −ln F / ln porosity."),
                           kf_axis_name(axis));
}

static void show_results(KfConductionGroup *self, KfDocument *document)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    KfLiveFlow *flow = kf_conductor_get_flow(kf_document_get_conductor(document));
    kf_facts_clear(self->conduction_results);
    for (KfAxis axis = KF_AXIS_X; (int)axis < (int)mesh->dimension; axis++)
        add_conductivity(self->conduction_results, flow, mesh, axis);
    g_autofree char *definitions = add_pore_figures(self->conduction_results, document);
    gtk_label_set_text(self->definitions, definitions);
}

static char *dup_caution(KfDocument *document)
{
    KfConductor *conductor = kf_document_get_conductor(document);
    const GError *failure = kf_live_flow_get_error(kf_conductor_get_flow(conductor));
    if (failure)
        return g_strdup(kf_error_is_cancellation(failure) ? _("The solve was cancelled.")
                                                          : failure->message);
    const KfCautions cautions = kf_conductor_get_cautions(conductor);
    if (cautions >> KF_CAUTION_NO_ELECTRICAL_FACTORS & 1 &&
        kf_calibrator_is_running(kf_document_get_calibrator(document)))
        return g_strdup(_("The twin is being calibrated to its scan. Until then, these "
                          "conductivities may be up to 10 times too high."));
    return kf_cautions_dup_texts(cautions);
}

static void show_caution(KfConductionGroup *self, KfDocument *document)
{
    const KfCautions cautions = kf_conductor_get_cautions(kf_document_get_conductor(document));
    g_autofree char *text = dup_caution(document);
    gtk_label_set_text(self->conduction_caution, text);
    gtk_widget_set_visible(GTK_WIDGET(self->conduction_caution), *text != '\0');
    gtk_widget_set_visible(self->calibrate_conduction,
                           cautions >> KF_CAUTION_NO_ELECTRICAL_FACTORS & 1 &&
                               !kf_calibrator_is_running(kf_document_get_calibrator(document)));
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfConductionGroup *self = KF_CONDUCTION_GROUP(panel);
    KfDocument *document = kf_panel_get_document(panel);
    KfConductor *conductor = kf_document_get_conductor(document);
    if (!kf_conductor_is_open(conductor) || !(changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS |
                                                         KF_CHANGED_MOMENT | KF_CHANGED_SCAN)))
        return;
    show_inputs(self, kf_conductor_get_conductivities(conductor));
    show_results(self, document);
    show_caution(self, document);
}

static void kf_conduction_group_class_init(KfConductionGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_FACTS);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "conduction-group");
    gtk_widget_class_bind_template_child(widget_class, KfConductionGroup, carrier);
    gtk_widget_class_bind_template_child(widget_class, KfConductionGroup, fluid_conductivity);
    gtk_widget_class_bind_template_child(widget_class, KfConductionGroup, solid_conductivity);
    gtk_widget_class_bind_template_child(widget_class, KfConductionGroup, conduction_results);
    gtk_widget_class_bind_template_child(widget_class, KfConductionGroup, definitions);
    gtk_widget_class_bind_template_child(widget_class, KfConductionGroup, conduction_caution);
    gtk_widget_class_bind_template_child(widget_class, KfConductionGroup, calibrate_conduction);
    gtk_widget_class_bind_template_callback(widget_class, on_calibrate);
    gtk_widget_class_bind_template_callback(widget_class, on_carrier_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_entered);
}

static void kf_conduction_group_init(KfConductionGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkStringList *titles = GTK_STRING_LIST(adw_combo_row_get_model(self->carrier));
    for (int carrier = 0; carrier < KF_N_CARRIERS; carrier++)
        gtk_string_list_append(titles, _(kf_carrier_info((KfCarrier)carrier)->title));
}
