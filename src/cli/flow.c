/* kiteflow-cli flow: any conditions on the sides, steady or in time. */
#include "base/error.h"
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/flow-report.h"
#include "io/export/transient-export.h"
#include "io/json/conditions-json.h"
#include "io/table/schedule-table.h"

#include <string.h>

enum {
    MAX_FRAMES = 10000
};

typedef struct {
    bool is_given;
    KfConditionKind kind;
    double value;
    char *table; /* its path, or NULL */
} SideOption;

/* What the command's own options said. */
static struct {
    SideOption on[KF_N_BOUNDARIES];
    gboolean in_time;
    bool has_initial_pressure;
    double initial_pressure;
    double fluid_compressibility, solid_compressibility, step, end_time; /* 0 where not given */
    int32_t n_frames;
    char *output, *rates;
} call = {.n_frames = KF_DEFAULT_FRAMES};

/* Finds the side that `name` stands for, which no option may have named before. */
static SideOption *claim_side(const char *option, const char *name, GError **error)
{
    const char *names[KF_N_BOUNDARIES + 1] = {0};
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        names[b] = kf_boundary_name(b);
    KfBoundary boundary = 0;
    if (!kf_option_choice(option, name, names, &boundary, error))
        return NULL;
    if (call.on[boundary].is_given) {
        kf_wrong_call(error, _("Side “%s” is given more than one condition."), names[boundary]);
        return NULL;
    }
    call.on[boundary].is_given = true;
    return &call.on[boundary];
}

static gboolean set_sealed(const char *option, const char *text, G_GNUC_UNUSED void *options,
                           GError **error)
{
    return claim_side(option, text, error) != NULL;
}

static gboolean set_side(const char *option, const char *text, G_GNUC_UNUSED void *options,
                         GError **error)
{
    const bool from_table = g_str_has_suffix(option, "-table");
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);
    if (g_strv_length(parts) != 2 || !*parts[1])
        return kf_wrong_call(error, _("%s takes a side and a value, such as %s, not “%s”."), option,
                             from_table ? "x0=table.csv" : "x0=2.5", text);
    SideOption *side = claim_side(option, parts[0], error);
    if (!side)
        return FALSE;
    side->kind = KF_PRESSURE; /* each option begins with the name of its kind */
    while (!g_str_has_prefix(option + strlen("--"), kf_condition_kind_name(side->kind)))
        side->kind++;
    side->table = from_table ? g_strdup(parts[1]) : NULL;
    const KfFlowQuantity quantity =
        side->kind == KF_PRESSURE ? KF_QUANTITY_PRESSURE : KF_QUANTITY_FLOW_RATE;
    return from_table || kf_option_quantity(option, parts[1], quantity, &side->value, error);
}

/* An option that has a meaning only in time asks for flow in time. */
static gboolean set_positive(const char *option, const char *text, G_GNUC_UNUSED void *options,
                             GError **error)
{
    double *number = g_str_equal(option, "--step")                    ? &call.step
                     : g_str_equal(option, "--end-time")              ? &call.end_time
                     : g_str_equal(option, "--fluid-compressibility") ? &call.fluid_compressibility
                                                                      : &call.solid_compressibility;
    call.in_time = TRUE;
    const bool is_time = number == &call.step || number == &call.end_time;
    return kf_option_positive_quantity(
        option, text, is_time ? KF_QUANTITY_TIME : KF_QUANTITY_COMPRESSIBILITY, number, error);
}

static gboolean set_initial_pressure(const char *option, const char *text,
                                     G_GNUC_UNUSED void *options, GError **error)
{
    call.in_time = TRUE;
    call.has_initial_pressure = true;
    return kf_option_quantity(option, text, KF_QUANTITY_PRESSURE, &call.initial_pressure, error);
}

static gboolean set_frames(const char *option, const char *text, G_GNUC_UNUSED void *options,
                           GError **error)
{
    call.in_time = TRUE;
    return (kf_integer_parse(text, text + strlen(text), &call.n_frames) && call.n_frames >= 2 &&
            call.n_frames <= MAX_FRAMES) ||
           kf_wrong_call(error, _("%s takes a whole number from 2 to %d, not “%s”."), option,
                         MAX_FRAMES, text);
}

static const GOptionEntry own_options[] = {
    {"pressure", 0, 0, G_OPTION_ARG_CALLBACK, set_side,
     N_("Hold a side (x0, x1, y0, y1, z0, z1 or wall) at a pressure, in Pa or as in 2MPa"),
     N_("SIDE=NUMBER")},
    {"rate", 0, 0, G_OPTION_ARG_CALLBACK, set_side,
     N_("Feed a side evenly with a flow rate, in m³/s or as in 1mL/min; a negative one drains it"),
     N_("SIDE=NUMBER")},
    {"end-cap", 0, 0, G_OPTION_ARG_CALLBACK, set_side,
     N_("Feed a side with a flow rate at one even pressure, as a pump feeds a core"),
     N_("SIDE=NUMBER")},
    {"pressure-table", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, set_side,
     N_("Take a side's pressure against time from a CSV file"), N_("SIDE=FILE")},
    {"rate-table", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, set_side,
     N_("Take a side's flow rate against time from a CSV file"), N_("SIDE=FILE")},
    {"end-cap-table", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, set_side,
     N_("Take an end cap's flow rate against time from a CSV file"), N_("SIDE=FILE")},
    {"sealed", 0, 0, G_OPTION_ARG_CALLBACK, set_sealed,
     N_("Seal a side on which a project has a condition"), N_("SIDE")},
    {"transient", 0, 0, G_OPTION_ARG_NONE, &call.in_time,
     N_("Follow the flow in time; a table or any of the next six options implies it"), NULL},
    {"end-time", 0, 0, G_OPTION_ARG_CALLBACK, set_positive,
     N_("In s (default: estimated from the sample)"), N_("NUMBER")},
    {"step", 0, 0, G_OPTION_ARG_CALLBACK, set_positive,
     N_("In s (default: estimated from the sample)"), N_("NUMBER")},
    {"initial-pressure", 0, 0, G_OPTION_ARG_CALLBACK, set_initial_pressure,
     N_("In Pa (default: 0)"), N_("NUMBER")},
    {"fluid-compressibility", 0, 0, G_OPTION_ARG_CALLBACK, set_positive,
     N_("In 1/Pa (default: 4.5e-10, for water)"), N_("NUMBER")},
    {"solid-compressibility", 0, 0, G_OPTION_ARG_CALLBACK, set_positive,
     N_("In 1/Pa (default: 2.7e-11, for quartz)"), N_("NUMBER")},
    {"frames", 0, 0, G_OPTION_ARG_CALLBACK, set_frames,
     N_("The most pressure fields to write (default: 101)"), "N"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, (void *)&call.output,
     N_("Write the pressure fields as a series for ParaView"), N_("FILE.pvd")},
    {"save-rates", 0, 0, G_OPTION_ARG_FILENAME, (void *)&call.rates,
     N_("Write the flow rates against time"), N_("FILE.csv")},
    G_OPTION_ENTRY_NULL,
};

