/* kiteflow-cli render: the window's picture, as PNG files. */
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/conduction-options.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/picture-options.h"
#include "cli/scan-options.h"
#include "cli/twin-report.h"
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
    const char *const words[] = {kf_flow_kind_word(KF_FLOW_PERMEABILITY),
                                 kf_flow_kind_word(KF_FLOW_STEADY),
                                 kf_flow_kind_word(KF_FLOW_MOMENT), NULL};
    int index =
        (int)(options->has_axis ? KF_FLOW_PERMEABILITY : kf_sections_get_sight(sample->sections));
    index = in_time ? KF_FLOW_MOMENT : index;
    if (sample->settings.law == KF_LAW_CONDUCTION) {
        *kind = KF_FLOW_PERMEABILITY;
        return (!in_time && !call->flow) ||
               kf_wrong_call(error, _("Conduction is steady and along an axis, so it takes none of "
                                      "--flow, --time and --frames."));
    }
    if (call->flow && !kf_option_choice("--flow", call->flow, words, &index, error))
        return false;
    *kind = (KfFlowKind)index;
    return !in_time || *kind == KF_FLOW_MOMENT ||
           kf_wrong_call(error, _("--time and --frames are for a flow in time."));
}

/* Sides that the project leaves open follow its axis. */
static KfFlowSeries *solve_series(const KfSample *sample, KfFlowKind kind,
                                  const KfProgress *progress, GError **error)
{
    JsonObject *section = kf_json_get_object(sample->sections, KF_CONDITIONS_SECTION);
    g_auto(KfConditions) conditions = {0};
    const KfFlowProblem problem = {sample->subdivision, sample->fabric, &sample->settings,
                                   &conditions};
    KfFlowSeries *series = NULL;
    if (kf_conditions_from_json(section, &conditions, error)) {
        if (!kf_conditions_json_has_sides(section))
            kf_conditions_drive_along(&conditions, sample->mesh, sample->axis,
                                      sample->settings.pressure_drop);
        series = kind == KF_FLOW_STEADY
                     ? kf_flow_series_steady(&problem, progress, error)
                     : kf_flow_series_in_time(&problem, KF_DEFAULT_FRAMES, progress, error);
    }
    if (!series)
        kf_error_locate(error, sample->name, 0);
    return series;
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
                   const KfProgress *progress, GError **error)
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
    KfSubject subject = {.fabric = sample->fabric,
                         .subdivision = sample->subdivision,
                         .settings = &sample->settings,
                         .axis = sample->axis,
                         .is_twin = kf_sample_get_twin_status(sample).is_twin,
                         .voxels = voxels};
    g_autoptr(KfFlowSeries) series = NULL;
    g_autoptr(KfSolution) solution = NULL;
    if (kind != KF_FLOW_PERMEABILITY) {
        series = solve_series(sample, kind, progress, error);
        if (!series)
            return false;
        kf_subject_show_frame(&subject, series, kf_flow_series_find_frame(series, call->time));
    } else if (options->has_axis || kf_view_needs_solution(&call->snapshot.view)) {
        subject.solution = solution = solve(sample, options, progress, error);
        if (!solution)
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
    if (call.snapshot.motion == KF_MOTION_FLOW && !kf_view_needs_solution(view))
        view->field = KF_FIELD_PRESSURE;
    return kf_view_options_apply(sample->mesh, sample->settings.unit, view, error) &&
           choose_law(sample, view, progress, error) &&
           render(sample, options, &call, progress, error);
}

const KfCommand kf_render_command = {
    .name = "render",
    .summary = N_("Draw a picture, with no display"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS | KF_OPTIONS_CONDUCTION,
               .own_options = kf_picture_options,
               .more_options = kf_view_options},
    .run = run,
};
