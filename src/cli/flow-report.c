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

static void print_timing(const KfFlowSeries *series)
{
    const KfConditions *conditions = &series->conditions;
    print_quantity(_("Fluid compressibility"), conditions->fluid_compressibility, "/Pa");
    print_quantity(_("Solid compressibility"), conditions->solid_compressibility, "/Pa");
    print_quantity(_("Initial pressure"), conditions->initial_pressure, "Pa");
    print_time(_("End time"), series->timing.end_time, conditions->end_time == 0);
    print_time(_("Step"), kf_timing_time_of(series->timing, 1), conditions->step == 0);
    kf_console_row(_("Steps"), "%d", series->timing.n_steps);
}

static void print_side(const KfFlowSeries *series, KfBoundary boundary)
{
    const KfFrame *last = kf_flow_series_get_last_frame(series);
    const KfConditionKind kind = series->conditions.on[boundary].kind;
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
    else if (kind == KF_END_CAP)
        kf_console_row(title,
                       rate < 0 ? _("drained of %s m³/s through an end cap, at %s Pa")
                                : _("fed with %s m³/s through an end cap, at %s Pa"),
                       size.text, pressure.text);
    else
        kf_console_row(title,
                       rate < 0 ? _("drained of %s m³/s, at a mean of %s Pa")
                                : _("fed with %s m³/s, at a mean of %s Pa"),
                       size.text, pressure.text);
}

void kf_flow_report_as_text(const KfSample *sample, const KfFlowSeries *series)
{
    const KfReading *last = &kf_flow_series_get_last_frame(series)->reading;
    kf_describe_as_text(sample);
    kf_describe_permeability(_("Matrix permeability"), series->settings.matrix_permeability);
    print_quantity(_("Viscosity"), series->settings.viscosity, "Pa·s");
    kf_describe_model(series->settings.model, series->cautions, NULL);
    if (!kf_flow_series_is_steady(series))
        print_timing(series);

    g_print("\n%s\n", kf_flow_series_is_steady(series) ? _("Steady flow") : _("At the end time"));
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (kf_boundaries_of(sample->mesh) & kf_boundary_bit(b))
            print_side(series, b);
    if (kf_reading_pressure_drop(last) > 0)
        kf_console_row(
            _("Pressure drop"), "%s",
            kf_quantity_readable(KF_QUANTITY_PRESSURE, kf_reading_pressure_drop(last), 4).text);
    print_quantity(_("Inflow"), last->inflow, "m³/s");
    print_quantity(_("Outflow"), last->outflow, "m³/s");
    if (!kf_flow_series_is_steady(series)) {
        g_print("\n%s\n", _("Over the whole run"));
        print_quantity(_("Volume in"), series->volume_in, "m³");
        print_quantity(_("Volume out"), series->volume_out, "m³");
        print_quantity(_("Volume stored"), last->stored, "m³");
    }
    kf_console_row(_("Reynolds number"), "%s", kf_number_brief(series->reynolds, 2).text);
    kf_console_row(_("Imbalance"), "%s", kf_number_brief(series->imbalance, 2).text);
    kf_console_row(_("Solver"), "%s", kf_solver_method_name(series->method));
}

static void fill_sides(const KfFlowSeries *series, JsonObject *sides)
{
    const KfFrame *last = kf_flow_series_get_last_frame(series);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        if (!(kf_boundaries_of(series->subdivision->mesh) & kf_boundary_bit(b)))
            continue;
        JsonObject *side = kf_json_add_object(sides, kf_boundary_name(b));
        json_object_set_string_member(side, "kind",
                                      kf_condition_kind_name(series->conditions.on[b].kind));
        json_object_set_double_member(side, "pressure_pa", last->pressure_on[b]);
        json_object_set_double_member(side, "rate_m3_s", last->reading.rate[b]);
    }
}

static void fill_transient(const KfFlowSeries *series, JsonObject *transient)
{
    const KfConditions *conditions = &series->conditions;
    json_object_set_double_member(transient, "fluid_compressibility_per_pa",
                                  conditions->fluid_compressibility);
    json_object_set_double_member(transient, "solid_compressibility_per_pa",
                                  conditions->solid_compressibility);
    json_object_set_double_member(transient, "initial_pressure_pa", conditions->initial_pressure);
    json_object_set_double_member(transient, "end_time_s", series->timing.end_time);
    json_object_set_double_member(transient, "step_s", kf_timing_time_of(series->timing, 1));
    json_object_set_int_member(transient, "steps", series->timing.n_steps);
    json_object_set_double_member(transient, "volume_in_m3", series->volume_in);
    json_object_set_double_member(transient, "volume_out_m3", series->volume_out);
    json_object_set_double_member(transient, "stored_m3",
                                  kf_flow_series_get_last_frame(series)->reading.stored);
}

void kf_flow_report_as_json(const KfSample *sample, const KfFlowSeries *series, double seconds)
{
    const KfReading *last = &kf_flow_series_get_last_frame(series)->reading;
    g_autoptr(JsonObject) report = json_object_new();
    kf_describe_as_json(sample, report);
    kf_describe_model(series->settings.model, series->cautions, report);
    fill_sides(series, kf_json_add_object(report, "sides"));
    json_object_set_double_member(report, "inflow_m3_s", last->inflow);
    json_object_set_double_member(report, "outflow_m3_s", last->outflow);
    json_object_set_double_member(report, "pressure_drop_pa", kf_reading_pressure_drop(last));
    json_object_set_double_member(report, "reynolds_number", series->reynolds);
    json_object_set_double_member(report, "imbalance", series->imbalance);
    json_object_set_string_member(report, "solver", kf_solver_method_name(series->method));
    if (!kf_flow_series_is_steady(series))
        fill_transient(series, kf_json_add_object(report, "transient"));
    json_object_set_double_member(kf_json_add_object(report, "seconds"), "solve", seconds);
    kf_console_write_json(report);
}
