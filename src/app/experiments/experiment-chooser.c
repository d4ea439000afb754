#include "app/experiments/experiment-chooser.h"

#include "app/experiments/conduction-group.h"
#include "app/experiments/experiment-group.h"
#include "app/model/conditions.h"
#include "app/model/conductor.h"
#include "app/model/runner.h"
#include "app/transient/transient-group.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"

/* How an experiment is chosen. `variant` tells those apart that share these functions. */
typedef struct {
    bool (*is_chosen)(KfDocument *document, int variant);
    void (*choose)(KfDocument *document, int variant);
    void (*leave)(KfDocument *document); /* before another is chosen; may be NULL */
} Family;

typedef struct {
    const char *title, *description; /* not yet translated */
    const Family *family;
    int variant;
    GType (*get_group_type)(void); /* of the panel with its inputs, which may be shared; or NULL */
} Experiment;

static bool is_flow_chosen(KfDocument *document, int kind)
{
    return (int)kf_simulation_get_kind(kf_document_get_simulation(document)) == kind;
}

static void choose_flow(KfDocument *document, int kind)
{
    kf_document_show_flow(document, (KfFlowKind)kind);
}

static bool is_conduction_chosen(KfDocument *document, G_GNUC_UNUSED int variant)
{
    return kf_conductor_is_open(kf_document_get_conductor(document));
}

static void choose_conduction(KfDocument *document, G_GNUC_UNUSED int variant)
{
    kf_conductor_open(kf_document_get_conductor(document));
}

static void leave_conduction(KfDocument *document)
{
    kf_conductor_close(kf_document_get_conductor(document));
}

static bool is_process_chosen(KfDocument *document, int process)
{
    KfRunner *runner = kf_document_get_runner(document);
    return kf_runner_is_open(runner) && (int)kf_runner_get_process(runner) == process;
}

static void choose_process(KfDocument *document, int process)
{
    kf_runner_open(kf_document_get_runner(document), (KfProcess)process);
}

static void leave_process(KfDocument *document)
{
    kf_runner_close(kf_document_get_runner(document));
}

static const Family flows = {is_flow_chosen, choose_flow, NULL};
static const Family conduction = {is_conduction_chosen, choose_conduction, leave_conduction};
static const Family processes = {is_process_chosen, choose_process, leave_process};

/* Where several say that they are chosen, the last one is. */
static const Experiment experiments[] = {
    {N_("Permeability"), N_("A pressure drop along the flow axis measures the permeability."),
     &flows, KF_FLOW_PERMEABILITY, NULL},
    {N_("Steady flow"), N_("The flow under your own conditions on the sides."), &flows,
     KF_FLOW_STEADY, kf_transient_group_get_type},
    {N_("Flow in time"),
     N_("The pressure spreads from its initial value, under your own conditions on the sides."),
     &flows, KF_FLOW_MOMENT, kf_transient_group_get_type},
    {N_("Conduction"),
     N_("Electric current, heat or a solute crosses the sample. This uses the consistent model."),
     &conduction, 0, kf_conduction_group_get_type},
    {N_("Tracer"),
     N_("A dye is injected, and measured at the outlet. This uses the consistent model."),
     &processes, KF_PROCESS_TRACER, kf_experiment_group_get_type},
    {N_("Dissolution"),
     N_("An acid widens the voids that it reaches. This uses the consistent model."), &processes,
     KF_PROCESS_DISSOLVE, kf_experiment_group_get_type},
    {N_("Cement"),
     N_("A mineral grows on the walls and clogs the voids. This uses the consistent model."),
     &processes, KF_PROCESS_CEMENT, kf_experiment_group_get_type},
    {N_("Stress"), N_("A rising stress closes the cracks. This uses the consistent model."),
     &processes, KF_PROCESS_STRESS, kf_experiment_group_get_type},
};

struct _KfExperimentChooser {
    KfPanel parent_instance;
    GtkDropDown *experiment;
    GtkLabel *description;
    GtkStack *groups;
    bool is_choosing;
};

G_DEFINE_FINAL_TYPE(KfExperimentChooser, kf_experiment_chooser, KF_TYPE_PANEL)

static const Experiment *find_chosen(KfDocument *document)
{
    const Experiment *chosen = &experiments[G_N_ELEMENTS(experiments) - 1];
    while (chosen > experiments && !chosen->family->is_chosen(document, chosen->variant))
        chosen--;
    return chosen;
}

static void on_chosen(KfExperimentChooser *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    const Experiment *before = find_chosen(document);
    const Experiment *chosen = &experiments[gtk_drop_down_get_selected(self->experiment)];
    if (chosen == before)
        return;
    if (!kf_number_rows_confirm(GTK_WIDGET(self))) {
        gtk_drop_down_set_selected(self->experiment, (guint)(before - experiments));
        return;
    }
    /* Leaving one experiment shows the first for a moment, which must not reach the list. */
    self->is_choosing = true;
    if (before->family->leave)
        before->family->leave(document);
    self->is_choosing = false;
    chosen->family->choose(document, chosen->variant);
}

/* A project that opens on an experiment shows its inputs, wherever the page was left. */
static void scroll_to_top(KfExperimentChooser *self)
{
    GtkWidget *page = gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_SCROLLED_WINDOW);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(page)), 0);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfExperimentChooser *self = KF_EXPERIMENT_CHOOSER(panel);
    if (self->is_choosing || !(changes & (KF_CHANGED_MOMENT | KF_CHANGED_SETTINGS)))
        return;
    const Experiment *chosen = find_chosen(kf_panel_get_document(panel));
    gtk_drop_down_set_selected(self->experiment, (guint)(chosen - experiments));
    gtk_label_set_text(self->description, _(chosen->description));
    gtk_widget_set_visible(GTK_WIDGET(self->groups), chosen->get_group_type != NULL);
    if (chosen->get_group_type)
        gtk_stack_set_visible_child_name(self->groups, g_type_name(chosen->get_group_type()));
    if (chosen->get_group_type && changes & KF_CHANGED_SAMPLE)
        scroll_to_top(self);
}

static void kf_experiment_chooser_class_init(KfExperimentChooserClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    kf_widget_class_set_template(widget_class, "experiment-chooser");
    gtk_widget_class_bind_template_child(widget_class, KfExperimentChooser, experiment);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentChooser, description);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentChooser, groups);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
}

static void kf_experiment_chooser_init(KfExperimentChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkStringList *titles = GTK_STRING_LIST(gtk_drop_down_get_model(self->experiment));
    for (size_t i = 0; i < G_N_ELEMENTS(experiments); i++) {
        gtk_string_list_append(titles, _(experiments[i].title));
        const GType type = experiments[i].get_group_type ? experiments[i].get_group_type() : 0;
        if (type && !gtk_stack_get_child_by_name(self->groups, g_type_name(type)))
            gtk_stack_add_named(self->groups, g_object_new(type, NULL), g_type_name(type));
    }
}
