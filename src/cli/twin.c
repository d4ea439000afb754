/* kiteflow-cli twin: a fabric from a scan. */
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/ensemble-report.h"
#include "cli/scan-options.h"
#include "io/file/text.h"
#include "io/project/twin-project.h"
#include "io/table/scan-features.h"

static struct {
    char *output, *features;
    double depth;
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
    {"features", 0, 0, G_OPTION_ARG_FILENAME, &call.features,
     N_("Write the volumes and extents of the voids and grains as CSV"), N_("FILE")},
    G_OPTION_ENTRY_NULL,
};

static bool check_call(const KfOptions *options, GError **error)
{
    if (!call.output && !call.features && !options->json)
        return kf_wrong_call(error, _("A file for the twin is needed: give it with -o."));
    g_autofree char *name = call.output ? g_filename_display_name(call.output) : NULL;
    return !name || g_regex_match_simple("^/dev/|\\.kiteflow$", name, G_REGEX_CASELESS, 0) ||
           kf_wrong_call(error, _("%s: the name of a project must end in .kiteflow."), name);
}

static bool save_project(const KfTwin *twin, const KfScan *scan, const KfProgress *progress,
                         GError **error)
{
    g_autoptr(KfProject) project = kf_project_new_for_twin(twin, scan);
    g_autoptr(GFile) file = g_file_new_for_path(call.output);
    return kf_project_save(project, file, progress->cancellable, error);
}

static bool save_features(const KfScan *scan, const KfProgress *progress, GError **error)
{
    g_autoptr(GBytes) table = kf_scan_features_format(scan, call.depth, progress, error);
    return table && kf_save_to_path(call.features, table, error);
}

static void report(const KfTwin *twin, const KfScan *scan, bool as_json)
{
    const int32_t n_cells = kf_mesh_count(twin->fabric->mesh, KF_POLYHEDRON);
    const KfPorosity porosity = kf_fabric_porosity(twin->fabric);
    g_autoptr(JsonObject) object = json_object_new();
    kf_describe_scan_as_json(scan, twin->open_porosity, object);
    json_object_set_double_member(object, "depth", call.depth);
    json_object_set_int_member(object, "grains", twin->n_grains);
    json_object_set_int_member(object, "cell_count", n_cells);
    json_object_set_int_member(object, "cracks", porosity.count[KF_CRACK]);
    json_object_set_double_member(object, "porosity", porosity.total);
    JsonArray *list = kf_json_add_array(object, "warnings");
    g_auto(GStrv) warnings = kf_twin_dup_warnings(twin);
    for (char **warning = warnings; *warning; warning++) {
        json_array_add_string_element(list, *warning);
        kf_console_warn("%s", *warning);
    }
    if (as_json) {
        kf_console_write_json(object);
        return;
    }
    kf_describe_scan_as_text(scan, twin->open_porosity);
    kf_console_row(_("Grains"), "%d", twin->n_grains);
    kf_console_row(_("Cells"), "%d", n_cells);
    kf_console_row(_("Cracks"), "%d", porosity.count[KF_CRACK]);
    g_print("\n%s\n", _("“kiteflow-cli solve” gives the twin’s permeability, and “kiteflow-cli "
                        "stokes” checks it on the voxels."));
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (!check_call(options, error))
        return false;
    g_autoptr(KfScan) scan = kf_scan_load(options->files[0], KF_SCAN_TO_SPLIT, progress, error);
    if (!scan)
        return false;
    const KfFlowSettings settings = kf_twin_settings(scan->voxel);
    g_autoptr(KfTwin) twin = kf_flow_settings_check(&settings, error)
                                 ? kf_twin_new(scan, call.depth, progress, error)
                                 : NULL;
    if (!twin) {
        g_autoptr(GFile) file = g_file_new_for_path(options->files[0]);
        g_autofree char *name = kf_file_dup_name(file);
        kf_error_locate(error, name, 0);
        return false;
    }
    if ((call.output && !save_project(twin, scan, progress, error)) ||
        (call.features && !save_features(scan, progress, error)))
        return false;
    report(twin, scan, options->json);
    return true;
}

const KfCommand kf_twin_command = {
    .name = "twin",
    .summary = N_("Make a fabric from a scan"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_JSON,
               .own_options = own_options,
               .more_options = kf_scan_options},
    .run = run,
};
