#include "app/widgets/flow-switch.h"

#include "app/model/conditions.h"
#include "app/widgets/number-row.h"

struct _KfFlowSwitch {
    KfPanel parent_instance;
    GtkToggleButton *show_permeability, *solve_steady, *solve_in_time;
};

G_DEFINE_FINAL_TYPE(KfFlowSwitch, kf_flow_switch, KF_TYPE_PANEL)

static void show_kind(KfFlowSwitch *self, KfDocument *document)
{
    const KfFlowKind kind = kf_simulation_get_kind(kf_document_get_simulation(document));
    gtk_toggle_button_set_active(self->show_permeability, kind == KF_FLOW_PERMEABILITY);
    gtk_toggle_button_set_active(self->solve_steady, kind == KF_FLOW_STEADY);
    gtk_toggle_button_set_active(self->solve_in_time, kind == KF_FLOW_MOMENT);
}

static void on_clicked(KfFlowSwitch *self, GtkToggleButton *button)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    if (button == self->show_permeability)
        kf_document_show_flow(document, KF_FLOW_PERMEABILITY);
    else if (kf_number_rows_confirm(GTK_WIDGET(self)))
        kf_document_show_flow(document,
                              button == self->solve_steady ? KF_FLOW_STEADY : KF_FLOW_MOMENT);
    show_kind(self, document);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfDocument *document = kf_panel_get_document(panel);
    if (changes & KF_CHANGED_SAMPLE)
        gtk_widget_set_sensitive(GTK_WIDGET(panel),
                                 kf_boundaries_of(kf_document_get_mesh(document)) != 0);
    if (changes & KF_CHANGED_MOMENT)
        show_kind(KF_FLOW_SWITCH(panel), document);
}

static void kf_flow_switch_class_init(KfFlowSwitchClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    kf_widget_class_set_template(widget_class, "flow-switch");
    gtk_widget_class_bind_template_child(widget_class, KfFlowSwitch, show_permeability);
    gtk_widget_class_bind_template_child(widget_class, KfFlowSwitch, solve_steady);
    gtk_widget_class_bind_template_child(widget_class, KfFlowSwitch, solve_in_time);
    gtk_widget_class_bind_template_callback(widget_class, on_clicked);
}

static void kf_flow_switch_init(KfFlowSwitch *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
