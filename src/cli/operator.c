/* kiteflow-cli operator: the operators of the calculus, for checking other code against. */
#include "base/error.h"
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/sample.h"
#include "flow/steady.h"
#include "flow/wall-rates.h"
#include "forman/faces.h"
#include "io/export/operators.h"

/* What --name may say: first the KfOperators, then these. */
enum {
    CUP = KF_OPERATOR_LAPLACIAN + 1,
    FLOW_RATES,
    NOT_GIVEN = -1,
};

static const char *const names[] = {KF_OPERATOR_NAMES, "cup", "flow-rates", NULL};
static const char *const degrees[] = {"0", "1", "2", "3", NULL};

static struct {
    int name, degree, right_degree;
    gboolean glued;
    char *output;
} asked = {NOT_GIVEN, NOT_GIVEN, NOT_GIVEN, FALSE, NULL};

static gboolean parse_name(const char *option, const char *value, G_GNUC_UNUSED void *data,
                           GError **error)
{
    return kf_option_choice(option, value, names, &asked.name, error);
}

static gboolean parse_degree(const char *option, const char *value, G_GNUC_UNUSED void *data,
                             GError **error)
{
    int *degree = g_str_equal(option, "--degree") ? &asked.degree : &asked.right_degree;
    return kf_option_choice(option, value, degrees, degree, error);
}

static const GOptionEntry own_options[] = {
    {"name", 0, 0, G_OPTION_ARG_CALLBACK, parse_name,
     N_("coboundary, inner-product, star, adjoint, laplacian, cup or flow-rates"), N_("NAME")},
    {"degree", 0, 0, G_OPTION_ARG_CALLBACK, parse_degree,
     N_("The degree of the cochains that the operator takes"), "P"},
    {"right-degree", 0, 0, G_OPTION_ARG_CALLBACK, parse_degree,
     N_("The degree of the cup product’s second factor"), "Q"},
    {"glued", 0, 0, G_OPTION_ARG_NONE, &asked.glued,
     N_("Make each cell of a periodic sample one with its copies"), NULL},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &asked.output,
     N_("The Matrix Market file to write; for flow-rates, the CSV file"), N_("FILE")},
    G_OPTION_ENTRY_NULL,
};

static bool check_call(const KfOptions *options, GError **error)
{
    if (asked.name == NOT_GIVEN)
        return kf_wrong_call(error, _("Choose an operator with --name."));
    if (!asked.output)
        return kf_wrong_call(error, _("Name the file to write with --output."));
    if (asked.name != FLOW_RATES && !g_str_has_suffix(asked.output, ".mtx"))
        return kf_wrong_call(error, _("The name of a Matrix Market file must end in .mtx."));
    if ((asked.name == CUP) != (asked.right_degree != NOT_GIVEN))
        return kf_wrong_call(error, _("The cup product, and nothing else, needs --right-degree."));
    if (asked.name != FLOW_RATES)
        return asked.degree != NOT_GIVEN ||
               kf_wrong_call(error, _("Give the degree of the cochains with --degree."));
    if (asked.degree != NOT_GIVEN)
        return kf_wrong_call(error, _("Flow rates have no --degree."));
    if (asked.glued)
        return kf_wrong_call(error, _("Flow rates cannot be --glued."));
    return options->has_axis ||
           kf_wrong_call(error, _("Choose one direction for the flow with --axis."));
}

/* −1 where the sample has no such operator. */
static int result_degree(int dimension)
{
    if (asked.name != CUP)
        return kf_operator_result_degree((KfOperator)asked.name, dimension, asked.degree);
    const int sum = asked.degree + asked.right_degree;
    return sum <= dimension ? sum : -1;
}

