/* kiteflow-cli realise: voids drawn from statistics. */
#include "base/i18n.h"
#include "canvas/size-plots.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/ensemble-report.h"
#include "cli/statistics-options.h"
#include "generate/generate.h"
#include "io/json/statistics.h"
#include "io/table/voids.h"
#include "io/tess/tess-writer.h"

static struct {
    char *output, *size_plot, *aperture_plot;
    int64_t number;
    gboolean keep, new_cells;
} call = {.number = 1};

static gboolean set_number(const char *option, const char *value, G_GNUC_UNUSED void *options,
                           GError **error)
{
    return kf_option_whole(option, value, 1, KF_MAX_REALISATIONS, &call.number, error);
}

static const GOptionEntry own_options[] = {
    KF_STATISTICS_OPTIONS,
    {"realisation", 0, 0, G_OPTION_ARG_CALLBACK, set_number,
     N_("Which realisation of the seed to draw (default: 1)"), "N"},
    {"keep", 0, 0, G_OPTION_ARG_NONE, &call.keep,
     N_("Lay new voids around a project’s own, as --voids does for a file’s"), NULL},
    {"new-cells", 0, 0, G_OPTION_ARG_NONE, &call.new_cells,
     N_("Generate cells like those of the scan, in place of the file’s"), NULL},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output,
     N_("Write the voids as CSV, or a project where the name ends in .kiteflow"), N_("FILE")},
    {"plot", 0, 0, G_OPTION_ARG_FILENAME, &call.size_plot,
     N_("Plot the sizes over their target, as SVG, PDF or PNG"), N_("FILE")},
    {"plot-apertures", 0, 0, G_OPTION_ARG_FILENAME, &call.aperture_plot,
     N_("Plot the apertures of the cracks"), N_("FILE")},
    G_OPTION_ENTRY_NULL,
};

static void record_statistics(const KfStatistics *statistics, uint64_t seed, KfSample *sample)
{
    JsonObject *section = kf_statistics_to_json(statistics);
    json_object_set_int_member(section, "seed", (gint64)seed);
    if (!sample->sections)
        sample->sections = json_object_new();
    json_object_set_object_member(sample->sections, "statistics", section);
}

static bool output_is_project(void)
{
    g_autofree char *lower = g_ascii_strdown(call.output, -1);
    return g_str_has_suffix(lower, ".kiteflow");
}

/* Of the project, only the settings stay: all else belongs to its old cells. */
static bool replace_cells(const KfApertures *apertures, KfDraw draw, const KfProgress *progress,
                          KfSample *sample, GError **error)
{
    KfMeshRecipe recipe = kf_mesh_recipe_like(apertures, sample->settings.unit, 0);
    recipe.seed = kf_draw_mesh_seed(draw);
    KfMesh *mesh = kf_mesh_generate(&recipe, progress, error);
    if (!mesh)
        return false;
    kf_mesh_unref(sample->mesh);
    sample->mesh = mesh;
    kf_fabric_free(sample->fabric);
    sample->fabric = kf_fabric_new(mesh);
    g_bytes_unref(sample->source);
    sample->source = kf_tess_format(mesh, NULL, NULL);
    g_clear_pointer(&sample->view, json_object_unref);
    g_clear_pointer(&sample->sections, json_object_unref);
    g_clear_pointer(&sample->attachments, kf_attachments_unref);
    g_autoptr(KfSubdivision) old = sample->subdivision;
    sample->subdivision = kf_subdivision_new(mesh, old->weights, progress, error);
    return sample->subdivision != NULL;
}

static bool save_voids(const KfSample *sample, GError **error)
{
    if (output_is_project()) {
        g_autoptr(GFile) file = g_file_new_for_path(call.output);
        const KfProject project = kf_sample_get_project(sample);
        if (!call.new_cells)
            kf_sample_allow_update(sample);
        return kf_project_save(&project, file, NULL, error);
    }
    g_autoptr(GBytes) voids = kf_voids_format(sample->fabric);
    return kf_save_to_path(call.output, voids, error);
}

static bool save(const KfSample *sample, const KfStatistics *statistics, GError **error)
{
    const double unit = sample->settings.unit;
    g_autoptr(KfPlot) sizes = kf_plot_void_sizes(sample->fabric, statistics, unit);
    g_autoptr(KfPlot) apertures = kf_plot_apertures(sample->fabric, unit);
    return (!call.output || save_voids(sample, error)) &&
           kf_save_plot(call.size_plot, sizes, error) &&
           kf_save_plot(call.aperture_plot, apertures, error);
}

static void report(const KfSample *sample, const KfRunLabel *label, const KfRealisation *result,
                   bool as_json)
{
    g_autoptr(JsonObject) object = json_object_new();
    kf_report_label_as_json(label, object);
    json_object_set_int_member(object, "realisation", call.number);
    kf_describe_as_json(sample, object);
    json_object_set_double_member(object, "target_porosity", result->target);
    json_object_set_double_member(object, "wide_crack_share", result->wide_crack_share);
    JsonArray *warnings = kf_json_add_array(object, "warnings");
    for (int warning = 0; warning < KF_N_REALISATION_WARNINGS; warning++) {
        if (result->has_warning[warning]) {
            g_autofree char *text = kf_realisation_explain(result, warning);
            json_array_add_string_element(warnings, text);
            kf_console_warn("%s", text);
        }
    }
    if (as_json) {
        kf_console_write_json(object);
        return;
    }
    kf_report_label_as_text(label);
    kf_console_row(_("Realisation"), "%d", (int)call.number);
    kf_describe_as_text(sample);
    kf_console_row(_("Wide cracks"), "%s %%",
                   kf_number_readable(100 * result->wide_crack_share, 3).text);
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (!call.output && !call.size_plot && !call.aperture_plot && !options->json)
        return kf_wrong_call(error, _("A file for the voids is needed: give it with -o."));
    if (call.new_cells && (call.keep || options->voids || (call.output && !output_is_project())))
        return kf_wrong_call(error, _("--new-cells keeps no voids, and writes only a project, "
                                      "whose name ends in .kiteflow."));
    if (call.new_cells && options->materials)
        return kf_wrong_call(error, _("--materials needs the cells of a file, and not new ones."));
    if (!kf_check_plot_path(call.size_plot, error) ||
        !kf_check_plot_path(call.aperture_plot, error))
        return false;
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    uint64_t seed = 0;
    g_autoptr(KfStatistics) statistics =
        sample ? kf_statistics_from_options(sample, &seed, error) : NULL;
    const KfDraw draw = {seed, (int32_t)call.number};
    if (!statistics ||
        (call.new_cells && (!kf_statistics_check_cells(statistics, error) ||
                            !replace_cells(statistics->apertures, draw, progress, sample, error))))
        return false;

    g_autoptr(KfFabric) kept = call.keep || options->voids
                                   ? kf_fabric_copy(sample->fabric)
                                   : kf_fabric_copy_materials(sample->fabric);
    g_autoptr(KfRealisation) result = kf_realise(kept, statistics, sample->settings.unit, draw);
    kf_fabric_free(sample->fabric);
    sample->fabric = kf_fabric_copy(result->fabric);
    record_statistics(statistics, seed, sample);
    if (!save(sample, statistics, error))
        return false;
    const KfRunLabel label = kf_run_label_of(statistics, seed);
    report(sample, &label, result, options->json);
    return true;
}

const KfCommand kf_realise_command = {
    .name = "realise",
    .summary = N_("Fill a sample with voids drawn from statistics"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_JSON | KF_OPTIONS_PLOT,
               .own_options = own_options},
    .run = run,
};
