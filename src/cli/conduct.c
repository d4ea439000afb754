/* kiteflow-cli conduct: the conduction of charge, heat or a solute, on a fabric or on voxels. */
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/conduction-options.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/scan-options.h"
#include "cli/twin-report.h"
#include "fabric/archie.h"
#include "flow/axes.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/json/conduction-json.h"
#include "io/project/twin-project.h"

static struct {
    char *output;
    gboolean on_voxels;
} call;

static const GOptionEntry own_options[] = {
    {"voxels", 0, 0, G_OPTION_ARG_NONE, &call.on_voxels,
     N_("Solve the scan that a twin keeps, instead of its fabric"), NULL},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output,
     N_("Write a fabric’s fields as a .vtu file, or its results as a .csv file"), N_("FILE")},
    G_OPTION_ENTRY_NULL,
};

/* Along one axis. Each figure is NAN where it is not defined. */
typedef struct {
    KfAxis axis;
    bool percolates;
    int32_t iterations;
    double conductivity, formation_factor;
    double factor_of_scan; /* the formation factor on a twin's voxels */
} Result;

typedef struct {
    KfConductivities given;
    double porosity;
    int count;
    Result along[KF_N_AXES];
} Answer;

static void print_figure(const char *label, double value, const char *definition)
{
    if (!isnan(value))
        kf_console_row(label, "%s (%s)", kf_number_readable(value, 4).text, definition);
}

static void print_result(const Answer *answer, const Result *result)
{
    const KfCarrierInfo *carrier = kf_carrier_info(answer->given.carrier);
    const double factor = result->formation_factor;
    g_print(_("\nConduction along %s\n"), kf_axis_name(result->axis));
    if (result->conductivity == 0) {
        g_print("%s\n", _("Nothing is conducted: no voids connect the two sides."));
        return;
    }
    kf_console_row(_("Conductivity"), "%s %s", kf_number_readable(result->conductivity, 4).text,
                   carrier->unit);
    print_figure(_("Formation factor"), factor, _("F, the fluid’s conductivity over the rock’s"));
    print_figure(_("On the scan"), result->factor_of_scan, _("F of the unedited voxels"));
    print_figure(_("Tortuosity factor"), kf_tortuosity(factor, answer->porosity),
                 _("F × porosity"));
    print_figure(_("Archie’s exponent"), kf_archie_exponent(factor, answer->porosity),
                 _("−ln F / ln porosity"));
}

static void print_answer(const Answer *answer)
{
    const KfCarrierInfo *carrier = kf_carrier_info(answer->given.carrier);
    kf_console_row(_("Conducted"), "%s", _(carrier->title));
    kf_console_row(_("Fluid phase"), "%s %s", kf_number_readable(answer->given.fluid, 4).text,
                   carrier->unit);
    kf_console_row(_("Solid phase"), "%s %s", kf_number_readable(answer->given.solid, 4).text,
                   carrier->unit);
    for (int i = 0; i < answer->count; i++)
        print_result(answer, &answer->along[i]);
}

static void fill_answer(const Answer *answer, JsonObject *report)
{
    kf_conductivities_to_json(&answer->given, report);
    json_object_set_string_member(report, "conductivity_unit",
                                  kf_carrier_info(answer->given.carrier)->unit);
    JsonArray *results = kf_json_add_array(report, "results");
    for (const Result *result = answer->along; result < answer->along + answer->count; result++) {
        const double factor = result->formation_factor;
        JsonObject *object = kf_json_append_object(results);
        json_object_set_string_member(object, "axis", kf_axis_name(result->axis));
        json_object_set_double_member(object, "conductivity", result->conductivity);
        json_object_set_double_member(object, "formation_factor", factor);
        json_object_set_double_member(object, "tortuosity",
                                      kf_tortuosity(factor, answer->porosity));
        json_object_set_double_member(object, "archie_exponent",
                                      kf_archie_exponent(factor, answer->porosity));
        json_object_set_boolean_member(object, "percolates", result->percolates);
        json_object_set_int_member(object, "iterations", result->iterations);
    }
}

static bool check_call_on_voxels(const KfOptions *options, const KfConductivities *given,
                                 GError **error)
{
    if (options->voids || options->materials || options->settings.unit > 0 || call.output)
        return kf_wrong_call(error, _("--voids, --materials, --unit and --output are for a fabric, "
                                      "and not for voxels."));
    return given->solid == 0 ||
           kf_wrong_call(error, _("On voxels the solid does not conduct. Give --solid 0, or make a "
                                  "twin with “kiteflow-cli twin” and solve that."));
}

