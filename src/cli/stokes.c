/* kiteflow-cli stokes: the permeability of a scan, from Stokes flow on its voxels. */
#include "cli/stokes.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/scan-options.h"
#include "io/file/inputs.h"
#include "io/file/text.h"
#include "io/json/stokes-json.h"
#include "io/project/project.h"
#include "io/scan/packed.h"
#include "io/scan/tiff-writer.h"
#include "io/vtk/vti.h"

#include <string.h>

static KfStokesCall call;

static gboolean set_refine(const char *option, const char *value, G_GNUC_UNUSED void *options,
                           GError **error)
{
    return (kf_integer_parse(value, value + strlen(value), &call.refine) && call.refine >= 1 &&
            call.refine <= KF_STOKES_MAX_REFINE) ||
           kf_wrong_call(error, _("%s takes a whole number from 1 to %d, not “%s”."), option,
                         KF_STOKES_MAX_REFINE, value);
}

static const GOptionEntry own_options[] = {
    {"fabric", 0, 0, G_OPTION_ARG_NONE, &call.of_fabric,
     N_("Check the voids of any sample, or a twin with its edits, against both models"), NULL},
    {"refine", 0, 0, G_OPTION_ARG_CALLBACK, set_refine, N_("Split each voxel into N × N × N"), "N"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output,
     N_("Write the flow as .vti, for ParaView; or the voxels of --fabric as .tif"), N_("FILE")},
    {"save", 0, 0, G_OPTION_ARG_NONE, &call.saves, N_("Keep the permeabilities in the project"),
     NULL},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
    int n_axes;
    KfStokesResult results[KF_N_AXES];
    KfStokesField *fields[KF_N_AXES];
} Answer;

