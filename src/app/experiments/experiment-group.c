#include "app/experiments/experiment-group.h"

#include "app/model/runner.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"

#define USUAL_PULSE 0.1 /* pore volumes */

typedef struct {
    KfInput input;
    bool is_main;         /* else it is folded away */
    const char *quantity; /* as KfNumberRow takes it; NULL for a plain number */
    const char *help;     /* not yet translated */
} Row;

static const Row rows[] = {
    {KF_INPUT_DAMKOHLER, true, NULL,
     N_("Reaction over flow. At 0.1 the whole sample reacts evenly, near 10 an acid drills a "
        "wormhole, and at 1000 or more only the inlet reacts.")},
    {KF_INPUT_PECLET, true, NULL,
     N_("Flow over diffusion: the mean speed in the voids, times the sample’s length, over the "
        "diffusivity")},
    {KF_INPUT_PORE_VOLUMES, true, NULL,
     N_("How much fluid is injected, in units of the volume of the voids")},
    {KF_INPUT_REFERENCE_STRESS, true, "pressure",
     N_("The stress across a crack that halves its aperture")},
    {KF_INPUT_FLOW_RATE, false, "flow-rate", N_("The pump holds this rate throughout")},
    {KF_INPUT_RATE_CONSTANT, false, NULL, N_("How fast the walls consume the reactant")},
    {KF_INPUT_DIFFUSIVITY, false, NULL,
     N_("Of the solute in the fluid. Salt in water has about 1e-9 m²/s, and 0 turns diffusion "
        "off.")},
    {KF_INPUT_CAPACITY, false, NULL,
     N_("The volume of solid that one volume of injected fluid can dissolve or deposit")},
    {KF_INPUT_UNTIL, false, NULL,
     N_("The run ends when the permeability has changed by this factor")},
    {KF_INPUT_STEP_CHANGE, false, NULL,
     N_("The most that one step changes a void, as a share of its volume. Smaller steps are more "
        "accurate.")},
    {KF_INPUT_MAX_STEPS, false, NULL, N_("The run ends after this many steps at the latest")},
    {KF_INPUT_PULSE, false, NULL,
     N_("The pore volumes that carry tracer; 0 injects it throughout")},
    {KF_INPUT_STEPS_PER_PORE_VOLUME, false, NULL, N_("More steps spread the front less")},
    {KF_INPUT_MATRIX_POROSITY, false, NULL,
     N_("The share of each grain that holds fluid, from 0 to 1")},
    {KF_INPUT_MATRIX_DIFFUSIVITY, false, NULL, N_("The effective diffusivity of the grains")},
    {KF_INPUT_STRESS_X, false, "pressure",
     N_("The final effective stress. Compression is positive.")},
    {KF_INPUT_STRESS_Y, false, "pressure",
     N_("The final effective stress. Compression is positive.")},
    {KF_INPUT_STRESS_Z, false, "pressure",
     N_("The final effective stress. Compression is positive.")},
    {KF_INPUT_RESIDUAL, false, NULL,
     N_("The share of each aperture that never closes, from 0 to 1")},
    {KF_INPUT_LOAD_STEPS, false, NULL, N_("The stress rises from 0 in this many equal steps")},
};

G_STATIC_ASSERT(G_N_ELEMENTS(rows) == KF_N_INPUTS);

struct _KfExperimentGroup {
    KfPanel parent_instance;
    GtkListBox *main_inputs;
    AdwExpanderRow *more_inputs;
    KfNumberRow *equal_stress, *row[KF_N_INPUTS];
    GtkWidget *pulse_row, *uniform_row, *exponential_row, *reset_row;
    GtkSwitch *pulse, *uniform, *exponential;
    GtkButton *run_experiment, *sweep;
    GtkLabel *problem, *notes;
    KfInputs shown; /* complete, as far as the sample allows */
};

G_DEFINE_FINAL_TYPE(KfExperimentGroup, kf_experiment_group, KF_TYPE_PANEL)

/* NULL where a signal only echoes a refresh. */
static KfRunner *edited_runner(KfExperimentGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    return document ? kf_document_get_runner(document) : NULL;
}

/* A value that was computed is rounded to three digits, so that it fits into its row. */
static double as_shown(const KfInputs *complete, const KfInputs *given, KfInput input)
{
    if (kf_inputs_have(given, input))
        return given->value[input];
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.3g", complete->value[input]), NULL);
}

/* The two dimensionless numbers and the three physical values depend on each other. A new one keeps
 * the others of its own kind as they are shown, and those of the other kind follow. A Damköhler
 * number alone changes the flow rate, as one would in a laboratory. */
