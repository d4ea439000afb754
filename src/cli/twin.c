/* kiteflow-cli twin: a fabric from a scan. */
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/ensemble-report.h"
#include "cli/scan-options.h"
#include "cli/twin-report.h"
#include "io/file/text.h"
#include "io/project/scan-origin.h"
#include "io/project/twin-calibration.h"
#include "io/project/twin-project.h"
#include "io/table/scan-features.h"

static struct {
    char *output, *features;
    double depth;
    gboolean stays_plain;
} call = {.depth = KF_DEFAULT_DEPTH};

static gboolean set_depth(const char *option, const char *value, G_GNUC_UNUSED void *options,
                          GError **error)
{
    return (kf_number_parse_typed(value, &call.depth) && call.depth >= 0 &&
            call.depth <= KF_MAX_DEPTH) ||
           kf_wrong_call(error, _("%s takes a number of voxels from 0 to %g, not “%s”."), option,
                         KF_MAX_DEPTH, value);
}

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output,
     N_("Write the twin as a project, which keeps the scan"), N_("FILE")},
    {"depth", 0, 0, G_OPTION_ARG_CALLBACK, set_depth,
     N_("By how many voxels a grain’s radius must exceed its neck’s (default: 0.5)"), N_("NUMBER")},
    {"no-calibrate", 0, 0, G_OPTION_ARG_NONE, &call.stays_plain,
     N_("Do not fit the twin to Stokes flow: faster, but it may be several times off"), NULL},
    {"features", 0, 0, G_OPTION_ARG_FILENAME, &call.features,
     N_("Write the volumes and extents of the voids and grains as CSV"), N_("FILE")},
    G_OPTION_ENTRY_NULL,
};

static bool check_call(const KfOptions *options, GError **error)
{
    if (!call.output && !call.features && !options->json)
        return kf_wrong_call(error, _("A file for the twin is needed: give it with -o."));
    return !call.output || kf_check_project_path(call.output, error);
}

typedef struct {
    KfScan *scan;
    KfTwin *twin;
    KfProject *project;
    KfCalibration *calibration; /* or NULL */
    GError *obstacle;           /* why it could not be calibrated; or NULL */
} Work;

static void work_clear(Work *work)
{
    kf_scan_unref(work->scan);
    kf_twin_free(work->twin);
    g_clear_pointer(&work->project, kf_project_free);
    kf_calibration_free(work->calibration);
    g_clear_error(&work->obstacle);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, work_clear)

static bool make_twin(GFile *source, Work *work, const KfProgress *progress, GError **error)
{
    const KfFlowSettings settings = kf_twin_settings(work->scan->voxel);
    if (kf_flow_settings_check(&settings, error))
        work->twin = kf_twin_new(work->scan, call.depth, progress, error);
    if (!work->twin) {
        g_autofree char *name = kf_file_dup_name(source);
        kf_error_locate(error, name, 0);
        return false;
    }
    work->project = kf_project_new_for_twin(work->twin, work->scan);
    g_autoptr(KfProject) old =
        kf_file_is_project(source) ? kf_project_read(source, progress, NULL) : NULL;
    if (old)
        kf_project_inherit_stokes(work->project, old);
    return true;
}

/* Fails only when it is cancelled. After any other obstacle, such as a lack of memory, the plain
 * twin is still worth having. */
static bool calibrate(Work *work, const KfProgress *progress, GError **error)
{
    const KfTwinStatus status = kf_twin_status_find(work->project);
    const KfCalibrationRequest request = {
        .factor = KF_PROPERTY_FLOW_FACTOR, .known = status.stokes, .last_axis = KF_AXIS_Z};
    g_autoptr(KfSubdivision) subdivision = kf_subdivision_new(
        work->project->fabric->mesh, work->project->weights, progress, &work->obstacle);
    if (subdivision)
        work->calibration =
            kf_calibration_new(work->scan, subdivision, &request, progress, &work->obstacle);
    if (work->calibration)
        kf_project_calibrate(work->project, work->calibration);
    return !g_cancellable_set_error_if_cancelled(progress->cancellable, error);
}

