/* kiteflow-cli calibrate: fits a saved twin to the flow on its scan, and keeps its edits. */
#include "base/error.h"
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/scan-options.h"
#include "cli/twin-report.h"
#include "io/file/inputs.h"
#include "io/file/lock.h"
#include "io/file/text.h"
#include "io/project/twin-calibration.h"

static struct {
    char *output;
    gboolean is_electrical;
} call;

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output,
     N_("Write another project, and leave this one as it is"), N_("FILE")},
    {"electrical", 0, 0, G_OPTION_ARG_NONE, &call.is_electrical,
     N_("Fit the electrical factors to conduction, instead of the flow factors"), NULL},
    G_OPTION_ENTRY_NULL,
};

static KfCalibration *calibrate(const KfSample *sample, const KfProgress *progress, GError **error)
{
    g_autoptr(KfScan) scan = kf_sample_dup_scan(sample, error);
    if (!scan)
        return NULL;
    const KfProject project = kf_sample_get_project(sample);
    const KfTwinStatus status = kf_twin_status_find(&project);
    const KfCalibrationRequest request = {
        .factor = call.is_electrical ? KF_PROPERTY_ELECTRICAL_FACTOR : KF_PROPERTY_FLOW_FACTOR,
        .known = status.stokes,
        .last_axis = KF_AXIS_Z};
    KfCalibration *calibration =
        kf_project_check_calibration(&project, error)
            ? kf_calibration_new(scan, sample->subdivision, &request, progress, error)
            : NULL;
    if (!calibration)
        kf_error_locate(error, sample->name, 0);
    return calibration;
}

/* The project is read again, since it may have been painted and saved meanwhile. If its file system
 * has no locks, it is saved without a lock. */
static KfProject *save(const KfSample *sample, const KfCalibration *calibration,
                       const KfProgress *progress, GError **error)
{
    g_autoptr(GFile) file =
        call.output ? g_file_new_for_path(call.output) : g_object_ref(sample->file);
    const bool is_in_place = g_file_equal(file, sample->file);
    G_GNUC_UNUSED g_autoptr(KfFileLock) lock =
        is_in_place ? kf_file_lock_new(file, progress->cancellable, NULL) : NULL;
    const KfProject loaded = kf_sample_get_project(sample);
    g_autoptr(KfProject) project =
        is_in_place ? kf_project_read(file, progress, error) : kf_project_copy(&loaded);
    if (!project)
        return NULL;
    if (!g_bytes_equal(project->source, sample->source) ||
        !kf_project_check_calibration(project, NULL)) {
        kf_fail_at(error, sample->name, 0,
                   _("The project was replaced while it was being calibrated."));
        return NULL;
    }
    kf_project_calibrate(project, calibration);
    if (is_in_place)
        kf_inputs_release(file);
    return kf_project_save(project, file, progress->cancellable, error) ? g_steal_pointer(&project)
                                                                        : NULL;
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (call.output && !kf_check_project_path(call.output, error))
        return false;
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    g_autoptr(KfCalibration) calibration = sample ? calibrate(sample, progress, error) : NULL;
    g_autoptr(KfProject) project = calibration ? save(sample, calibration, progress, error) : NULL;
    if (!project)
        return false;

    g_autoptr(JsonObject) report = json_object_new();
    const KfTwinStatus status = kf_twin_status_find(project);
    g_auto(GStrv) warnings = kf_project_dup_twin_warnings(project, NULL);
    kf_describe_twin_as_json(&status, report);
    kf_describe_calibration_as_json(calibration, report);
    kf_report_warnings(warnings, report);
    if (options->json) {
        kf_console_write_json(report);
    } else {
        kf_console_row(_("Twin"), "%s", kf_twin_status_summary(&status));
        kf_describe_calibration_as_text(calibration);
    }
    return true;
}

const KfCommand kf_calibrate_command = {
    .name = "calibrate",
    .summary = N_("Fit a saved twin to Stokes flow on its scan"),
    .syntax = {.operands = KF_ONE_FILE, .groups = KF_OPTIONS_JSON, .own_options = own_options},
    .run = run,
};
