/* kiteflow-cli render: the window's picture, as PNG files. */
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/condition-options.h"
#include "cli/conduction-options.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/picture-options.h"
#include "cli/scan-options.h"
#include "cli/twin-report.h"
#include "cli/variant-options.h"
#include "cli/view-options.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/json/conditions-json.h"
#include "render/view-json.h"

static KfSolution *solve(const KfSample *sample, const KfOptions *options,
                         const KfProgress *progress, GError **error)
{
    KfAxis axes[KF_N_AXES];
    if (kf_sample_choose_axes(sample, options, axes, error) == 0)
        return NULL;
    const KfProject project = kf_sample_get_project(sample);
    KfSolution *solution =
        kf_project_solve(&project, sample->subdivision, sample->axis, NULL, progress, error);
    if (!solution)
        kf_error_locate(error, sample->name, 0);
    return solution;
}

static bool choose_flow(const KfSample *sample, const KfOptions *options, const KfPictureCall *call,
                        KfFlowKind *kind, GError **error)
{
    const bool in_time = isfinite(call->time) || call->snapshot.motion == KF_MOTION_FLOW;
    if (sample->settings.law == KF_LAW_CONDUCTION) {
        *kind = KF_FLOW_PERMEABILITY;
        return (!in_time && !call->flow && !kf_condition_options_are_given()) ||
               kf_wrong_call(error, _("Conduction is steady and along an axis, so it takes no "
                                      "conditions on the sides, and none of "
                                      "--flow, --time and --frames."));
    }
    const KfFlowKind otherwise =
        options->has_axis ? KF_FLOW_PERMEABILITY : kf_sections_get_displayed_flow(sample->sections);
    return kf_condition_options_choose_flow(call->flow, in_time, otherwise, kind, error);
}

/* Finds the variant that the call or else the project's view compares with, if any. */
static bool choose_variant(const KfSample *sample, KfPictureCall *call, KfVariant **variant,
                           const KfProgress *progress, GError **error)
{
    KfView *view = &call->snapshot.view;
    if (!call->compare) {
        g_autoptr(GPtrArray) variants = kf_variants_read(sample->attachments, NULL);
        *variant = kf_variant_ref(kf_variants_find_id(variants, view->variant));
    } else if (!g_str_equal(call->compare, "none")) {
        *variant = kf_sample_dup_variant_or_file(sample, call->compare, progress, error);
        if (!*variant)
            return false;
        view->side_by_side = true;
    }
    view->side_by_side &= !call->is_alone;
    if (!*variant)
        kf_view_stop_comparing(view);
    return true;
}

static bool check_difference(const KfView *view, const KfVariant *variant, GError **error)
{
    if (!kf_field_is_difference(view->field))
        return true;
    if (!variant)
        return kf_wrong_call(
            error, _("The field “%s” needs a fabric to compare with. Name it with --compare."),
            kf_field_name(view->field));
    return !variant->source ||
           kf_fail(error, KF_ERROR_VALUE,
                   _("“%s” lies on other cells, so there is no field of differences. Choose "
                     "another --field to see the two side by side."),
                   variant->name);
}

/* The variant, with the same flow through it as through the subject. */
static KfBaseline *solve_variant(const KfVariant *variant, const KfSubject *subject,
                                 const KfProgress *progress, GError **error)
{
    g_autoptr(KfSubdivision) subdivision = NULL;
    g_autoptr(KfFabric) fabric =
        kf_variant_load(variant, subject->subdivision, &subdivision, progress, error);
    if (!fabric)
        return NULL;
    KfBaselineRequest request = {*subject->settings, subject->axis, subject->series};
    if (variant->source)
        request.settings.unit = variant->unit;
    KfBaseline *baseline =
        kf_baseline_new(variant->name, fabric, subdivision, &request, progress, error);
    if (baseline && baseline->failure)
        kf_console_warn("%s: %s", variant->name, baseline->failure);
    return baseline;
}

static bool save(const KfPictureCall *call, const KfSubject *subject, const KfProgress *progress,
                 GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(call->output);
    KfSubject cautioned = *subject;
    if (subject->solution && !subject->series)
        cautioned.cautions = kf_cautions_find(subject->fabric, subject->solution);
    kf_warn_of_cautions(cautioned.cautions);
    if (!kf_snapshot_save(&call->snapshot, &cautioned, file, progress, error))
        return false;
    g_autofree char *warning = kf_snapshot_dup_leftover_warning(&call->snapshot, subject, file);
    if (warning)
        kf_console_warn("%s", warning);
    return true;
}

