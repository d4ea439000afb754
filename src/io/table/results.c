#include "io/table/results.h"

#include "base/units.h"
#include "flow/cautions.h"

#include <string.h>

/* A spreadsheet would take some beginnings for a formula, even between quotes. */
void kf_csv_append_text(const char *name, GString *text)
{
    g_autoptr(GString) quoted = g_string_new(name);
    g_string_replace(quoted, "\"", "\"\"", 0);
    const bool is_formula = *name && strchr("=+-@\t\r", *name);
    g_string_append_printf(text, "\"%s%s\"", is_formula ? "'" : "", quoted->str);
}

static void append_solution(const KfSolution *solution, double porosity, GString *text)
{
    const KfFlowSettings *settings = &solution->settings;
    const double numbers[] = {solution->permeability,
                              solution->permeability / KF_DARCY,
                              porosity,
                              solution->inflow,
                              solution->outflow,
                              settings->unit,
                              settings->viscosity,
                              settings->matrix_permeability,
                              settings->pressure_drop};
    g_string_append_printf(text, ",%s", kf_axis_name(solution->axis));
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        g_string_append_printf(text, ",%s", kf_number_exact(numbers[i]).text);
    g_string_append_printf(text, ",%s,%s,%s", kf_weights_name(solution->subdivision->weights),
                           solution->percolates ? "true" : "false", kf_model_name(settings->model));
}

static void append_twin(const KfTwinComparison *twin, KfAxis axis, GString *text)
{
    if (!twin->status && !twin->differs[axis]) {
        g_string_append(text, ",,,\n");
        return;
    }
    const KfText stokes = kf_number_exact(twin->stokes[axis]);
    g_string_append_printf(text, ",%s,%s,%s\n", twin->status ? twin->status : "",
                           isnan(twin->stokes[axis]) ? "" : stokes.text,
                           twin->differs[axis] ? "true" : "false");
}

GBytes *kf_results_format(const char *sample, const KfFabric *fabric,
                          const KfSolution *const *solutions, int n_solutions,
                          const KfTwinComparison *twin)
{
    GString *text =
        g_string_new("sample,axis,permeability_m2,permeability_darcy,porosity,"
                     "inflow_m3_s,outflow_m3_s,unit_m,viscosity_pa_s,"
                     "matrix_permeability_m2,pressure_drop_pa,weights,percolates,model,cautions,"
                     "twin,stokes_permeability_m2,differs_from_stokes\n");
    const double porosity = kf_fabric_porosity(fabric).total;
    for (int i = 0; i < n_solutions; i++) {
        kf_csv_append_text(sample, text);
        append_solution(solutions[i], porosity, text);
        g_autofree char *cautions =
            kf_cautions_dup_names(twin->cautions | kf_cautions_find(fabric, solutions[i]));
        g_string_append_printf(text, ",%s", cautions);
        append_twin(twin, solutions[i]->axis, text);
    }
    return g_string_free_to_bytes(text);
}