static bool run_on_voxels(const KfOptions *options, const KfProgress *progress, GError **error)
{
    Answer answer = {0};
    if (!kf_conductivities_from_options(NULL, &answer.given, error) ||
        !check_call_on_voxels(options, &answer.given, error))
        return false;
    g_autoptr(KfScan) scan = kf_scan_load(options->files[0], KF_SCAN_TO_DESCRIBE, progress, error);
    if (!scan)
        return false;

    KfVoxelConduction found = {0};
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        if (options->has_axis && axis != options->axis)
            continue;
        if (!kf_voxel_conduction_solve(scan, &(KfVoxelConductionRequest){.axis = axis}, &found,
                                       NULL, progress, error)) {
            g_autofree char *name = g_filename_display_basename(options->files[0]);
            kf_error_locate(error, name, 0);
            return false;
        }
        answer.along[answer.count++] = (Result){axis,
                                                found.percolates,
                                                found.iterations,
                                                found.conductivity * answer.given.fluid,
                                                kf_formation_factor(found.conductivity),
                                                NAN};
    }
    answer.porosity = found.porosity;
    if (!options->json) {
        kf_describe_scan_as_text(scan, found.open_porosity);
        print_answer(&answer);
        return true;
    }
    g_autoptr(JsonObject) report = json_object_new();
    kf_describe_scan_as_json(scan, found.open_porosity, report);
    fill_answer(&answer, report);
    kf_console_write_json(report);
    return true;
}

static bool save_output(const KfSample *sample, const KfAxes *axes, bool one_axis,
                        const KfProgress *progress, GError **error)
{
    const KfProject project = kf_sample_get_project(sample);
    KfExport export = {.kind = kf_name_has_ending(call.output, ".csv") ? KF_EXPORT_RESULTS
                                                                       : KF_EXPORT_TESSELLATION,
                       .name = sample->name,
                       .project = &project,
                       .subdivision = sample->subdivision,
                       .one_axis = one_axis};
    for (int i = 0; i < axes->count; i++)
        export.known[axes->axis[i]] = axes->along[i];
    g_autoptr(GFile) file = g_file_new_for_path(call.output);
    g_auto(GStrv) written = kf_export_save(&export, file, progress, error);
    return written != NULL;
}

static void report_fabric(const KfSample *sample, const KfAxes *axes,
                          const KfVoxelConduction *on_scan, bool as_json)
{
    const KfProject project = kf_sample_get_project(sample);
    Answer answer = {sample->settings.conductivities,
                     kf_fabric_porosity(sample->fabric).total,
                     axes->count,
                     {{0}}};
    KfCautions cautions = (KfCautions)kf_project_lacks_electrical_factors(&project)
                          << KF_CAUTION_NO_ELECTRICAL_FACTORS;
    for (int i = 0; i < axes->count; i++) {
        const KfSolution *solution = axes->along[i];
        const double factor = kf_solution_formation_factor(solution);
        answer.along[i] = (Result){
            solution->axis,
            solution->percolates,
            solution->iterations,
            solution->conductivity,
            factor,
            isnan(factor) ? NAN : kf_formation_factor(on_scan[solution->axis].conductivity)};
        cautions |= kf_cautions_find(sample->fabric, solution);
    }

    g_autoptr(JsonObject) report = as_json ? json_object_new() : NULL;
    if (as_json)
        kf_describe_as_json(sample, report);
    else
        kf_describe_as_text(sample);
    kf_describe_model(KF_MODEL_CONSISTENT, cautions, report);
    g_auto(GStrv) of_twin = kf_twin_section_dup_warnings(sample->sections);
    kf_report_warnings(of_twin, report);
    if (as_json) {
        fill_answer(&answer, report);
        kf_console_write_json(report);
    } else {
        print_answer(&answer);
    }
}

static bool run_on_fabric(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (call.output && !kf_name_has_ending(call.output, ".vtu") &&
        !kf_name_has_ending(call.output, ".csv"))
        return kf_wrong_call(error, _("The output must end in .vtu or .csv."));
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    g_auto(KfAxes) axes = {0};
    axes.count = sample ? kf_sample_choose_axes(sample, options, axes.axis, error) : 0;
    KfVoxelConduction on_scan[KF_N_AXES] = {0};
    if (axes.count == 0 || !kf_sample_turn_to_conduction(sample, NULL, on_scan, progress, error))
        return false;
    if (!kf_axes_solve(&axes, sample->subdivision, sample->fabric, &sample->settings,
                       kf_count_solves_at_once(sample->subdivision), progress, error)) {
        kf_error_locate(error, sample->name, 0);
        return false;
    }
    if (call.output && !save_output(sample, &axes, options->has_axis, progress, error))
        return false;
    report_fabric(sample, &axes, on_scan, options->json);
    return true;
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    return call.on_voxels || kf_scan_is_meant(options->files[0])
               ? run_on_voxels(options, progress, error)
               : run_on_fabric(options, progress, error);
}

const KfCommand kf_conduct_command = {
    .name = "conduct",
    .summary = N_("Compute the conductivity, the formation factor and the tortuosity"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_JSON |
                         KF_OPTIONS_CONDUCTION,
               .own_options = own_options,
               .more_options = kf_scan_options},
    .run = run,
};