static bool render(const KfSample *sample, const KfOptions *options, const KfPictureCall *call,
                   const KfVariant *variant, const KfProgress *progress, GError **error)
{
    KfFlowKind kind = KF_FLOW_PERMEABILITY;
    if (!choose_flow(sample, options, call, &kind, error))
        return false;
    const KfFieldKind field = call->snapshot.view.field;
    g_autoptr(KfVoxelPicture) voxels =
        kf_field_shows_voxels(field)
            ? kf_sample_dup_voxels(sample, kf_field_needs_stokes(field), progress, error)
            : NULL;
    if (kf_field_shows_voxels(field) && !voxels)
        return false;
    const bool is_paired = call->snapshot.view.side_by_side;
    const bool heads_with_permeability =
        is_paired && sample->mesh->axis_kind[sample->axis] != KF_AXIS_UNUSABLE;
    KfSubject subject = {.fabric = sample->fabric,
                         .subdivision = sample->subdivision,
                         .settings = &sample->settings,
                         .axis = sample->axis,
                         .is_twin = kf_sample_get_twin_status(sample).is_twin,
                         .voxels = voxels};
    g_autoptr(KfFlowSeries) series = NULL;
    g_autoptr(KfSolution) solution = NULL;
    if (kind != KF_FLOW_PERMEABILITY) {
        series = kf_sample_solve_conditions(sample, options, kind, progress, error);
        if (!series)
            return false;
        kf_subject_show_frame(&subject, series, kf_flow_series_find_frame(series, call->time));
    } else if (options->has_axis || heads_with_permeability ||
               kf_view_needs_solution(&call->snapshot.view)) {
        subject.solution = solution = solve(sample, options, progress, error);
        if (!solution)
            return false;
    }
    g_autoptr(KfBaseline) baseline = NULL;
    if (is_paired || kf_field_is_difference(field)) {
        g_autofree char *stem = kf_name_dup_stem(sample->name);
        g_autofree char *name = g_path_get_basename(stem);
        subject.name = g_intern_string(call->label ? call->label : name);
        subject.baseline = baseline = solve_variant(variant, &subject, progress, error);
        if (!baseline)
            return false;
    }
    return save(call, &subject, progress, error);
}

/* A field of conduction asks for it, and so does any of its options. */
static bool choose_law(KfSample *sample, KfView *view, const KfProgress *progress, GError **error)
{
    KfCarrier carrier = KF_CARRIER_CHARGE;
    const bool field_conducts = kf_field_find_carrier(view->field, &carrier);
    if (!field_conducts && !kf_conduction_options_are_given())
        return true;
    if (!kf_sample_turn_to_conduction(sample, field_conducts ? &carrier : NULL, NULL, progress,
                                      error))
        return false;
    view->field = kf_field_counterpart(view->field, &sample->settings);
    return true;
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    KfPictureCall call;
    KfView *view = &call.snapshot.view;
    if (!kf_picture_options_read(&call, error))
        return false;
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    if (!sample)
        return false;
    if (call.snapshot.motion == KF_MOTION_ORBIT && sample->mesh->dimension == KF_FACE)
        return kf_wrong_call(error, _("A flat sample has no orbit."));
    *view = kf_view_from_json(sample->view, sample->mesh);
    if ((call.snapshot.motion == KF_MOTION_FLOW || kf_condition_options_are_given()) &&
        !kf_view_needs_solution(view))
        view->field = KF_FIELD_PRESSURE;
    g_autoptr(KfVariant) variant = NULL;
    return choose_variant(sample, &call, &variant, progress, error) &&
           kf_view_options_apply(sample->mesh, sample->settings.unit, view, error) &&
           choose_law(sample, view, progress, error) && check_difference(view, variant, error) &&
           render(sample, options, &call, variant, progress, error);
}

const KfCommand kf_render_command = {
    .name = "render",
    .summary = N_("Draw a picture, with no display"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS | KF_OPTIONS_CONDUCTION | KF_OPTIONS_CONDITIONS,
               .own_options = kf_picture_options,
               .more_options = kf_view_options,
               .axis_help = N_(
                   "Direction of flow (default: that of the project, else the first usable one)")},
    .run = run,
};