static bool override_side(KfBoundary boundary, KfConditions *conditions, GError **error)
{
    const SideOption *side = &call.on[boundary];
    kf_conditions_set(conditions, boundary, side->kind, side->value);
    if (!side->table)
        return true;
    g_autoptr(GFile) file = g_file_new_for_path(side->table);
    conditions->on[boundary].schedule = kf_schedule_read(file, boundary, side->kind, error);
    return conditions->on[boundary].schedule != NULL;
}

static void override_timing(KfConditions *conditions)
{
    if (call.has_initial_pressure)
        conditions->initial_pressure = call.initial_pressure;
    if (call.fluid_compressibility > 0)
        conditions->fluid_compressibility = call.fluid_compressibility;
    if (call.solid_compressibility > 0)
        conditions->solid_compressibility = call.solid_compressibility;
    if (call.step > 0)
        conditions->step = call.step;
    if (call.end_time > 0)
        conditions->end_time = call.end_time;
}

static bool names_a_side(void)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (call.on[b].is_given)
            return true;
    return false;
}

static bool drive_along_axis(const KfSample *sample, const KfOptions *options,
                             KfConditions *conditions, GError **error)
{
    const KfMesh *mesh = sample->mesh;
    const KfAxis axis = options->has_axis ? options->axis : sample->axis;
    if (options->has_axis && mesh->axis_kind[axis] != KF_AXIS_BOUNDED)
        return kf_fail(error, KF_ERROR_VALUE, _("The sample has no flat, opposite sides along %s."),
                       kf_axis_name(axis));
    kf_conditions_clear(conditions);
    kf_conditions_drive_along(conditions, mesh, axis, sample->settings.pressure_drop);
    return true;
}

/* The sides start from --axis, or else the project; where nothing names any, from its axis.
 */
static bool gather_conditions(const KfSample *sample, const KfOptions *options,
                              KfConditions *conditions, GError **error)
{
    JsonObject *section = kf_json_get_object(sample->sections, KF_CONDITIONS_SECTION);
    const bool along_axis =
        options->has_axis || !(names_a_side() || kf_conditions_json_has_sides(section));
    if (!kf_conditions_from_json(section, conditions, error) ||
        (along_axis && !drive_along_axis(sample, options, conditions, error))) {
        g_prefix_error(error, "%s: ", sample->name);
        return false;
    }
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (call.on[b].is_given && !override_side(b, conditions, error))
            return false;
    override_timing(conditions);
    return true;
}

static KfFlowSeries *compute(const KfSample *sample, const KfConditions *conditions,
                             const KfProgress *progress, GError **error)
{
    const KfFlowProblem problem = {sample->subdivision, sample->fabric, &sample->settings,
                                   conditions};
    KfFlowSeries *series =
        call.in_time || kf_conditions_vary(conditions)
            ? kf_flow_series_in_time(&problem, call.output ? call.n_frames : 2, progress, error)
            : kf_flow_series_steady(&problem, progress, error);
    if (!series)
        g_prefix_error(error, "%s: ", sample->name);
    return series;
}

static bool save(const KfFlowSeries *series, const KfProgress *progress, GError **error)
{
    g_autoptr(GFile) rates = call.rates ? g_file_new_for_path(call.rates) : NULL;
    g_autoptr(GFile) output = call.output ? g_file_new_for_path(call.output) : NULL;
    return (!rates || kf_flow_series_save_rates(series, rates, error)) &&
           (!output || kf_flow_series_save_frames(series, output, progress, error));
}

static bool run_command(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (call.output && !g_str_has_suffix(call.output, ".pvd"))
        return kf_wrong_call(error, _("The name of a series must end in .pvd, unlike “%s”."),
                             call.output);
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    g_auto(KfConditions) conditions = {0};
    if (!sample || !gather_conditions(sample, options, &conditions, error))
        return false;

    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(KfFlowSeries) series = compute(sample, &conditions, progress, error);
    const double seconds = g_timer_elapsed(timer, NULL);
    if (!series || !save(series, progress, error))
        return false;
    if (options->json)
        kf_flow_report_as_json(sample, series, seconds);
    else
        kf_flow_report_as_text(sample, series);
    return true;
}

const KfCommand kf_flow_command = {
    .name = "flow",
    .summary = N_("Compute flow under conditions on each side, steady or in time"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS | KF_OPTIONS_JSON,
               .own_options = own_options},
    .run = run_command,
};
