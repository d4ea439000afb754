/* kiteflow-cli export: a sample in another format, chosen by the ending of the output. */
#include "io/export/export.h"
#include "cli/twin-report.h"

#include "base/i18n.h"
#include "cli/command.h"
#include "cli/condition-options.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/sample.h"
#include "io/export/transient-export.h"
#include "io/file/text.h"
#include "io/json/conditions-json.h"

static struct {
    char *output, *flow, *time;
    gboolean subdivision, results, metres;
} given;

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output,
     N_("File to write: .vtu for ParaView, .csv of the voids, a .kiteflow project or a .tess"),
     N_("FILE")},
    {"subdivision", 0, 0, G_OPTION_ARG_NONE, &given.subdivision,
     N_("Put the subdivision in the .vtu file, in place of the tessellation"), NULL},
    {"metres", 0, 0, G_OPTION_ARG_NONE, &given.metres,
     N_("Give the points of the .vtu file in metres, as the .vti file of a Stokes flow has them"),
     NULL},
    {"results", 0, 0, G_OPTION_ARG_NONE, &given.results,
     N_("Put the permeabilities in the .csv file, in place of the voids"), NULL},
    {"flow", 0, 0, G_OPTION_ARG_STRING, &given.flow,
     N_("The permeability test, or the flow under conditions (default: the test, unless conditions "
        "are given)"),
     "permeability|steady|time"},
    {"time", 0, 0, G_OPTION_ARG_STRING, &given.time,
     N_("The moment of a flow in time (default: its end)"), N_("TIME")},
    G_OPTION_ENTRY_NULL,
};

static bool choose_kind(KfExportKind *kind, GError **error)
{
    if (!given.output)
        return kf_wrong_call(error, _("A file to write is needed. Name it with -o."));
    if (kf_name_has_ending(given.output, ".vtu"))
        *kind = given.subdivision ? KF_EXPORT_SUBDIVISION : KF_EXPORT_TESSELLATION;
    else if (kf_name_has_ending(given.output, ".csv"))
        *kind = given.results ? KF_EXPORT_RESULTS : KF_EXPORT_VOIDS;
    else if (kf_name_has_ending(given.output, ".kiteflow"))
        *kind = KF_EXPORT_PROJECT;
    else if (kf_name_has_ending(given.output, ".tess"))
        *kind = KF_EXPORT_TESS;
    else
        return kf_wrong_call(error, _("The output must end in .vtu, .csv, .kiteflow or .tess."));

    if (given.subdivision && *kind != KF_EXPORT_SUBDIVISION)
        return kf_wrong_call(error, _("%s needs an output that ends in %s."), "--subdivision",
                             ".vtu");
    if (given.metres && !kf_name_has_ending(given.output, ".vtu"))
        return kf_wrong_call(error, _("%s needs an output that ends in %s."), "--metres", ".vtu");
    if (given.results && *kind != KF_EXPORT_RESULTS)
        return kf_wrong_call(error, _("%s needs an output that ends in %s."), "--results", ".csv");
    return true;
}

static bool choose_flow(KfExportKind kind, KfFlowKind *flow, double *time, GError **error)
{
    if (!kf_condition_options_choose_flow(given.flow, given.time != NULL, KF_FLOW_PERMEABILITY,
                                          flow, error))
        return false;
    if (*flow != KF_FLOW_PERMEABILITY && (kind == KF_EXPORT_VOIDS || kind == KF_EXPORT_TESS))
        return kf_wrong_call(error, _("Conditions need an output that holds a flow: a .vtu file, a "
                                      "project, or a .csv file with --results."));
    if (given.time && kind > KF_EXPORT_SUBDIVISION)
        return kf_wrong_call(error, _("%s needs an output that ends in %s."), "--time", ".vtu");
    return !given.time || kf_option_quantity("--time", given.time, KF_QUANTITY_TIME, time, error);
}

/* The project then opens on that flow. */
static bool store_conditions(KfSample *sample, const KfOptions *options, KfFlowKind flow,
                             GError **error)
{
    g_auto(KfConditions) conditions = {0};
    const bool are_given = kf_condition_options_are_given();
    if (are_given && !kf_sample_gather_conditions(sample, options->has_axis, &conditions, error))
        return false;
    if (!sample->sections)
        sample->sections = json_object_new();
    if (are_given)
        json_object_set_object_member(sample->sections, KF_CONDITIONS_SECTION,
                                      kf_conditions_to_json(&conditions, true));
    json_object_set_object_member(sample->sections, KF_DISPLAYED_FLOW_SECTION,
                                  kf_displayed_flow_section_new(flow));
    return true;
}

static bool save_rates(const KfFlowSeries *series, GFile *file, GError **error)
{
    if (!kf_flow_series_save_rates(series, file, error))
        return false;
    g_autofree char *name = kf_file_dup_name(file);
    g_print(_("Wrote %s\n"), name);
    return true;
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    KfExportKind kind = KF_EXPORT_TESSELLATION;
    KfFlowKind flow = KF_FLOW_PERMEABILITY;
    double time = INFINITY;
    if (!choose_kind(&kind, error) || !choose_flow(kind, &flow, &time, error))
        return false;
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    KfAxis axes[KF_N_AXES];
    const bool is_test = flow == KF_FLOW_PERMEABILITY;
    const bool needs_axis = options->has_axis || (is_test && kind == KF_EXPORT_RESULTS);
    if (!sample || (needs_axis && kf_sample_choose_axes(sample, options, axes, error) == 0))
        return false;
    if (is_test && kind <= KF_EXPORT_SUBDIVISION &&
        sample->mesh->axis_kind[sample->axis] == KF_AXIS_UNUSABLE)
        kf_console_warn(_("%s: No axis is usable, so the export has no flow."), sample->name);

    if (kind == KF_EXPORT_RESULTS)
        kf_warn_of_twin(sample, NULL, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(given.output);
    g_autoptr(KfFlowSeries) series = NULL;
    if (kind == KF_EXPORT_PROJECT) {
        if ((given.flow || !is_test) && !store_conditions(sample, options, flow, error))
            return false;
    } else if (!is_test) {
        series = kf_sample_solve_conditions(sample, options, flow, progress, error);
        if (!series)
            return false;
        kf_warn_of_cautions(series->cautions);
        if (kind == KF_EXPORT_RESULTS)
            return save_rates(series, file, error);
    }
    if (kind == KF_EXPORT_PROJECT)
        kf_sample_allow_update(sample);
    else if (kind != KF_EXPORT_TESS) /* the text of the file is as large as its mesh */
        g_clear_pointer(&sample->source, g_bytes_unref);
    const KfProject project = kf_sample_get_project(sample);
    const KfExport export = {
        .kind = kind,
        .name = sample->name,
        .project = &project,
        .subdivision = sample->subdivision,
        .one_axis = options->has_axis,
        .in_metres = given.metres,
        .flow = series ? kf_flow_series_get_frame(series, kf_flow_series_find_frame(series, time))
                             ->solution
                       : NULL};
    g_auto(GStrv) written = kf_export_save(&export, file, progress, error);
    for (char **name = written; name && *name; name++)
        g_print(_("Wrote %s\n"), *name);
    return written != NULL;
}

const KfCommand kf_export_command = {
    .name = "export",
    .summary = N_("Write VTK files, tables or a project"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS | KF_OPTIONS_CONDITIONS,
               .own_options = own_options},
    .run = run,
};
