#include "app/transient/transient-group.h"

#include "app/transient/side-editor.h"
#include "app/transient/simulation.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"

struct _KfTransientGroup {
    KfPanel parent_instance;
    AdwExpanderRow *sides, *timing;
    GtkBox *editors;
    GtkWidget *follow_axis, *starters;
    KfNumberRow *end_time, *step, *initial_pressure, *fluid, *solid;
};

G_DEFINE_FINAL_TYPE(KfTransientGroup, kf_transient_group, KF_TYPE_PANEL)

static void on_timing_entered(KfTransientGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfSimulation *simulation = kf_simulation_of(document);
    g_auto(KfConditions) conditions = kf_simulation_dup_conditions(simulation);
    conditions.end_time = kf_number_row_get_value(self->end_time);
    conditions.step = kf_number_row_get_value(self->step);
    conditions.initial_pressure = kf_number_row_get_value(self->initial_pressure);
    conditions.fluid_compressibility = kf_number_row_get_value(self->fluid);
    conditions.solid_compressibility = kf_number_row_get_value(self->solid);
    kf_simulation_set_conditions(simulation, &conditions, kf_simulation_has_own_sides(simulation));
}

static void on_follow_axis(KfTransientGroup *self)
{
    KfSimulation *simulation = kf_simulation_of(kf_panel_get_document(KF_PANEL(self)));
    g_auto(KfConditions) conditions = kf_simulation_dup_conditions(simulation);
    kf_simulation_set_conditions(simulation, &conditions, false);
}

static void on_steady(KfTransientGroup *self)
{
    kf_simulation_start(kf_simulation_of(kf_panel_get_document(KF_PANEL(self))), false);
}

static void on_in_time(KfTransientGroup *self)
{
    kf_simulation_start(kf_simulation_of(kf_panel_get_document(KF_PANEL(self))), true);
}

/* The picture names the sides for as long as their rows can be seen. */
static void on_exposure_changed(KfTransientGroup *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (document && kf_document_has_sample(document))
        kf_simulation_name_sides(kf_simulation_of(document),
                                 gtk_widget_get_mapped(GTK_WIDGET(self)) &&
                                     adw_expander_row_get_expanded(self->sides));
}

static char *dup_summary(const KfConditions *conditions)
{
    GString *summary = g_string_new(NULL);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        const KfCondition *condition = &conditions->on[b];
        if (condition->kind == KF_SEALED)
            continue;
        g_autofree char *text = kf_condition_dup_text(condition->kind, condition->value);
        g_string_append_printf(summary, "%s%s: %s", summary->len ? " · " : "", kf_boundary_title(b),
                               condition->schedule ? _("from a table") : text);
    }
    if (summary->len == 0)
        g_string_append(summary, _("All sealed"));
    return g_string_free(summary, FALSE);
}

static void show_conditions(KfTransientGroup *self, KfSimulation *simulation, bool has_sides)
{
    g_auto(KfConditions) conditions = kf_simulation_dup_conditions(simulation);
    g_autofree char *summary = dup_summary(&conditions);
    adw_expander_row_set_subtitle(
        self->sides, has_sides ? summary : _("None: the sample is periodic along every axis"));
    gtk_widget_set_visible(GTK_WIDGET(self->timing), has_sides);
    gtk_widget_set_visible(self->starters, has_sides);
    gtk_widget_set_visible(self->follow_axis, kf_simulation_has_own_sides(simulation));
    kf_number_row_set_value(self->end_time, conditions.end_time);
    kf_number_row_set_value(self->step, conditions.step);
    kf_number_row_set_value(self->initial_pressure, conditions.initial_pressure);
    kf_number_row_set_value(self->fluid, conditions.fluid_compressibility);
    kf_number_row_set_value(self->solid, conditions.solid_compressibility);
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
    KfSimulation *simulation = kf_simulation_of(document);
    if (changes & (KF_CHANGED_SETTINGS | KF_CHANGED_SECTIONS))
        show_conditions(self, simulation, kf_boundaries_of(kf_document_get_mesh(document)) != 0);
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
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, editors);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, follow_axis);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, starters);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, end_time);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, step);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, initial_pressure);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, fluid);
    gtk_widget_class_bind_template_child(widget_class, KfTransientGroup, solid);
    gtk_widget_class_bind_template_callback(widget_class, on_timing_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_follow_axis);
    gtk_widget_class_bind_template_callback(widget_class, on_steady);
    gtk_widget_class_bind_template_callback(widget_class, on_in_time);
    gtk_widget_class_bind_template_callback(widget_class, on_exposure_changed);
}

static void kf_transient_group_init(KfTransientGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        gtk_box_append(self->editors, kf_side_editor_new(b));
    g_signal_connect_after(self, "map", G_CALLBACK(on_exposure_changed), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(on_exposure_changed), NULL);
}