static void answer_clear(Answer *answer)
{
    for (int i = 0; i < KF_N_AXES; i++)
        kf_stokes_field_unref(answer->fields[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)

/* Checks the output path first, so that minutes of work are not lost to a bad one. */
static bool check_output(GError **error)
{
    g_autofree char *name = g_filename_display_name(call.output);
    const bool is_tiff = kf_name_is_tiff(name);
    if (is_tiff && !call.of_fabric)
        return kf_wrong_call(error,
                             _("%s: only --fabric writes voxels. The flow needs a name that "
                               "ends in .vti."),
                             name);
    if (!is_tiff && !g_regex_match_simple("^/dev/|\\.vti$", name, G_REGEX_CASELESS, 0))
        return kf_wrong_call(error, _("%s: the name of a VTK image must end in .vti."), name);
    g_autofree char *folder = g_path_get_dirname(call.output);
    return g_file_test(folder, G_FILE_TEST_IS_DIR) ||
           kf_fail(error, KF_ERROR_VALUE, _("%s: its folder does not exist."), name);
}

/* NULL unless `file` is a twin of this very scan. */
static KfProject *read_twin(GFile *file, const KfScan *scan, GError **error)
{
    g_autoptr(KfProject) project = kf_project_read(file, NULL, NULL);
    GBytes *packed = project ? kf_attachments_get(project->attachments, KF_SCAN_ATTACHMENT) : NULL;
    g_autoptr(KfScan) kept = packed ? kf_scan_unpack(packed, project->settings.unit, NULL) : NULL;
    if (kept && memcmp(kept->size, scan->size, sizeof scan->size) == 0 &&
        memcmp(kept->bits, scan->bits, (size_t)kf_scan_n_words(scan) * sizeof *scan->bits) == 0)
        return g_steal_pointer(&project);
    kf_wrong_call(error, _("--save needs a twin’s project, and its scan as it is: not cropped, "
                           "binned or segmented anew."));
    return NULL;
}

KfFileLock *kf_stokes_lock_project(GFile *file, GCancellable *cancellable)
{
    g_autoptr(GError) cause = NULL;
    KfFileLock *lock = kf_file_lock_new(file, cancellable, &cause);
    if (!lock && !g_cancellable_is_cancelled(cancellable))
        kf_console_warn(
            _("%s If another process saves to it at the same time, a result may be lost."),
            cause->message);
    return lock;
}

bool kf_stokes_save_section(KfProject *project, GFile *file, const char *name, JsonObject *section,
                            GCancellable *cancellable, GError **error)
{
    json_object_set_object_member(project->sections, name, section);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return false;
    kf_inputs_release(file);
    const bool is_saved = kf_project_save(project, file, NULL, error);
    kf_inputs_add(file);
    return is_saved;
}

/* The project is read again, since it may have been painted and saved meanwhile. */
static bool save_result(GFile *file, const KfScan *scan, const KfStokesResult *result,
                        GCancellable *cancellable, GError **error)
{
    G_GNUC_UNUSED g_autoptr(KfFileLock) lock = kf_stokes_lock_project(file, cancellable);
    g_autoptr(KfProject) project = read_twin(file, scan, error);
    if (!project)
        return false;
    JsonObject *section = kf_json_get_object(project->sections, KF_STOKES_SECTION);
    return kf_stokes_save_section(project, file, KF_STOKES_SECTION,
                                  kf_stokes_section_with(section, scan->voxel, result), cancellable,
                                  error);
}

static void note_estimate(double permeability, void *watch)
{
    ((KfStokesWatch *)watch)->estimate = permeability;
}

static void show_progress(const char *stage, double fraction, void *data)
{
    const KfStokesWatch *watch = data;
    const bool has_estimate = watch->estimate > 0;
    g_autofree char *line = g_strdup_printf(
        "%s (%s)%s%s", stage, kf_axis_name(watch->request.axis), has_estimate ? ": " : "",
        has_estimate ? kf_darcy_readable(watch->estimate).text : "");
    watch->outer->report(line, fraction, watch->outer->data);
}

void kf_stokes_watch_init(KfStokesWatch *watch, KfAxis axis, int32_t refine,
                          const KfProgress *outer)
{
    *watch = (KfStokesWatch){
        .progress = {outer->cancellable, show_progress, watch},
        .request = {.axis = axis, .refine = refine, .estimate = note_estimate},
        .outer = outer,
    };
}

static bool solve_axis(GFile *file, const KfScan *scan, KfAxis axis, Answer *answer,
                       const KfProgress *progress, GError **error)
{
    KfStokesWatch watch;
    kf_stokes_watch_init(&watch, axis, call.refine, progress);
    KfStokesResult *result = &answer->results[answer->n_axes];
    KfStokesField **field = call.output ? &answer->fields[answer->n_axes] : NULL;
    if (!kf_stokes_solve(scan, &watch.request, result, field, &watch.progress, error)) {
        g_autofree char *name = kf_file_dup_name(file);
        kf_error_locate(error, name, 0);
        return false;
    }
    answer->n_axes++;
    return !call.saves || save_result(file, scan, result, progress->cancellable, error);
}

static void print_result(const KfStokesResult *result)
{
    g_print(_("\nFlow along %s\n"), kf_axis_name(result->axis));
    kf_describe_permeability(_("Permeability"), result->permeability);
    if (!result->percolates) {
        g_print("%s\n", _("No pores connect the two sides."));
        return;
    }
    kf_console_row(_("In narrow throats"), _("%s%% of the dissipation"),
                   kf_number_readable(100 * result->narrow_share, 3).text);
    kf_console_row(_("Iterations"), "%d", result->iterations);
}

static void report(const KfScan *scan, const Answer *answer, bool as_json)
{
    g_autoptr(JsonObject) object = json_object_new();
    kf_describe_scan_as_json(scan, answer->results[0].open_porosity, object);
    JsonArray *results = kf_json_add_array(object, "results");
    JsonArray *warnings = kf_describe_scan_warnings(scan, object);
    for (int i = 0; i < answer->n_axes; i++) {
        kf_stokes_result_to_json(&answer->results[i], kf_json_append_object(results));
        g_autofree char *warning = kf_stokes_dup_warning(&answer->results[i]);
        if (warning) {
            json_array_add_string_element(warnings, warning);
            kf_console_warn("%s", warning);
        }
    }
    if (as_json) {
        kf_console_write_json(object);
        return;
    }
    kf_describe_scan_as_text(scan, answer->results[0].open_porosity);
    if (call.refine > 1)
        kf_console_row(_("Each voxel split in"), "%d × %d × %d", call.refine, call.refine,
                       call.refine);
    for (int i = 0; i < answer->n_axes; i++)
        print_result(&answer->results[i]);
}

/* A scan has no use for these, and they must not be passed over in silence. */
static bool describes_fabric(const KfOptions *options)
{
    const KfFlowSettings none = {0};
    return options->voids || options->materials || options->has_model || options->has_method ||
           options->has_weights || !kf_flow_settings_equal(&options->settings, &none);
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (call.output && !check_output(error))
        return false;
    if (call.of_fabric)
        return kf_stokes_check_fabric(&call, options, progress, error);
    if (describes_fabric(options) || g_regex_match_simple("\\.tess(\\.gz)?$", options->files[0],
                                                          G_REGEX_CASELESS | G_REGEX_RAW, 0))
        return kf_wrong_call(error, _("To solve Stokes flow through the voids of a sample, and not "
                                      "through a scan, add --fabric."));
    g_autoptr(GFile) file = g_file_new_for_path(options->files[0]);
    g_autoptr(KfScan) scan = kf_scan_load(options->files[0], KF_SCAN_TO_SOLVE, progress, error);
    g_autoptr(KfProject) twin = scan && call.saves ? read_twin(file, scan, error) : NULL;
    if (!scan || (call.saves && !twin))
        return false;

    g_auto(Answer) answer = {0};
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if ((!options->has_axis || axis == options->axis) &&
            !solve_axis(file, scan, axis, &answer, progress, error))
            return false;
    g_autoptr(GFile) output = call.output ? g_file_new_for_path(call.output) : NULL;
    if (output &&
        !kf_vti_save_all(answer.fields, answer.n_axes, kf_vec3(0, 0, 0), output, progress, error))
        return false;
    report(scan, &answer, options->json);
    return true;
}

const KfCommand kf_stokes_command = {
    .name = "stokes",
    .summary = N_("Solve Stokes flow on the voxels of a scan, or of any fabric"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS | KF_OPTIONS_JSON,
               .own_options = own_options,
               .more_options = kf_scan_options},
    .run = run,
};
