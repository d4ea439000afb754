/* kiteflow-cli ensemble: the permeability of many realisations. */
#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/ensemble-report.h"
#include "cli/runs-plot.h"
#include "cli/sample.h"
#include "cli/statistics-options.h"
#include "ensemble/batch.h"
#include "generate/generate.h"
#include "io/file/inputs.h"
#include "io/file/save.h"
#include "io/file/text.h"
#include "io/project/twin-project.h"
#include "io/table/runs.h"
#include "mesh/limits.h"

#include <string.h>

static struct {
    char *output, *sweep, *size, *spread;
    int64_t first, count, jobs, cells;
    gboolean new_cells, overwrite, betti, structure;
} call = {.first = 1};

static gboolean set_whole(const char *option, const char *value, G_GNUC_UNUSED void *options,
                          GError **error)
{
    if (g_str_equal(option, "--cells"))
        return kf_option_whole(option, value, 1, KF_MAX_CELLS, &call.cells, error);
    if (g_str_equal(option, "--jobs") || g_str_equal(option, "-j"))
        return kf_option_whole(option, value, 1, KF_MAX_THREADS, &call.jobs, error);
    return kf_option_whole(option, value, 1, KF_MAX_REALISATIONS,
                           g_str_equal(option, "--first") ? &call.first : &call.count, error);
}

static const GOptionEntry own_options[] = {
    {"count", 0, 0, G_OPTION_ARG_CALLBACK, set_whole, N_("How many realisations to solve"), "N"},
    {"first", 0, 0, G_OPTION_ARG_CALLBACK, set_whole,
     N_("The number of the first realisation (default: 1)"), "K"},
    {"jobs", 'j', 0, G_OPTION_ARG_CALLBACK, set_whole,
     N_("How many threads to use (default: one for each core)"), "N"},
    {"sweep", 0, 0, G_OPTION_ARG_STRING, &call.sweep,
     N_("Solve each realisation at several porosities, such as 0.02:0.2:10"), N_("FROM:TO:STEPS")},
    {"betti", 0, 0, G_OPTION_ARG_NONE, &call.betti,
     N_("Count the Betti numbers of each realisation’s voids"), NULL},
    {"structure", 0, 0, G_OPTION_ARG_NONE, &call.structure,
     N_("Find those, the specific surface, the formation factor and the tortuosity"), NULL},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output,
     N_("Write the runs as CSV while they finish, and resume from that file"), N_("FILE")},
    {"overwrite", 0, 0, G_OPTION_ARG_NONE, &call.overwrite,
     N_("Replace that file instead of resuming from it"), NULL},
    KF_STATISTICS_OPTIONS,
    {"new-cells", 0, 0, G_OPTION_ARG_NONE, &call.new_cells,
     N_("Generate cells like those of the scan for each realisation"), NULL},
    {"cells", 0, 0, G_OPTION_ARG_CALLBACK, set_whole,
     N_("In place of files, generate a tessellation of so many cells for each realisation"), "N"},
    {"size", 0, 0, G_OPTION_ARG_STRING, &call.size, N_("The side of its cube, in units of --unit"),
     N_("NUMBER")},
    {"diameter-spread", 0, 0, G_OPTION_ARG_STRING, &call.spread,
     N_("Of its cells: their standard deviation over their mean (default: 0.3)"), N_("NUMBER")},
    KF_STATISTICS_OPTION("grains", N_("Sizes of its grains, in place of that spread"), N_("SIZES")),
    G_OPTION_ENTRY_NULL,
};

static bool check_call(const KfOptions *options, GError **error)
{
    const bool describes_cells =
        call.size || call.spread || kf_statistics_option_is_given("grains");
    call.new_cells |= !options->files && !describes_cells && kf_statistics_option_is_given("rock");
    if (call.new_cells && (describes_cells || (options->files && options->files[1])))
        return kf_wrong_call(
            error,
            _("--new-cells takes one file at most, and no option for the cells but --cells."));
    if (!call.new_cells && !options->files && (!call.cells || !call.size))
        return kf_wrong_call(error, _("A file is needed, or else --cells and --size."));
    if (!call.new_cells && options->files && (call.cells || describes_cells))
        return kf_wrong_call(error, _("Give either files or the options that generate "
                                      "tessellations, not both."));
    if (call.count == 0)
        return kf_wrong_call(error, _("The number of realisations is needed: give --count."));
    if (call.first + call.count - 1 > KF_MAX_REALISATIONS)
        return kf_wrong_call(error, _("Realisations are numbered up to %d."), KF_MAX_REALISATIONS);
    return true;
}

