#include "flow/conditions.h"

#include "base/error.h"
#include "base/i18n.h"

KfConditions kf_conditions_default(void)
{
    const double water = 4.5e-10, quartz = 2.7e-11; /* 1/Pa */
    return (KfConditions){.fluid_compressibility = water, .solid_compressibility = quartz};
}

KfConditions kf_conditions_copy(const KfConditions *conditions)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (conditions->on[b].schedule)
            kf_schedule_ref(conditions->on[b].schedule);
    return *conditions;
}

void kf_conditions_clear(KfConditions *conditions)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        kf_conditions_set(conditions, b, KF_SEALED, 0);
}

bool kf_conditions_equal(const KfConditions *a, const KfConditions *b, bool in_time)
{
    for (KfBoundary i = 0; i < KF_N_BOUNDARIES; i++)
        if (a->on[i].kind != b->on[i].kind || a->on[i].value != b->on[i].value ||
            !kf_schedule_equal(a->on[i].schedule, b->on[i].schedule))
            return false;
    return !in_time || (a->fluid_compressibility == b->fluid_compressibility &&
                        a->solid_compressibility == b->solid_compressibility &&
                        a->initial_pressure == b->initial_pressure && a->step == b->step &&
                        a->end_time == b->end_time);
}

void kf_conditions_set(KfConditions *conditions, KfBoundary boundary, KfConditionKind kind,
                       double value)
{
    g_clear_pointer(&conditions->on[boundary].schedule, kf_schedule_unref);
    conditions->on[boundary] = (KfCondition){.kind = kind, .value = value};
}

void kf_conditions_drive_along(KfConditions *conditions, const KfMesh *mesh, KfAxis axis,
                               double drop)
{
    for (int other = 0; other < KF_N_AXES && mesh->axis_kind[axis] != KF_AXIS_BOUNDED; other++)
        axis = (KfAxis)other;
    if (mesh->axis_kind[axis] != KF_AXIS_BOUNDED)
        return;
    kf_conditions_set(conditions, 2 * (int)axis, KF_PRESSURE, drop);
    kf_conditions_set(conditions, 2 * (int)axis + 1, KF_PRESSURE, 0);
}

uint8_t kf_conditions_find(const KfConditions *conditions, KfConditionKind kind)
{
    uint8_t found = 0;
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (conditions->on[b].kind == kind)
            found |= kf_boundary_bit(b);
    return found;
}

uint8_t kf_conditions_find_open(const KfConditions *conditions)
{
    return kf_conditions_find(conditions, KF_SEALED) ^ ((1U << KF_N_BOUNDARIES) - 1);
}

bool kf_conditions_vary(const KfConditions *conditions)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (conditions->on[b].kind != KF_SEALED && conditions->on[b].schedule)
            return true;
    return false;
}

static char *dup_names(uint8_t boundaries)
{
    GString *names = g_string_new(NULL);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (boundaries & kf_boundary_bit(b))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", kf_boundary_name(b));
    return g_string_free(names, FALSE);
}

static bool check_boundaries(const KfConditions *conditions, const KfMesh *mesh, GError **error)
{
    const uint8_t present = kf_boundaries_of(mesh);
    if (!present)
        return kf_fail(
            error, KF_ERROR_VALUE,
            _("The sample is periodic along every axis, so it has no sides to put conditions on."));
    const uint8_t open = kf_conditions_find_open(conditions);
    g_autofree char *names = dup_names(present);
    if (!open)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("Every side is sealed, so nothing flows. Give a pressure or a flow rate "
                         "to one of these: %s."),
                       names);
    const uint8_t missing = open & (uint8_t)~present;
    return !missing ||
           kf_fail(error, KF_ERROR_VALUE, _("The sample has no side “%s”. It has these: %s."),
                   kf_boundary_name(g_bit_nth_lsf(missing, -1)), names);
}

static bool is_moderate(double value)
{
    return value == 0 || (fabs(value) >= 1 / (KF_MAX_CONDITION * KF_MAX_CONDITION) &&
                          fabs(value) <= KF_MAX_CONDITION);
}

static bool check_values(const KfConditions *conditions, GError **error)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (!is_moderate(conditions->on[b].value))
            return kf_fail(error, KF_ERROR_VALUE,
                           _("The value on side “%s” is too large or too small to compute with."),
                           kf_boundary_name(b));
    return true;
}

static bool check_steady(const KfConditions *conditions, GError **error)
{
    if (kf_conditions_vary(conditions))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("A side follows a table, so the flow is not steady. Compute the flow in "
                         "time, or give that side a constant value."));
    return kf_conditions_find(conditions, KF_PRESSURE) ||
           kf_fail(error, KF_ERROR_VALUE,
                   _("No side has a fixed pressure. Flow rates alone do not determine a steady "
                     "pressure, so give at least one side a pressure."));
}

static bool check_in_time(const KfConditions *conditions, GError **error)
{
    const double fluid = conditions->fluid_compressibility;
    const double solid = conditions->solid_compressibility;
    if (!(fluid > 0 && solid > 0 && is_moderate(fluid) && is_moderate(solid)))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("A compressibility is too large or too small to compute with."));
    if (!is_moderate(conditions->initial_pressure))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The initial pressure is too large or too small to compute with."));
    if (conditions->step < 0 || conditions->end_time < 0)
        return kf_fail(error, KF_ERROR_VALUE, _("The step and the end time cannot be negative."));
    return (is_moderate(conditions->step) && is_moderate(conditions->end_time)) ||
           kf_fail(error, KF_ERROR_VALUE,
                   _("The step or the end time is too large or too small to compute with."));
}

bool kf_conditions_check(const KfConditions *conditions, const KfMesh *mesh, bool in_time,
                         GError **error)
{
    return check_boundaries(conditions, mesh, error) && check_values(conditions, error) &&
           (in_time ? check_in_time(conditions, error) : check_steady(conditions, error));
}

const char *kf_condition_kind_name(KfConditionKind kind)
{
    static const char *const names[KF_N_CONDITION_KINDS] = {"sealed", "pressure", "rate",
                                                            "end-cap"};
    return names[kind];
}
