#include "render/subject.h"

#include "base/i18n.h"
#include "base/quantity.h"
#include "flow/conduction.h"

void kf_subject_show_state(KfSubject *subject, const KfFabricState *state)
{
    subject->state = state;
    subject->fabric = state->fabric;
    subject->solution = state->solution;
    subject->series = NULL;
    subject->cautions = state->cautions;
    subject->supplied = state->fields;
    if (state->solution) {
        subject->subdivision = state->solution->subdivision;
        subject->settings = &state->solution->settings;
        subject->axis = state->solution->axis;
    }
}

KfSubject kf_subject_of_baseline(const KfSubject *subject)
{
    const KfBaseline *baseline = subject->baseline;
    KfSubject other = {.fabric = baseline->fabric,
                       .subdivision = baseline->subdivision,
                       .settings = &baseline->settings,
                       .axis = subject->axis,
                       .is_twin =
                           subject->is_twin && baseline->fabric->mesh == subject->fabric->mesh,
                       .name = baseline->name};
    if (!subject->solution || !kf_baseline_has_settings(baseline, subject->settings))
        return other;
    if (!subject->series && baseline->axis == subject->axis)
        other.solution = baseline->solution;
    other.cautions = other.solution ? baseline->cautions : 0;
    if (subject->series && kf_flow_series_are_alike(subject->series, baseline->series))
        kf_subject_show_frame(&other, baseline->series,
                              kf_flow_series_find_frame(baseline->series, subject->solution->time));
    return other;
}

KfFieldInputs kf_subject_field_inputs(const KfSubject *subject)
{
    const bool has_other =
        subject->baseline && subject->baseline->fabric->mesh == subject->fabric->mesh;
    const KfSubject other = has_other ? kf_subject_of_baseline(subject) : (KfSubject){0};
    return (KfFieldInputs){.fabric = subject->fabric,
                           .subdivision = subject->subdivision,
                           .settings = subject->settings,
                           .solution = subject->solution,
                           .supplied = subject->supplied,
                           .other_fabric = other.fabric,
                           .other_solution = other.solution};
}

void kf_subject_ref_shared(const KfSubject *subject)
{
    kf_baseline_ref(subject->baseline);
    kf_fabric_state_ref(subject->state);
    kf_subdivision_ref(subject->subdivision);
    kf_field_values_ref(subject->supplied);
    kf_voxel_picture_ref(subject->voxels);
    if (subject->solution)
        kf_solution_ref(subject->solution);
    if (subject->series)
        kf_flow_series_ref(subject->series);
}

void kf_subject_unref_shared(const KfSubject *subject)
{
    kf_baseline_unref((KfBaseline *)subject->baseline);
    kf_fabric_state_unref((KfFabricState *)subject->state);
    kf_subdivision_unref((KfSubdivision *)subject->subdivision);
    kf_field_values_unref((KfFieldValues *)subject->supplied);
    kf_voxel_picture_unref((KfVoxelPicture *)subject->voxels);
    if (subject->solution)
        kf_solution_unref((KfSolution *)subject->solution);
    if (subject->series)
        kf_flow_series_unref((KfFlowSeries *)subject->series);
}

static char *dup_label(KfBoundary boundary, KfConditionKind kind, double value)
{
    const KfFlowQuantity quantity =
        kf_condition_is_rate(kind) ? KF_QUANTITY_FLOW_RATE : KF_QUANTITY_PRESSURE;
    return g_strdup_printf("%s: %s", kf_boundary_title(boundary),
                           kind == KF_SEALED ? _("sealed")
                                             : kf_quantity_readable(quantity, value, 4).text);
}

