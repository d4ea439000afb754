#include "app/transient/transient-group.h"

#include "app/model/conditions.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"

struct _KfTransientGroup {
    KfPanel parent_instance;
    AdwActionRow *sides;
    AdwExpanderRow *timing;
    GtkWidget *follow_axis;
    KfNumberRow *end_time, *step, *initial_pressure, *fluid, *solid;
};

G_DEFINE_FINAL_TYPE(KfTransientGroup, kf_transient_group, KF_TYPE_PANEL)

static void on_timing_entered(KfTransientGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    g_auto(KfConditions) conditions = kf_document_dup_conditions(document);
    conditions.end_time = kf_number_row_get_value(self->end_time);
    conditions.step = kf_number_row_get_value(self->step);
    conditions.initial_pressure = kf_number_row_get_value(self->initial_pressure);
    conditions.fluid_compressibility = kf_number_row_get_value(self->fluid);
    conditions.solid_compressibility = kf_number_row_get_value(self->solid);
    kf_document_set_conditions(document, &conditions,
                               kf_simulation_has_own_sides(kf_document_get_simulation(document)));
}

static void on_follow_axis(KfTransientGroup *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    g_auto(KfConditions) conditions = kf_document_dup_conditions(document);
    kf_document_set_conditions(document, &conditions, false);
}

static char *dup_summary(const KfFabric *fabric, const KfConditions *conditions)
{
    const KfSubject subject = {.fabric = fabric, .edited = conditions};
    GString *summary = g_string_new(NULL);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        if (conditions->on[b].kind == KF_SEALED)
            continue;
        g_autofree char *label = kf_subject_dup_label(&subject, b);
        g_string_append_printf(summary, "%s%s", summary->len ? " · " : "", label);
    }
    if (summary->len == 0)
        g_string_append(summary, _("All sealed"));
    return g_string_free(summary, FALSE);
}

static void show_conditions(KfTransientGroup *self, KfDocument *document)
{
    KfSimulation *simulation = kf_document_get_simulation(document);
    const KfConditions *conditions = kf_simulation_get_conditions(simulation);
    const bool has_sides = kf_boundaries_of(kf_document_get_mesh(document)) != 0;
    g_autofree char *summary = dup_summary(kf_document_get_fabric(document), conditions);
    adw_action_row_set_subtitle(
        self->sides, has_sides ? summary : _("None: the sample is periodic along every axis"));
    gtk_widget_set_visible(GTK_WIDGET(self->timing), has_sides);
    gtk_widget_set_visible(self->follow_axis, kf_simulation_has_own_sides(simulation));
    kf_number_row_set_value(self->end_time, conditions->end_time);
    kf_number_row_set_value(self->step, conditions->step);
    kf_number_row_set_value(self->initial_pressure, conditions->initial_pressure);
    kf_number_row_set_value(self->fluid, conditions->fluid_compressibility);
    kf_number_row_set_value(self->solid, conditions->solid_compressibility);
}

static void show_timing(KfTransientGroup *self, KfSimulation *simulation)
{
    const KfFlowSeries *series = kf_simulation_get_series(simulation);
    g_autofree char *text = NULL;
    if (kf_simulation_is_current(simulation) && !kf_flow_series_is_steady(series))
        text = g_strdup_printf(
            ngettext("%d step of %s, up to %s", "%d steps of %s, up to %s", series->timing.n_steps),
            series->timing.n_steps, kf_time_readable(kf_timing_time_of(series->timing, 1)).text,
            kf_time_readable(series->timing.end_time).text);
    adw_expander_row_set_subtitle(self->timing,
                                  text ? text : _("Step, end time and compressibility"));
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfTransientGroup *self = KF_TRANSIENT_GROUP(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    KfSimulation *simulation = kf_document_get_simulation(document);
    if (changes & (KF_CHANGED_SETTINGS | KF_CHANGED_SECTIONS))
        show_conditions(self, document);
    if (changes & KF_CHANGED_MOMENT)
        show_timing(self, simulation);
}

static void kf_transient_group_class_init(KfTransientGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "transient-group");
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, sides);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, timing);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, follow_axis);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, end_time);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, step);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, initial_pressure);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, fluid);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, solid);
    gtk_widget_class_bind_template_callback(widget_class, on_timing_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_follow_axis);
}

static void kf_transient_group_init(KfTransientGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
