#include "cli/condition-options.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/file/text.h"
#include "io/json/conditions-json.h"
#include "io/table/schedule-table.h"

#include <string.h>

typedef struct {
    bool is_given;
    KfConditionKind kind;
    double value;
    char *table; /* its path, or NULL */
} SideOption;

/* What the options said. */
static struct {
    SideOption on[KF_N_BOUNDARIES];
    gboolean in_time;
    bool has_initial_pressure;
    double initial_pressure;
    double fluid_compressibility, solid_compressibility, step, end_time; /* 0 where not given */
} call;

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

const GOptionEntry kf_condition_options[] = {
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
     N_("Follow the flow in time; a table or any of the next five options implies it"), NULL},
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

bool kf_condition_options_are_given(void)
{
    return call.in_time || names_a_side();
}

bool kf_condition_options_need_time(void)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (call.on[b].table)
            return true;
    return call.in_time;
}

static bool drive_along_axis(const KfSample *sample, bool is_asked, KfConditions *conditions,
                             GError **error)
{
    if (is_asked && sample->mesh->axis_kind[sample->axis] != KF_AXIS_BOUNDED)
        return kf_fail(error, KF_ERROR_VALUE, _("The sample has no flat, opposite sides along %s."),
                       kf_axis_name(sample->axis));
    kf_conditions_clear(conditions);
    kf_conditions_drive_along(conditions, sample->mesh, sample->axis,
                              sample->settings.pressure_drop);
    return true;
}

bool kf_sample_gather_conditions(const KfSample *sample, bool along_axis, KfConditions *conditions,
                                 GError **error)
{
    JsonObject *section = kf_json_get_object(sample->sections, KF_CONDITIONS_SECTION);
    const bool has_sides = names_a_side() || kf_conditions_json_has_sides(section);
    if (!kf_conditions_from_json(section, conditions, error) ||
        ((along_axis || !has_sides) && !drive_along_axis(sample, along_axis, conditions, error))) {
        g_prefix_error(error, "%s: ", sample->name);
        return false;
    }
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (call.on[b].is_given && !override_side(b, conditions, error))
            return false;
    override_timing(conditions);
    return true;
}

bool kf_condition_options_choose_flow(const char *word, bool in_time, KfFlowKind otherwise,
                                      KfFlowKind *kind, GError **error)
{
    const char *const words[] = {kf_flow_kind_word(KF_FLOW_PERMEABILITY),
                                 kf_flow_kind_word(KF_FLOW_STEADY),
                                 kf_flow_kind_word(KF_FLOW_MOMENT), NULL};
    int index = (int)otherwise;
    if (in_time || kf_condition_options_need_time())
        index = KF_FLOW_MOMENT;
    else if (names_a_side())
        index = KF_FLOW_STEADY;
    if (word && !kf_option_choice("--flow", word, words, &index, error))
        return false;
    *kind = (KfFlowKind)index;
    if (in_time && *kind != KF_FLOW_MOMENT)
        return kf_wrong_call(error, _("--time and --frames are for a flow in time."));
    if (kf_condition_options_need_time() && *kind != KF_FLOW_MOMENT)
        return kf_wrong_call(error,
                             _("These conditions are for a flow in time. Leave out --flow."));
    return !names_a_side() || *kind != KF_FLOW_PERMEABILITY ||
           kf_wrong_call(error, _("The permeability test has conditions of its own. Leave out "
                                  "--flow, or the conditions."));
}

KfFlowSeries *kf_sample_solve_conditions(const KfSample *sample, const KfOptions *options,
                                         KfFlowKind kind, const KfProgress *progress,
                                         GError **error)
{
    g_auto(KfConditions) conditions = {0};
    const bool along_axis = options->has_axis && kf_condition_options_are_given();
    if (!kf_sample_gather_conditions(sample, along_axis, &conditions, error))
        return NULL;
    const KfFlowProblem problem = {sample->subdivision, sample->fabric, &sample->settings,
                                   &conditions};
    KfFlowSeries *series =
        kind == KF_FLOW_STEADY
            ? kf_flow_series_steady(&problem, progress, error)
            : kf_flow_series_in_time(&problem, KF_DEFAULT_FRAMES, progress, error);
    if (!series)
        kf_error_locate(error, sample->name, 0);
    return series;
}
