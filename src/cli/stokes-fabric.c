/* kiteflow-cli stokes --fabric: Stokes flow through the voids of any sample, beside both models. */
#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/scan-options.h"
#include "cli/stokes.h"
#include "io/file/text.h"
#include "io/json/check-json.h"
#include "io/json/stokes-json.h"
#include "io/scan/packed.h"
#include "io/scan/tiff-writer.h"
#include "io/vtk/vti.h"

typedef struct {
    const KfStokesCall *call;
    KfSample *sample;
    KfScan *scan; /* of a twin; otherwise NULL */
    KfCheckSubject subject;
    KfFabricVoxels *voxels;
    int n_axes;
    KfAxis axes[KF_N_AXES];
    KfFabricCheck checks[KF_N_AXES];
    KfStokesField *fields[KF_N_AXES];
} Run;

static void run_clear(Run *run)
{
    g_clear_pointer(&run->sample, kf_sample_free);
    kf_scan_unref(run->scan);
    kf_fabric_voxels_free(run->voxels);
    for (int i = 0; i < KF_N_AXES; i++)
        kf_stokes_field_unref(run->fields[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

static bool writes_flow(const Run *run)
{
    return run->call->output && !kf_name_is_tiff(run->call->output);
}

static bool load(Run *run, const KfOptions *options, const KfProgress *progress, GError **error)
{
    double voxel = 0;
    if (!kf_scan_options_get_voxel_alone(&voxel)) {
        kf_wrong_call(error, _("Of the options for reading a scan, --fabric takes only --voxel."));
        return false;
    }
    KfSample *sample = run->sample = kf_sample_load(options->files[0], options, progress, error);
    run->n_axes = sample ? kf_sample_choose_axes(sample, options, run->axes, error) : 0;
    if (run->n_axes == 0)
        return false;
    if (kf_attachments_get(sample->attachments, KF_SCAN_ATTACHMENT)) {
        if (voxel > 0)
            return kf_wrong_call(error,
                                 _("A twin is checked on the voxels of its scan, so it takes "
                                   "no --voxel. Split them with --refine."));
        run->scan = kf_sample_dup_scan(sample, error);
        if (!run->scan)
            return false;
    }
    const KfStokesOutput output = writes_flow(run) ? KF_STOKES_WITH_FIELD : KF_STOKES_WITHOUT_FIELD;
    run->subject = (KfCheckSubject){
        sample->fabric, sample->subdivision, &sample->settings, run->scan, voxel, output};
    return true;
}

/* The project as it is saved now, provided that it holds the fabric which is being checked. */
static KfProject *read_unchanged(const Run *run, GError **error)
{
    const KfSample *sample = run->sample;
    g_autoptr(KfProject) project = kf_project_read(sample->file, NULL, NULL);
    if (project && project->sections &&
        kf_check_fingerprint(project->fabric, &project->settings) ==
            kf_check_fingerprint(sample->fabric, &sample->settings))
        return g_steal_pointer(&project);
    kf_wrong_call(error, _("--save needs a project, with the voids, the unit and the matrix that "
                           "are saved in it."));
    return NULL;
}

static bool save_check(const Run *run, const KfFabricCheck *check, const KfProgress *progress,
                       GError **error)
{
    GFile *file = run->sample->file;
    G_GNUC_UNUSED g_autoptr(KfFileLock) lock = kf_stokes_lock_project(file, progress->cancellable);
    g_autoptr(KfProject) project = read_unchanged(run, error);
    if (!project)
        return false;
    JsonObject *of_scan = kf_stokes_section_with_check(project->sections, check);
    if (of_scan)
        json_object_set_object_member(project->sections, KF_STOKES_SECTION, of_scan);
    JsonObject *checks = kf_json_get_object(project->sections, KF_CHECK_SECTION);
    return kf_stokes_save_section(project, file, KF_CHECK_SECTION,
                                  kf_check_section_with(checks, check), progress->cancellable,
                                  error);
}

static bool solve(Run *run, const KfProgress *progress, GError **error)
{
    for (int i = 0; i < run->n_axes; i++) {
        KfStokesWatch watch;
        kf_stokes_watch_init(&watch, run->axes[i], run->call->refine, progress);
        if (!kf_check_fabric(&run->subject, run->voxels, &watch.request, &run->checks[i],
                             writes_flow(run) ? &run->fields[i] : NULL, &watch.progress, error)) {
            kf_error_locate(error, run->sample->name, 0);
            return false;
        }
        if (run->call->saves && !save_check(run, &run->checks[i], progress, error))
            return false;
    }
    return true;
}

static void print_check(const KfFabricCheck *check)
{
    g_print(_("\nFlow along %s\n"), kf_axis_name(check->stokes.axis));
    kf_describe_permeability(_("Stokes flow"), check->stokes.permeability);
    for (int i = KF_N_MODELS - 1; i >= 0; i--) {
        const KfModel model = (KfModel)i;
        const double permeability = check->of_model[model], ratio = kf_check_ratio(check, model);
        if (isnan(permeability))
            kf_console_row(kf_model_title(model), "%s", _("Not solved"));
        else if (isnan(ratio))
            kf_describe_permeability(kf_model_title(model), permeability);
        else if (kf_check_agrees_by_fit(check, model))
            kf_console_row(kf_model_title(model), _("%s m² (%s), calibrated to Stokes flow"),
                           kf_number_readable(permeability, 4).text,
                           kf_darcy_readable(permeability).text);
        else
            kf_console_row(kf_model_title(model), _("%s m² (%s), %s times Stokes"),
                           kf_number_readable(permeability, 4).text,
                           kf_darcy_readable(permeability).text, kf_number_readable(ratio, 3).text);
    }
    if (!check->stokes.percolates)
        g_print("%s\n", _("No pore voxels connect the two sides."));
    else if (check->source == KF_VOXELS_DRAWN)
        kf_console_row(_("In narrow voids"), _("%s%% of the dissipation"),
                       kf_number_readable(100 * check->unresolved.narrow, 3).text);
    else
        kf_console_row(_("In narrow throats"), _("%s%% of the dissipation"),
                       kf_number_readable(100 * check->stokes.narrow_share, 3).text);
}

static void print_report(const Run *run)
{
    const KfFabricCheck *first = &run->checks[0];
    kf_describe_as_text(run->sample);
    kf_console_row(_("Voxels"), _("%d × %d × %d of %s"), first->size[0], first->size[1],
                   first->size[2], kf_length_readable(first->voxel).text);
    kf_console_row(_("Their source"), "%s", kf_voxel_source_title(first->source));
    kf_console_row(_("Their porosity"), "%s", kf_number_readable(first->porosity, 4).text);
    if (first->stokes.refine > 1)
        kf_console_row(_("Each voxel split in"), "%d × %d × %d", first->stokes.refine,
                       first->stokes.refine, first->stokes.refine);
    for (int i = 0; i < run->n_axes; i++)
        print_check(&run->checks[i]);
}

static void report(const Run *run, bool as_json)
{
    g_autoptr(JsonObject) object = json_object_new();
    kf_describe_as_json(run->sample, object);
    JsonObject *scan =
        kf_describe_scan_as_json(run->voxels->scan, run->checks[0].stokes.open_porosity, object);
    json_object_set_string_member(scan, "source", kf_voxel_source_name(run->voxels->source));
    JsonArray *results = kf_json_add_array(object, "results");
    JsonArray *warnings = kf_describe_scan_warnings(run->voxels->scan, object);
    g_autoptr(GHashTable) said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < run->n_axes; i++) {
        kf_check_to_json(&run->checks[i], kf_json_append_object(results));
        g_auto(GStrv) sentences = kf_check_dup_warnings(&run->checks[i]);
        for (char **sentence = sentences; *sentence; sentence++)
            if (g_hash_table_add(said, g_strdup(*sentence))) {
                json_array_add_string_element(warnings, *sentence);
                kf_console_warn("%s", *sentence);
            }
    }
    if (as_json)
        kf_console_write_json(object);
    else
        print_report(run);
}

bool kf_stokes_check_fabric(const KfStokesCall *call, const KfOptions *options,
                            const KfProgress *progress, GError **error)
{
    g_auto(Run) run = {.call = call};
    if (!load(&run, options, progress, error))
        return false;
    g_autoptr(KfProject) project = call->saves ? read_unchanged(&run, error) : NULL;
    if (call->saves && !project)
        return false;
    run.voxels = kf_check_make_voxels(&run.subject, run.sample->axis, progress, error);
    if (!run.voxels) {
        kf_error_locate(error, run.sample->name, 0);
        return false;
    }
    g_autoptr(GFile) output = call->output ? g_file_new_for_path(call->output) : NULL;
    if (output && !writes_flow(&run) && !kf_tiff_save(run.voxels->scan, output, progress, error))
        return false;
    const KfVec3 corner =
        kf_fabric_voxels_corner(run.voxels, run.sample->mesh, run.sample->settings.unit);
    if (!solve(&run, progress, error) ||
        (writes_flow(&run) &&
         !kf_vti_save_all(run.fields, run.n_axes, corner, output, progress, error)))
        return false;
    report(&run, options->json);
    return true;
}