static bool check_operator(const KfSample *sample, const KfCalculus *calculus, GError **error)
{
    const int dimension = calculus->dimension;
    const int result = result_degree(dimension);
    if (result < 0)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("%s: There is no “%s” of that degree, because the cochains that it takes "
                         "and gives must have degrees from 0 to %d."),
                       sample->name, names[asked.name], dimension);

    const bool needs_cubes =
        asked.name == KF_OPERATOR_STAR || (asked.name == CUP && result == dimension);
    const int32_t n_odd = needs_cubes ? kf_complex_count_odd_corners(calculus->subdivided) : 0;
    return n_odd == 0 ||
           kf_fail(error, KF_ERROR_VALUE,
                   ngettext("%s: “%s” is defined on cubes only, and %d corner is not a cube.",
                            "%s: “%s” is defined on cubes only, and %d corners are not cubes.",
                            n_odd),
                   sample->name, names[asked.name], n_odd);
}

static bool write_operator(const KfSample *sample, const KfCalculus *calculus, GFile *file,
                           const KfProgress *progress, GError **error)
{
    if (!check_operator(sample, calculus, error))
        return false;
    g_autoptr(KfSparse) matrix =
        asked.name == CUP
            ? kf_calculus_dup_cup(calculus, asked.degree, asked.right_degree, progress, error)
            : kf_calculus_dup_operator(calculus, (KfOperator)asked.name, asked.degree, progress,
                                       error);
    const int result = result_degree(calculus->dimension);
    g_autofree char *comment = g_strdup_printf(
        "Kiteflow: %s, from degree %d to degree %d, %s weights%s, in the units of the file",
        names[asked.name], asked.degree, result, kf_weights_name(sample->subdivision->weights),
        asked.glued ? ", glued" : "");
    const KfOperatorFile contents = {calculus, matrix,       comment,
                                     result,   asked.degree, asked.right_degree};
    if (!matrix || !kf_operator_write(&contents, file, progress->cancellable, error))
        return false;
    kf_console_row(_("Rows"), "%d", matrix->n_rows);
    kf_console_row(_("Columns"), "%" G_GINT64_FORMAT, matrix->n_columns);
    kf_console_row(_("Entries"), "%" G_GINT64_FORMAT, kf_sparse_count_nonzero(matrix));
    return true;
}

static bool write_flow_rates(const KfSample *sample, const KfCalculus *calculus, KfAxis axis,
                             GFile *file, const KfProgress *progress, GError **error)
{
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(sample->subdivision);
    g_autoptr(KfSolution) solution =
        kf_steady_solver_solve(solver, sample->fabric, &sample->settings, axis, progress, error);
    if (!solution) {
        g_prefix_error(error, "%s: ", sample->name);
        return false;
    }
    const int32_t n_odd = kf_complex_count_odd_corners(calculus->subdivided);
    if (n_odd > 0)
        kf_console_warn(ngettext("%s: %d corner is not a cube, so its walls have no flow rate.",
                                 "%s: %d corners are not cubes, so their walls have no flow rate.",
                                 n_odd),
                        sample->name, n_odd);
    g_autofree double *rates = kf_wall_rates_dup(calculus, solution, progress, error);
    return rates && kf_cochain_write(calculus, calculus->dimension - 1, "flow_rate_m3_s", rates,
                                     file, progress->cancellable, error);
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (!check_call(options, error))
        return false;
    /* Operators are in the units of the file, so none need be assumed. */
    KfOptions loading = *options;
    if (asked.name != FLOW_RATES)
        loading.settings.unit = 1;
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], &loading, progress, error);
    g_autoptr(KfCalculus) calculus =
        sample ? kf_calculus_new(sample->subdivision, progress, error) : NULL;
    if (!calculus)
        return false;

    g_autoptr(GFile) file = g_file_new_for_path(asked.output);
    if (asked.name == FLOW_RATES)
        return write_flow_rates(sample, calculus, options->axis, file, progress, error);
    if (asked.glued)
        kf_calculus_glue(calculus);
    else if (sample->mesh->copy)
        kf_console_warn(_("%s is periodic. Without --glued, its copies are separate cells."),
                        sample->name);
    return write_operator(sample, calculus, file, progress, error);
}

const KfCommand kf_operator_command = {
    .name = "operator",
    .summary = N_("Export an operator of the calculus in Matrix Market form"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS,
               .own_options = own_options,
               .axis_help = N_("Direction of flow, which --name flow-rates needs")},
    .run = run,
};
