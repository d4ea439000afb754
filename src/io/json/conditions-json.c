#include "io/json/conditions-json.h"

#include "base/error.h"
#include "base/i18n.h"

static const struct {
    const char *key;
    size_t offset;
} numbers[] = {
    {"fluid_compressibility_per_pa", offsetof(KfConditions, fluid_compressibility)},
    {"solid_compressibility_per_pa", offsetof(KfConditions, solid_compressibility)},
    {"initial_pressure_pa", offsetof(KfConditions, initial_pressure)},
    {"step_s", offsetof(KfConditions, step)},
    {"end_time_s", offsetof(KfConditions, end_time)},
};

static void fill_table(const KfSchedule *schedule, JsonObject *table)
{
    json_object_set_string_member(table, "name", schedule->name);
    JsonArray *times = kf_json_add_array(table, "times_s");
    JsonArray *values = kf_json_add_array(table, "values");
    for (int32_t i = 0; i < schedule->n_knots; i++) {
        json_array_add_double_element(times, schedule->knot[i].time);
        json_array_add_double_element(values, schedule->knot[i].value);
    }
}

static void fill_sides(const KfConditions *conditions, JsonObject *sides)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        const KfCondition *condition = &conditions->on[b];
        if (condition->kind == KF_SEALED)
            continue;
        JsonObject *side = kf_json_add_object(sides, kf_boundary_name(b));
        json_object_set_string_member(side, "kind", kf_condition_kind_name(condition->kind));
        if (condition->schedule)
            fill_table(condition->schedule, kf_json_add_object(side, "table"));
        else
            json_object_set_double_member(side, "value", condition->value);
    }
}

JsonObject *kf_conditions_to_json(const KfConditions *conditions, bool with_sides)
{
    JsonObject *section = json_object_new();
    if (with_sides)
        fill_sides(conditions, kf_json_add_object(section, "sides"));
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        json_object_set_double_member(section, numbers[i].key,
                                      G_STRUCT_MEMBER(double, conditions, numbers[i].offset));
    return section;
}

bool kf_conditions_json_has_sides(JsonObject *section)
{
    return kf_json_get_object(section, "sides") != NULL;
}

/* NULL unless times and values pair up, and the times never fall. */
static KfSchedule *read_table(JsonObject *table)
{
    JsonArray *times = kf_json_get_array(table, "times_s");
    JsonArray *values = kf_json_get_array(table, "values");
    const guint count = times ? json_array_get_length(times) : 0;
    if (count == 0 || !values || json_array_get_length(values) != count)
        return NULL;
    g_autoptr(GArray) knots = g_array_new(FALSE, FALSE, sizeof(KfKnot));
    double earliest = -KF_MAX_CONDITION;
    for (guint i = 0; i < count; i++) {
        const KfKnot knot = {kf_json_number_at(times, i), kf_json_number_at(values, i)};
        if (!(knot.time >= earliest && knot.time <= KF_MAX_CONDITION &&
              fabs(knot.value) <= KF_MAX_CONDITION))
            return NULL;
        earliest = knot.time;
        g_array_append_val(knots, knot);
    }
    return kf_schedule_new(kf_json_get_string(table, "name", _("Table")), knots);
}

static bool read_side(JsonObject *side, KfCondition *condition)
{
    const char *name = kf_json_get_string(side, "kind", "");
    int kind = 0;
    while (kind < KF_N_CONDITION_KINDS &&
           g_ascii_strcasecmp(name, kf_condition_kind_name((KfConditionKind)kind)) != 0)
        kind++;
    if (kind == KF_SEALED || kind == KF_N_CONDITION_KINDS)
        return kind == KF_SEALED;

    JsonObject *table = kf_json_get_object(side, "table");
    KfSchedule *schedule = read_table(table);
    const double value = table ? NAN : kf_json_get_number(side, "value", NAN);
    if (!schedule && isnan(value))
        return false;
    *condition = (KfCondition){(KfConditionKind)kind, schedule ? 0 : value, schedule};
    return true;
}

bool kf_conditions_from_json(JsonObject *section, KfConditions *conditions, GError **error)
{
    *conditions = kf_conditions_default();
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        double *number = G_STRUCT_MEMBER_P(conditions, numbers[i].offset);
        *number = kf_json_get_number(section, numbers[i].key, *number);
    }

    JsonObject *sides = kf_json_get_object(section, "sides");
    const char *faulty = NULL;
    for (KfBoundary b = 0; sides && b < KF_N_BOUNDARIES; b++) {
        const char *name = kf_boundary_name(b);
        if (json_object_has_member(sides, name) &&
            !read_side(kf_json_get_object(sides, name), &conditions->on[b]))
            faulty = name;
    }
    return !faulty || kf_fail(error, KF_ERROR_FORMAT,
                              _("The project's condition on side “%s” cannot be read. It needs a "
                                "kind, and a value or a table whose times rise."),
                              faulty);
}

static const char *const words[] = {
    [KF_FLOW_PERMEABILITY] = "permeability",
    [KF_FLOW_STEADY] = "steady",
    [KF_FLOW_MOMENT] = "time",
};

const char *kf_flow_kind_word(KfFlowKind kind)
{
    return words[kind];
}

/* An unknown word is the permeability's. */
static KfFlowKind flow_kind_of_word(const char *word)
{
    for (size_t kind = 0; kind < G_N_ELEMENTS(words); kind++)
        if (g_strcmp0(words[kind], word) == 0)
            return (KfFlowKind)kind;
    return KF_FLOW_PERMEABILITY;
}

JsonObject *kf_displayed_flow_section_new(KfFlowKind kind)
{
    JsonObject *section = json_object_new();
    json_object_set_string_member(section, "kind", words[kind]);
    return section;
}

KfFlowKind kf_sections_get_displayed_flow(JsonObject *sections)
{
    return flow_kind_of_word(
        kf_json_get_string(kf_json_get_object(sections, KF_DISPLAYED_FLOW_SECTION), "kind", NULL));
}