static bool save_project(const KfProject *project, const KfProgress *progress, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(call.output);
    return kf_project_save(project, file, progress->cancellable, error);
}

static bool save_features(const KfScan *scan, const KfProgress *progress, GError **error)
{
    g_autoptr(GBytes) table = kf_scan_features_format(scan, call.depth, progress, error);
    return table && kf_save_to_path(call.features, table, error);
}

static bool save_features_alone(const KfScan *scan, const KfProgress *progress, GError **error)
{
    if (!save_features(scan, progress, error))
        return false;
    g_print(_("Wrote %s\n"), call.features);
    return true;
}

static void warn(const Work *work, JsonObject *report)
{
    if (work->obstacle) {
        g_autofree char *text =
            g_strdup_printf(_("The twin could not be calibrated. %s"), work->obstacle->message);
        kf_report_warnings((char *[]){text, NULL}, report);
    }
    g_auto(GStrv) warnings = kf_project_dup_twin_warnings(work->project, NULL);
    /* The warnings about the scan come from its reading too, and have been reported. */
    g_autofree char *scan_warnings = kf_sections_dup_scan_warning(work->project->sections);
    for (char **warning = warnings; *warning; warning++)
        if (g_strcmp0(*warning, scan_warnings) != 0)
            kf_report_warnings((char *[]){*warning, NULL}, report);
}

static void report(const Work *work, bool as_json)
{
    const KfTwin *twin = work->twin;
    const KfScan *scan = work->scan;
    const KfTwinStatus status = kf_twin_status_find(work->project);
    const int32_t n_cells = kf_mesh_count(twin->fabric->mesh, KF_POLYHEDRON);
    const KfPorosity porosity = kf_fabric_porosity(twin->fabric);
    g_autoptr(JsonObject) object = json_object_new();
    kf_describe_scan_as_json(scan, twin->open_porosity, object);
    json_object_set_double_member(object, "depth", call.depth);
    json_object_set_int_member(object, "grains", twin->n_grains);
    json_object_set_int_member(object, "cell_count", n_cells);
    json_object_set_int_member(object, "cracks", porosity.count[KF_CRACK]);
    json_object_set_double_member(object, "porosity", porosity.total);
    kf_describe_twin_as_json(&status, object);
    if (work->calibration)
        kf_describe_calibration_as_json(work->calibration, object);
    warn(work, object);
    if (as_json) {
        kf_console_write_json(object);
        return;
    }
    kf_describe_scan_as_text(scan, twin->open_porosity);
    kf_console_row(_("Grains"), "%d", twin->n_grains);
    kf_console_row(_("Cells"), "%d", n_cells);
    kf_console_row(_("Cracks"), "%d", porosity.count[KF_CRACK]);
    kf_console_row(_("Twin"), "%s", kf_twin_status_summary(&status));
    if (work->calibration)
        kf_describe_calibration_as_text(work->calibration);
    else
        kf_describe_stokes_results(&status);
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (!check_call(options, error))
        return false;
    g_autoptr(GFile) source = g_file_new_for_path(options->files[0]);
    g_auto(Work) work = {.scan =
                             kf_scan_load(options->files[0], KF_SCAN_TO_SPLIT, progress, error)};
    if (!work.scan)
        return false;
    if (!call.output && !options->json) /* only the features are wanted, and they need no twin */
        return save_features_alone(work.scan, progress, error);
    if (!make_twin(source, &work, progress, error) ||
        (!call.stays_plain && !calibrate(&work, progress, error)) ||
        (call.output && !save_project(work.project, progress, error)) ||
        (call.features && !save_features(work.scan, progress, error)))
        return false;
    report(&work, options->json);
    return true;
}

const KfCommand kf_twin_command = {
    .name = "twin",
    .summary = N_("Make a fabric from a scan, and calibrate it to Stokes flow"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_JSON,
               .own_options = own_options,
               .more_options = kf_scan_options},
    .run = run,
};
