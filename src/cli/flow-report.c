#include "cli/flow-report.h"

#include "base/i18n.h"
#include "cli/console.h"
#include "cli/describe.h"

static void print_quantity(const char *label, double value, const char *unit)
{
    kf_console_row(label, "%s %s", kf_number_readable(value, 4).text, unit);
}

static void print_time(const char *label, double seconds, bool estimated)
{
    kf_console_row(label, estimated ? _("%s (estimated)") : "%s", kf_time_readable(seconds).text);
}

static void print_timing(const KfRun *run)
{
    const KfConditions *conditions = &run->conditions;
    print_quantity(_("Fluid compressibility"), conditions->fluid_compressibility, "/Pa");
    print_quantity(_("Solid compressibility"), conditions->solid_compressibility, "/Pa");
    print_quantity(_("Initial pressure"), conditions->initial_pressure, "Pa");
    print_time(_("End time"), run->timing.end_time, conditions->end_time == 0);
    print_time(_("Step"), kf_timing_time_of(run->timing, 1), conditions->step == 0);
    kf_console_row(_("Steps"), "%d", run->timing.n_steps);
}

static void print_side(const KfRun *run, KfBoundary boundary)
{
    const KfFrame *last = kf_run_get_last_frame(run);
    const KfConditionKind kind = run->conditions.on[boundary].kind;
    const double rate = last->reading.rate[boundary];
    const char *title = kf_boundary_title(boundary);
    const KfText pressure = kf_number_readable(last->pressure_on[boundary], 4);
    const KfText size = kf_number_readable(fabs(rate), 4);
    if (kind == KF_SEALED)
        kf_console_row(title, _("sealed, at a mean of %s Pa"), pressure.text);
    else if (kind == KF_PRESSURE)
        kf_console_row(title,
                       rate < 0 ? _("held at %s Pa, with %s m³/s out")
                                : _("held at %s Pa, with %s m³/s in"),
                       pressure.text, size.text);
    else
        kf_console_row(title,
                       rate < 0 ? _("drained of %s m³/s, at a mean of %s Pa")
                                : _("fed with %s m³/s, at a mean of %s Pa"),
                       size.text, pressure.text);
}

void kf_flow_report_as_text(const KfSample *sample, const KfRun *run)
{
    const KfReading *last = &kf_run_get_last_frame(run)->reading;
    kf_describe_as_text(sample);
    kf_describe_permeability(_("Matrix permeability"), run->settings.matrix_permeability);
    print_quantity(_("Viscosity"), run->settings.viscosity, "Pa·s");
    if (!kf_run_is_steady(run))
        print_timing(run);

    g_print("\n%s\n", kf_run_is_steady(run) ? _("Steady flow") : _("At the end time"));
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (kf_boundaries_of(sample->mesh) & kf_boundary_bit(b))
            print_side(run, b);
    print_quantity(_("Inflow"), last->inflow, "m³/s");
    print_quantity(_("Outflow"), last->outflow, "m³/s");
    if (!kf_run_is_steady(run)) {
        g_print("\n%s\n", _("Over the whole run"));
        print_quantity(_("Volume in"), run->volume_in, "m³");
        print_quantity(_("Volume out"), run->volume_out, "m³");
        print_quantity(_("Volume stored"), last->stored, "m³");
    }
    kf_console_row(_("Imbalance"), "%s", kf_number_brief(run->imbalance, 2).text);
    kf_console_row(_("Solver"), "%s", kf_solver_method_name(run->method));
}

static void fill_sides(const KfRun *run, JsonObject *sides)
{
    const KfFrame *last = kf_run_get_last_frame(run);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        if (!(kf_boundaries_of(run->subdivision->mesh) & kf_boundary_bit(b)))
            continue;
        JsonObject *side = kf_json_add_object(sides, kf_boundary_name(b));
        json_object_set_string_member(side, "kind",
                                      kf_condition_kind_name(run->conditions.on[b].kind));
        json_object_set_double_member(side, "pressure_pa", last->pressure_on[b]);
        json_object_set_double_member(side, "rate_m3_s", last->reading.rate[b]);
    }
}

static void fill_transient(const KfRun *run, JsonObject *transient)
{
    const KfConditions *conditions = &run->conditions;
    json_object_set_double_member(transient, "fluid_compressibility_per_pa",
                                  conditions->fluid_compressibility);
    json_object_set_double_member(transient, "solid_compressibility_per_pa",
                                  conditions->solid_compressibility);
    json_object_set_double_member(transient, "initial_pressure_pa", conditions->initial_pressure);
    json_object_set_double_member(transient, "end_time_s", run->timing.end_time);
    json_object_set_double_member(transient, "step_s", kf_timing_time_of(run->timing, 1));
    json_object_set_int_member(transient, "steps", run->timing.n_steps);
    json_object_set_double_member(transient, "volume_in_m3", run->volume_in);
    json_object_set_double_member(transient, "volume_out_m3", run->volume_out);
    json_object_set_double_member(transient, "stored_m3",
                                  kf_run_get_last_frame(run)->reading.stored);
}

void kf_flow_report_as_json(const KfSample *sample, const KfRun *run, double seconds)
{
    const KfReading *last = &kf_run_get_last_frame(run)->reading;
    g_autoptr(JsonObject) report = json_object_new();
    kf_describe_as_json(sample, report);
    fill_sides(run, kf_json_add_object(report, "sides"));
    json_object_set_double_member(report, "inflow_m3_s", last->inflow);
    json_object_set_double_member(report, "outflow_m3_s", last->outflow);
    json_object_set_double_member(report, "imbalance", run->imbalance);
    json_object_set_string_member(report, "solver", kf_solver_method_name(run->method));
    if (!kf_run_is_steady(run))
        fill_transient(run, kf_json_add_object(report, "transient"));
    json_object_set_double_member(kf_json_add_object(report, "seconds"), "solve", seconds);
    kf_console_write_json(report);
}