char *kf_subject_dup_label(const KfSubject *subject, KfBoundary boundary)
{
    const KfFlowSeries *series = subject->series;
    if (series && series->conditions.on[boundary].kind != KF_SEALED)
        return dup_label(boundary, series->conditions.on[boundary].kind,
                         kf_flow_series_get_frame(series, subject->frame)->value[boundary]);
    if (!subject->edited || !(kf_boundaries_of(subject->fabric->mesh) & kf_boundary_bit(boundary)))
        return NULL;
    const KfCondition *condition = &subject->edited->on[boundary];
    if (condition->schedule)
        return g_strdup_printf("%s: %s", kf_boundary_title(boundary), _("from a table"));
    return dup_label(boundary, condition->kind, condition->value);
}

static char *dup_conduction_title(const KfSolution *solution)
{
    const KfConductivities *given = &solution->settings.conductivities;
    const char *unit = kf_carrier_info(given->carrier)->unit;
    /* Translators: an axis, then two conductivities with their unit. */
    return g_strdup_printf(_("Conduction along %s, with fluid %s and solid %s %s"),
                           kf_axis_name(solution->axis), kf_number_brief(given->fluid, 3).text,
                           kf_number_brief(given->solid, 3).text, unit);
}

static char *dup_flow_title(const KfSolution *solution)
{
    if (solution->settings.law == KF_LAW_CONDUCTION)
        return dup_conduction_title(solution);
    switch (solution->kind) {
    case KF_FLOW_PERMEABILITY:
        /* Translators: an axis, and a pressure such as "1 Pa". */
        return g_strdup_printf(
            _("Permeability test along %s, at %s"), kf_axis_name(solution->axis),
            kf_quantity_readable(KF_QUANTITY_PRESSURE, solution->settings.pressure_drop, 4).text);
    case KF_FLOW_STEADY:
        return g_strdup(_("Steady flow"));
    default:
        return g_strconcat("t = ", kf_time_readable(solution->time).text, NULL);
    }
}

/* Whether the sides are labelled with conditions other than those of the test that is shown. */
static bool labels_another_flow(const KfSubject *subject)
{
    if (!subject->edited || subject->series || subject->settings->law != KF_LAW_DARCY)
        return false;
    g_auto(KfConditions) test = kf_conditions_default();
    kf_conditions_drive_along(&test, subject->fabric->mesh, subject->axis,
                              subject->settings->pressure_drop);
    return !kf_conditions_equal(&test, subject->edited, false);
}

/* The wall goes all round, so the caption speaks for it. */
char *kf_subject_dup_caption(const KfSubject *subject)
{
    g_autofree char *title =
        subject->state ? g_strdup(subject->state->title) : dup_flow_title(subject->solution);
    g_autofree char *wall = kf_subject_dup_label(subject, KF_WALL);
    const char *model = kf_model_title(subject->solution->settings.model);
    GString *caption = g_string_new(title);
    if (wall)
        g_string_append_printf(caption, " · %s", wall);
    g_string_append_printf(caption, " · %s", model);
    if (subject->is_twin && subject->solution->settings.law == KF_LAW_DARCY &&
        !kf_fabric_has(subject->fabric, KF_PROPERTY_FLOW_FACTOR))
        g_string_append_printf(caption, " · %s", _("Not calibrated to Stokes flow"));
    if (subject->cautions >> KF_CAUTION_NO_ELECTRICAL_FACTORS & 1)
        g_string_append_printf(caption, " · %s", _("Not calibrated to conduction"));
    if (subject->cautions >> KF_CAUTION_INSULATING_CRACKS & 1)
        g_string_append_printf(caption, " · %s", kf_caution_summary(KF_CAUTION_INSULATING_CRACKS));
    if (subject->state && subject->state->warnings)
        g_string_append_printf(caption, " · %s", subject->state->warnings);
    if (labels_another_flow(subject))
        g_string_append_printf(caption, " · %s", _("The labelled conditions are not applied"));
    if (subject->cautions >> KF_CAUTION_INERTIA & 1)
        g_string_append_printf(caption, " · %s", _("Too fast for Darcy’s law"));
    return g_string_free(caption, FALSE);
}