static void release_dependent_inputs(KfInput entered, const KfInputs *shown, KfInputs *inputs)
{
    double *value = inputs->value;
    const bool reacts = kf_process_reacts(inputs->process);
    if (entered == KF_INPUT_PECLET) {
        value[KF_INPUT_FLOW_RATE] = value[KF_INPUT_RATE_CONSTANT] = NAN;
        value[KF_INPUT_DAMKOHLER] = reacts ? as_shown(shown, inputs, KF_INPUT_DAMKOHLER) : NAN;
    } else if (entered == KF_INPUT_DAMKOHLER) {
        value[KF_INPUT_FLOW_RATE] = NAN;
    } else if (entered == KF_INPUT_FLOW_RATE || entered == KF_INPUT_RATE_CONSTANT ||
               entered == KF_INPUT_DIFFUSIVITY) {
        value[KF_INPUT_PECLET] = value[KF_INPUT_DAMKOHLER] = NAN;
        value[KF_INPUT_FLOW_RATE] = as_shown(shown, inputs, KF_INPUT_FLOW_RATE);
        value[KF_INPUT_RATE_CONSTANT] = as_shown(shown, inputs, KF_INPUT_RATE_CONSTANT);
    }
}

static void on_entered(KfExperimentGroup *self, KfNumberRow *row)
{
    KfRunner *runner = edited_runner(self);
    if (!runner)
        return;
    KfInputs inputs = kf_runner_get_inputs(runner);
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++) {
        const bool is_stress = input >= KF_INPUT_STRESS_X && input <= KF_INPUT_STRESS_Z;
        if (row == self->row[input] || (row == self->equal_stress && is_stress)) {
            release_dependent_inputs(input, &self->shown, &inputs);
            inputs.value[input] = kf_number_row_get_value(row);
        }
    }
    kf_runner_set_inputs(runner, &inputs);
}

static void on_switched(KfExperimentGroup *self)
{
    KfRunner *runner = edited_runner(self);
    if (!runner)
        return;
    KfInputs inputs = kf_runner_get_inputs(runner);
    const bool has_pulse = gtk_switch_get_active(self->pulse);
    if (has_pulse != (inputs.value[KF_INPUT_PULSE] > 0))
        inputs.value[KF_INPUT_PULSE] = has_pulse ? USUAL_PULSE : NAN;
    inputs.is_uniform = gtk_switch_get_active(self->uniform);
    inputs.is_exponential = gtk_switch_get_active(self->exponential);
    kf_runner_set_inputs(runner, &inputs);
}

static void on_reset(KfExperimentGroup *self)
{
    KfRunner *runner = edited_runner(self);
    const KfInputs defaults = kf_inputs_new(kf_runner_get_process(runner));
    kf_runner_set_inputs(runner, &defaults);
}

static void on_run(KfExperimentGroup *self)
{
    KfRunner *runner = edited_runner(self);
    if (kf_runner_get_status(runner) == KF_RUN_COMPUTING || kf_runner_is_sweeping(runner))
        kf_runner_stop(runner);
    else if (kf_number_rows_confirm(GTK_WIDGET(self)))
        kf_runner_run(runner);
}

static void on_sweep(KfExperimentGroup *self)
{
    if (kf_number_rows_confirm(GTK_WIDGET(self)))
        kf_runner_start_sweep(edited_runner(self));
}

static void show_text(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text);
    gtk_widget_set_visible(GTK_WIDGET(label), *text != '\0');
}

static void show_inputs(KfExperimentGroup *self, KfRunner *runner)
{
    const KfExperimentSample specimen = kf_runner_get_specimen(runner);
    const KfProcess process = kf_runner_get_process(runner);
    const bool is_flat = specimen.fabric->mesh->dimension == KF_FACE;
    const double *value = self->shown.value;
    g_autoptr(GError) error = NULL;
    const KfInputs given = self->shown = kf_runner_get_inputs(runner);
    kf_inputs_complete(&self->shown, &specimen, &error);
    show_text(self->problem, error ? error->message : "");

    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++) {
        gtk_widget_set_visible(GTK_WIDGET(self->row[input]),
                               kf_process_takes(process, input) &&
                                   !(is_flat && input == KF_INPUT_STRESS_Z));
        const double number = as_shown(&self->shown, &given, input);
        kf_number_row_set_value(self->row[input], isfinite(number) ? number : NAN);
    }
    const double *stress = &value[KF_INPUT_STRESS_X];
    kf_number_row_set_value(
        self->equal_stress,
        stress[1] == stress[0] && (is_flat || stress[2] == stress[0]) ? stress[0] : NAN);
    gtk_widget_set_visible(GTK_WIDGET(self->equal_stress), process == KF_PROCESS_STRESS);
    gtk_widget_set_visible(self->exponential_row, process == KF_PROCESS_STRESS);
    gtk_widget_set_visible(self->pulse_row, process == KF_PROCESS_TRACER);
    gtk_widget_set_visible(self->uniform_row, kf_process_reacts(process));
    gtk_widget_set_visible(GTK_WIDGET(self->sweep), process == KF_PROCESS_DISSOLVE);
    gtk_switch_set_active(self->pulse, value[KF_INPUT_PULSE] > 0);
    gtk_switch_set_active(self->uniform, self->shown.is_uniform);
    gtk_switch_set_active(self->exponential, self->shown.is_exponential);
}

