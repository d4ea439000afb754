#include "io/table/conduction-results.h"

#include "base/number.h"
#include "fabric/archie.h"
#include "flow/conduction.h"
#include "io/table/results.h"

GBytes *kf_conduction_results_format(const char *sample, const KfFabric *fabric,
                                     const KfSolution *const *solutions, int n_solutions,
                                     KfCautions cautions)
{
    GString *text = g_string_new("sample,axis,carrier,conductivity_unit,conductivity,"
                                 "fluid_conductivity,solid_conductivity,porosity,formation_factor,"
                                 "tortuosity,archie_exponent,percolates,model,cautions\n");
    const double porosity = kf_fabric_porosity(fabric).total;
    for (int i = 0; i < n_solutions; i++) {
        const KfSolution *solution = solutions[i];
        const KfConductivities *given = &solution->settings.conductivities;
        const KfCarrierInfo *carrier = kf_carrier_info(given->carrier);
        const double factor = kf_solution_formation_factor(solution);
        const double numbers[] = {solution->conductivity,
                                  given->fluid,
                                  given->solid,
                                  porosity,
                                  factor,
                                  kf_tortuosity(factor, porosity),
                                  kf_archie_exponent(factor, porosity)};
        kf_csv_append_text(sample, text);
        g_string_append_printf(text, ",%s,%s,%s", kf_axis_name(solution->axis), carrier->name,
                               carrier->unit);
        for (size_t k = 0; k < G_N_ELEMENTS(numbers); k++)
            g_string_append_printf(text, ",%s",
                                   isnan(numbers[k]) ? "" : kf_number_exact(numbers[k]).text);
        g_autofree char *names =
            kf_cautions_dup_names(cautions | kf_cautions_find(fabric, solution));
        g_string_append_printf(text, ",%s,%s,%s\n", solution->percolates ? "true" : "false",
                               kf_model_name(solution->settings.model), names);
    }
    return g_string_free_to_bytes(text);
}