static bool read_sweep(KfEnsemble *ensemble, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(call.sweep, ":", -1);
    double from = 0;
    double to = 0;
    int32_t steps = 0;
    g_autoptr(GError) cause = NULL;
    if (g_strv_length(parts) != 3 || !kf_number_parse_typed(parts[0], &from) ||
        !kf_number_parse_typed(parts[1], &to) ||
        !kf_integer_parse(parts[2], strchr(parts[2], '\0'), &steps))
        return kf_wrong_call(error, _("--sweep takes two porosities and a number of steps, such as "
                                      "0.02:0.2:10."));
    return kf_ensemble_set_sweep(ensemble, from, to, steps, &cause) ||
           kf_wrong_call(error, "--sweep: %s", cause->message);
}

static KfEnsemble *begin_ensemble(const KfSample *sample, const KfOptions *options, GError **error)
{
    uint64_t seed = 0;
    g_autoptr(KfStatistics) statistics = kf_statistics_from_options(sample, &seed, error);
    if (!statistics)
        return NULL;
    g_autoptr(KfEnsemble) ensemble = kf_ensemble_new(statistics, seed);
    if (options->has_axis)
        ensemble->axes = 1U << options->axis;
    return !call.sweep || read_sweep(ensemble, error) ? g_steal_pointer(&ensemble) : NULL;
}

static KfEnsemble *ensemble_on_files(const KfOptions *options, const KfProgress *progress,
                                     GError **error)
{
    g_autoptr(KfEnsemble) ensemble = NULL;
    for (char **path = options->files; *path; path++) {
        g_autoptr(KfSample) sample = kf_sample_load(*path, options, progress, error);
        KfAxis axes[KF_N_AXES];
        if (!sample || kf_sample_choose_axes(sample, options, axes, error) == 0)
            return NULL;
        ensemble = ensemble ? ensemble : begin_ensemble(sample, options, error);
        if (!ensemble)
            return NULL;
        if (!kf_ensemble_add_specimen(ensemble, sample->subdivision, &sample->settings, error)) {
            g_prefix_error(error, "%s: ", sample->name);
            return NULL;
        }
        kf_ensemble_set_materials(ensemble, sample->fabric);
    }
    return g_steal_pointer(&ensemble);
}

/* The settings that a file of the recipe's size would get. */
static bool choose_settings(KfMeshRecipe recipe, const KfOptions *options, KfFlowSettings *settings,
                            GError **error)
{
    recipe.kind = KF_CELLS_GRID;
    recipe.n_cells = 1;
    g_autoptr(KfMesh) box = kf_mesh_generate(&recipe, NULL, error);
    if (!box)
        return false;
    *settings = kf_flow_settings_default(box);
    if (options->settings.unit == 0)
        kf_console_warn(_("One unit of --size is assumed to be %s. Set it with --unit."),
                        kf_length_readable(settings->unit).text);
    return kf_options_override(options, settings, error);
}

static KfEnsemble *ensemble_on_recipe(const KfOptions *options, GError **error)
{
    double size = 0;
    g_autoptr(KfDistribution) grains = NULL;
    if (!kf_option_positive("--size", call.size, &size, error) ||
        !kf_sizes_from_option("grains", &grains, error))
        return NULL;
    KfMeshRecipe recipe = kf_mesh_recipe_default((int32_t)call.cells, size);
    if (call.spread && !kf_option_fraction("--diameter-spread", call.spread, INFINITY,
                                           &recipe.diameter_spread, error))
        return NULL;
    g_autoptr(KfEnsemble) ensemble = begin_ensemble(NULL, options, error);
    if (!ensemble)
        return NULL;
    KfFlowSettings settings;
    g_autoptr(GError) cause = NULL;
    if (kf_mesh_recipe_check(&recipe, &cause) &&
        choose_settings(recipe, options, &settings, &cause)) {
        recipe.grains = grains;
        if (kf_ensemble_set_recipe(ensemble, &recipe, &settings, options->weights, &cause))
            return g_steal_pointer(&ensemble);
    }
    kf_wrong_call(error, "%s", cause->message);
    return NULL;
}

/* With no file, it has the settings that the rock's twin had. */
static KfEnsemble *ensemble_on_new_cells(const KfOptions *options, const KfProgress *progress,
                                         GError **error)
{
    g_autoptr(KfSample) sample =
        options->files ? kf_sample_load(options->files[0], options, progress, error) : NULL;
    g_autoptr(KfEnsemble) ensemble =
        sample || !options->files ? begin_ensemble(sample, options, error) : NULL;
    if (!ensemble || !kf_statistics_check_cells(ensemble->statistics, error))
        return NULL;
    if (sample && kf_fabric_has(sample->fabric, KF_PROPERTY_PERMEABILITY))
        kf_console_warn("%s", _("New cells do not keep the grains’ own permeabilities."));
    const KfApertures *apertures = ensemble->statistics->apertures;
    KfFlowSettings settings = sample ? sample->settings : kf_twin_settings(apertures->unit);
    if (!kf_options_override(options, &settings, error))
        return NULL;
    const KfMeshRecipe recipe = kf_mesh_recipe_like(apertures, settings.unit, (int32_t)call.cells);
    const KfWeights weights = sample ? sample->subdivision->weights : options->weights;
    return kf_ensemble_set_recipe(ensemble, &recipe, &settings, weights, error)
               ? g_steal_pointer(&ensemble)
               : NULL;
}