static void show_run(KfExperimentGroup *self, KfRunner *runner)
{
    const KfRunStatus status = kf_runner_get_status(runner);
    const bool is_busy = status == KF_RUN_COMPUTING || kf_runner_is_sweeping(runner);
    const char *idle_label = status == KF_RUN_STOPPED ? _("Continue") : _("Run");
    gtk_button_set_label(self->run_experiment, is_busy ? _("Stop") : idle_label);
    gtk_widget_set_sensitive(GTK_WIDGET(self->sweep), !is_busy);

    g_autoptr(GPtrArray) curves = kf_runner_dup_curves(runner);
    const KfCurve *last = curves->len > 0 ? g_ptr_array_index(curves, curves->len - 1) : NULL;
    const KfDamkohlerSweep *sweep = kf_runner_get_sweep(runner);
    g_autofree char *notes =
        kf_curve_notes_dup_text((last ? last->notes : 0) | (sweep ? sweep->notes : 0));
    show_text(self->notes, notes);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfExperimentGroup *self = KF_EXPERIMENT_GROUP(panel);
    KfRunner *runner = kf_document_get_runner(kf_panel_get_document(panel));
    const KfChanges of_problem = KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_SECTIONS;
    if (changes & of_problem || self->shown.process != kf_runner_get_process(runner))
        show_inputs(self, runner);
    if (changes & (of_problem | KF_CHANGED_MOMENT))
        show_run(self, runner);
}

static void kf_experiment_group_class_init(KfExperimentGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "experiment-group");
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, main_inputs);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, more_inputs);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, equal_stress);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, pulse_row);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, uniform_row);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, exponential_row);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, reset_row);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, pulse);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, uniform);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, exponential);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, run_experiment);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, sweep);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, problem);
    gtk_widget_class_bind_template_child(widget_class, KfExperimentGroup, notes);
    gtk_widget_class_bind_template_callback(widget_class, on_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_switched);
    gtk_widget_class_bind_template_callback(widget_class, on_reset);
    gtk_widget_class_bind_template_callback(widget_class, on_run);
    gtk_widget_class_bind_template_callback(widget_class, on_sweep);
}

/* The widget is named after the input. */
static GtkWidget *row_new(const Row *row)
{
    const KfInputInfo *info = kf_input_info(row->input);
    GtkWidget *widget =
        g_object_new(KF_TYPE_NUMBER_ROW, "name", info->name, "title", _(info->title),
                     "tooltip-text", _(row->help), "signed", info->least <= 0, NULL);
    if (row->quantity)
        g_object_set(widget, "quantity", row->quantity, NULL);
    else
        adw_action_row_set_subtitle(ADW_ACTION_ROW(widget), info->unit);
    kf_number_row_set_width(KF_NUMBER_ROW(widget), row->input == KF_INPUT_FLOW_RATE ? 16 : 11);
    return widget;
}

static void kf_experiment_group_init(KfExperimentGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const Row *row = rows; row < rows + G_N_ELEMENTS(rows); row++) {
        GtkWidget *widget = row_new(row);
        self->row[row->input] = KF_NUMBER_ROW(widget);
        g_signal_connect_swapped(widget, "entered", G_CALLBACK(on_entered), self);
        if (row->is_main)
            gtk_list_box_insert(self->main_inputs, widget,
                                gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(self->pulse_row)));
        else
            adw_expander_row_add_row(self->more_inputs, widget);
    }
    adw_expander_row_add_row(self->more_inputs, self->uniform_row);
    adw_expander_row_add_row(self->more_inputs, self->exponential_row);
    adw_expander_row_add_row(self->more_inputs, self->reset_row);
}
