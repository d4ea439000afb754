/* kiteflow-cli solve: steady flow and permeability. */
#include "base/i18n.h"
#include "base/number.h"
#include "base/units.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/twin-report.h"
#include "flow/axes.h"
#include "flow/reynolds.h"
#include "flow/tensor.h"
#include "io/project/realised-cautions.h"

enum {
    TENSOR_COLUMN_WIDTH = 18
};

typedef struct {
    KfAxes axes;
    KfCautions cautions;
    KfTwinStatus twin;
    double seconds;
} Answer;

static void answer_clear(Answer *answer)
{
    kf_axes_clear(&answer->axes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)

static void print_solver(const KfSolution *solution)
{
    const char *name = kf_solver_method_name(solution->method);
    if (solution->method == KF_SOLVER_PCG)
        kf_console_row(_("Solver"),
                       ngettext("%s, %d iteration", "%s, %d iterations", solution->iterations),
                       name, solution->iterations);
    else
        kf_console_row(_("Solver"), "%s", name);
}

static void print_solution(const KfSolution *solution, const KfTwinStatus *twin)
{
    g_print(_("\nFlow along %s\n"), kf_axis_name(solution->axis));
    kf_describe_permeability(_("Permeability"), solution->permeability);
    kf_compare_with_stokes_as_text(twin, solution->axis, solution->permeability);
    kf_console_row(_("Inflow"), "%s m³/s", kf_number_readable(solution->inflow, 4).text);
    kf_console_row(_("Outflow"), "%s m³/s", kf_number_readable(solution->outflow, 4).text);
    print_solver(solution);
    g_print("%s\n", solution->percolates
                        ? _("The voids percolate.")
                        : _("The voids do not percolate, so the matrix sets this permeability."));
}

static bool has_tensor(const KfMesh *mesh, const Answer *answer)
{
    return kf_tensor_is_defined(mesh) && answer->axes.count == kf_axis_count(mesh);
}

/* `unit` is in m². */
static void print_tensor(const char *title, const Answer *answer, double unit)
{
    const KfTensor tensor = kf_tensor_from_solutions(answer->axes.along);
    g_print("\n%s\n", title);
    for (int i = 0; i < answer->axes.count; i++) {
        g_print("%s", kf_axis_name(answer->axes.along[i]->axis));
        for (int j = 0; j < answer->axes.count; j++) {
            const KfText term = kf_number_readable(tensor.at[i][j] / unit, 4);
            const int padding = TENSOR_COLUMN_WIDTH - (int)g_utf8_strlen(term.text, -1);
            g_print("%*s%s", padding, "", term.text);
        }
        g_print("\n");
    }
}

static void print_unusable_axes(const KfMesh *mesh)
{
    for (int axis = 0; axis < kf_axis_count(mesh); axis++) {
        g_autoptr(GError) reason = NULL;
        if (!kf_mesh_check_axis(mesh, axis, &reason))
            g_print("\n%s\n", reason->message);
    }
}

/* `report` may be NULL. */
static void warn_of_twin(const KfSample *sample, const Answer *answer, JsonObject *report)
{
    double permeabilities[KF_N_AXES] = {NAN, NAN, NAN};
    for (int i = 0; i < answer->axes.count; i++)
        permeabilities[answer->axes.axis[i]] = answer->axes.along[i]->permeability;
    kf_warn_of_twin(sample, permeabilities, report);
}

static void print_text(const KfSample *sample, const Answer *answer, const KfOptions *options)
{
    const KfFlowSettings *settings = &sample->settings;
    warn_of_twin(sample, answer, NULL);
    kf_describe_as_text(sample);
    kf_describe_permeability(_("Matrix permeability"), settings->matrix_permeability);
    kf_console_row(_("Viscosity"), "%s Pa·s", kf_number_readable(settings->viscosity, 4).text);
    kf_console_row(_("Pressure drop"), "%s Pa",
                   kf_number_readable(settings->pressure_drop, 4).text);
    kf_describe_model(settings->model, answer->cautions, NULL);
    if (settings->model == KF_MODEL_PAPER)
        kf_console_row(_("Weights"), "%s", kf_weights_name(sample->subdivision->weights));
    for (int i = 0; i < answer->axes.count; i++)
        print_solution(answer->axes.along[i], &answer->twin);
    if (has_tensor(sample->mesh, answer)) {
        print_tensor(_("Permeability tensor, in m²"), answer, 1);
        print_tensor(_("Permeability tensor, in darcy"), answer, KF_DARCY);
    }
    if (!options->has_axis)
        print_unusable_axes(sample->mesh);
}

static void fill_result(const KfFabric *fabric, const KfSolution *solution,
                        const KfTwinStatus *twin, JsonObject *result)
{
    json_object_set_string_member(result, "axis", kf_axis_name(solution->axis));
    json_object_set_double_member(result, "permeability_m2", solution->permeability);
    json_object_set_double_member(result, "inflow_m3_s", solution->inflow);
    json_object_set_double_member(result, "outflow_m3_s", solution->outflow);
    json_object_set_double_member(result, "reynolds_number", kf_reynolds_number(fabric, solution));
    json_object_set_boolean_member(result, "percolates", solution->percolates);
    json_object_set_string_member(result, "solver", kf_solver_method_name(solution->method));
    json_object_set_int_member(result, "iterations", solution->iterations);
    kf_compare_with_stokes_as_json(twin, solution->axis, solution->permeability, result);
}

static void fill_tensor(const Answer *answer, JsonArray *rows)
{
    const KfTensor tensor = kf_tensor_from_solutions(answer->axes.along);
    for (int i = 0; i < answer->axes.count; i++)
        json_array_add_array_element(rows, kf_json_numbers_new(tensor.at[i], answer->axes.count));
}

static void print_json(const KfSample *sample, const Answer *answer)
{
    const KfFlowSettings *settings = &sample->settings;
    g_autoptr(JsonObject) report = json_object_new();
    kf_describe_as_json(sample, report);
    warn_of_twin(sample, answer, report);
    json_object_set_double_member(report, "matrix_permeability_m2", settings->matrix_permeability);
    json_object_set_double_member(report, "viscosity_pa_s", settings->viscosity);
    json_object_set_double_member(report, "pressure_drop_pa", settings->pressure_drop);
    kf_describe_model(settings->model, answer->cautions, report);
    json_object_set_string_member(report, "weights", kf_weights_name(sample->subdivision->weights));

    JsonArray *results = kf_json_add_array(report, "results");
    for (int i = 0; i < answer->axes.count; i++)
        fill_result(sample->fabric, answer->axes.along[i], &answer->twin,
                    kf_json_append_object(results));
    if (has_tensor(sample->mesh, answer))
        fill_tensor(answer, kf_json_add_array(report, "permeability_tensor_m2"));

    JsonObject *seconds = kf_json_add_object(report, "seconds");
    json_object_set_double_member(seconds, "read", sample->seconds_to_read);
    json_object_set_double_member(seconds, "subdivide", sample->seconds_to_subdivide);
    json_object_set_double_member(seconds, "solve", answer->seconds);
    kf_console_write_json(report);
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    if (!sample)
        return false;

    g_auto(Answer) answer = {.twin = kf_sample_get_twin_status(sample)};
    answer.axes.count = kf_sample_choose_axes(sample, options, answer.axes.axis, error);
    if (answer.axes.count == 0)
        return false;
    g_autoptr(GTimer) timer = g_timer_new();
    if (!kf_axes_solve(&answer.axes, sample->subdivision, sample->fabric, &sample->settings,
                       kf_count_solves_at_once(sample->subdivision), progress, error)) {
        g_prefix_error(error, "%s: ", sample->name);
        return false;
    }
    answer.seconds = g_timer_elapsed(timer, NULL);
    answer.cautions =
        kf_realised_cautions_find(sample->sections, sample->fabric, sample->settings.unit, false);
    for (int i = 0; i < answer.axes.count; i++)
        answer.cautions |= kf_cautions_find(sample->fabric, answer.axes.along[i]);

    if (options->json)
        print_json(sample, &answer);
    else
        print_text(sample, &answer, options);
    return true;
}

const KfCommand kf_solve_command = {
    .name = "solve",
    .summary = N_("Compute steady flow and permeability"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS | KF_OPTIONS_JSON},
    .run = run,
};