static KfEnsemble *make_ensemble(const KfOptions *options, const KfProgress *progress,
                                 GError **error)
{
    if (options->materials && (call.new_cells || !options->files)) {
        kf_wrong_call(error, _("--materials needs the cells of a file, and not new ones."));
        return NULL;
    }
    if (call.new_cells)
        return ensemble_on_new_cells(options, progress, error);
    return options->files ? ensemble_on_files(options, progress, error)
                          : ensemble_on_recipe(options, error);
}

static bool resume(KfRuns *runs, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(call.output);
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, &cause);
    if (!bytes || !kf_runs_parse(bytes, name, runs, NULL, &cause))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("%s Choose another file, or replace this one with --overwrite."),
                       cause->message);
    kf_inputs_release(file);
    const guint count = runs->list->len;
    if (count > 0)
        kf_console_warn(ngettext("%s: Resuming after the %u run that it holds.",
                                 "%s: Resuming after the %u runs that it holds.", count),
                        name, count);
    return true;
}

static void warn(const char *text, G_GNUC_UNUSED void *data)
{
    kf_console_warn("%s", text);
}

/* The file is replaced whole, so a kill leaves it valid. Saves are spaced so that they take at most
 * a fiftieth of the time. */
static bool save_when_due(const KfRuns *runs, G_GNUC_UNUSED const KfEnsembleRun *run, void *data,
                          GError **error)
{
    const gint64 interval_per_save_time = 50;
    gint64 *due = data;
    const gint64 started = g_get_monotonic_time();
    if (started < *due)
        return true;
    const bool saved = kf_save_runs(call.output, runs, error);
    *due = started + interval_per_save_time * (g_get_monotonic_time() - started);
    return saved;
}

/* A device or a pipe is written once, at the end. */
static bool solve(const KfEnsemble *ensemble, const KfProgress *progress, KfRuns *runs,
                  GError **error)
{
    const bool exists = call.output && g_file_test(call.output, G_FILE_TEST_EXISTS);
    g_autoptr(GFile) file = call.output ? g_file_new_for_path(call.output) : NULL;
    const bool is_file = file && !kf_file_is_stream(file);
    if (is_file && ((exists && !call.overwrite && !resume(runs, error)) ||
                    !kf_save_runs(call.output, runs, error)))
        return false;
    gint64 due = 0;
    const KfBatch batch = {(int32_t)call.first,
                           (int32_t)call.count,
                           (int32_t)call.jobs,
                           warn,
                           is_file ? save_when_due : NULL,
                           &due};
    g_autoptr(GError) failure = NULL;
    kf_batch_solve(&batch, ensemble, progress, runs, &failure);
    if (!kf_save_runs(call.output, runs, error))
        return false;
    if (!failure)
        return true;
    if (is_file)
        kf_console_warn("%s", _("The finished runs are saved. The same command resumes the rest."));
    g_propagate_error(error, g_steal_pointer(&failure));
    return false;
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    g_autoptr(KfEnsembleSet) others =
        check_call(options, error) ? kf_runs_plot_read_others(error) : NULL;
    if (!others)
        return false;
    g_autoptr(KfEnsemble) ensemble = make_ensemble(options, progress, error);
    if (!ensemble)
        return false;
    ensemble->detail = MAX(call.betti ? KF_DETAIL_BETTI : KF_DETAIL_NONE, kf_runs_plot_detail());
    if (call.structure)
        ensemble->detail = KF_DETAIL_STRUCTURE;
    const KfRunLabel label = kf_ensemble_label(ensemble);
    g_autoptr(KfRuns) saved = kf_runs_new(&label);
    if (!solve(ensemble, progress, saved, error))
        return false;

    g_autoptr(KfRuns) runs = kf_runs_copy_range(saved, (int32_t)call.first, (int32_t)call.count);
    g_autoptr(JsonObject) report = json_object_new();
    if (options->json) {
        kf_report_runs_as_json(runs, report);
        kf_console_write_json(report);
    } else {
        kf_report_runs_as_text(runs);
    }
    return kf_runs_plot_save(runs, others, error);
}

const KfCommand kf_ensemble_command = {
    .name = "ensemble",
    .summary = N_("Compute the permeability of many realisations"),
    .syntax = {.operands = KF_ANY_FILES,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW | KF_OPTIONS_WEIGHTS |
                         KF_OPTIONS_JSON | KF_OPTIONS_PLOT | KF_OPTIONS_MATERIALS,
               .own_options = own_options,
               .more_options = kf_runs_plot_options},
    .run = run,
};
