/* Dissolution and cement. The walls move so slowly that each step sees a steady flow and a steady
 * reactant. Volumes are in file units here, and rates in SI. */
#include "transport/process.h"

#include "base/extrapolate.h"
#include "fabric/fluid.h"
#include "fabric/walls.h"
#include "transport/uptake.h"

#define MAX_DECAY 30.0        /* e-folds of the reactant within one void */
#define THIN_DEPTH_SHARE 0.25 /* of the median depth: thinner voids do not shorten the step */
#define LARGE_CAPACITY 0.1
#define NOTABLE_FALL 0.99 /* of the permeability in one step of dissolution */

typedef struct {
    double *fluid;     /* per cell: its fluid volume */
    GArray *voids;     /* of KfReactiveVoid, in the present fabric */
    double *rate;      /* for each of those, m³/s: the reactant that it consumes */
    double thin_depth; /* m */
    double time_step;  /* s, of the next step */
    double consumed;   /* m³/s: what enters the sample, less what leaves it */
    double exchanged;  /* m³ of solid that this accounts for, over all steps */
    double *earlier;   /* per unknown: the concentration one step before the present; or NULL */
    GArray *grains;    /* scratch space for a list of cells */
} Reaction;

static double *fluid_of(const KfExperiment *experiment, int32_t cell)
{
    const KfMesh *mesh = experiment->fabric->mesh;
    return &((Reaction *)experiment->own)->fluid[cell - mesh->first[mesh->dimension]];
}

static const KfReactiveVoid *void_at(const Reaction *reaction, guint index)
{
    return &g_array_index(reaction->voids, KfReactiveVoid, index);
}

static double cubed_unit(const KfExperiment *experiment)
{
    return pow(experiment->settings.unit, 3);
}

static bool dissolves(const KfExperiment *experiment)
{
    return experiment->curve->inputs.process == KF_PROCESS_DISSOLVE;
}

static void remove_covered_voids(KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->first[mesh->dimension]; element++)
        if (fabric->volume[element] > 0 && kf_fabric_is_covered(fabric, element))
            kf_fabric_set(fabric, element, 0);
}

static int compare_depths(const void *a, const void *b)
{
    const double first = ((const KfReactiveVoid *)a)->depth;
    const double second = ((const KfReactiveVoid *)b)->depth;
    return (first > second) - (first < second);
}

static double median_depth(const KfFabric *fabric, double unit)
{
    g_autoptr(GArray) voids = kf_reactive_voids_dup(fabric, unit);
    g_array_sort(voids, compare_depths);
    return (g_array_index(voids, KfReactiveVoid, (voids->len - 1) / 2).depth +
            g_array_index(voids, KfReactiveVoid, voids->len / 2).depth) /
           2;
}

static bool is_full_grain(const KfExperiment *experiment, int32_t cell)
{
    const KfFabric *fabric = experiment->fabric;
    return fabric->volume[cell] == 0 && *fluid_of(experiment, cell) >= fabric->mesh->measure[cell];
}

static void begin(KfExperiment *experiment)
{
    const KfMesh *mesh = experiment->fabric->mesh;
    Reaction *reaction = experiment->own = g_new0(Reaction, 1);
    reaction->fluid = g_new(double, kf_mesh_count(mesh, mesh->dimension));
    reaction->grains = g_array_new(FALSE, FALSE, sizeof(int32_t));
    reaction->thin_depth =
        THIN_DEPTH_SHARE * median_depth(experiment->fabric, experiment->settings.unit);

    /* Otherwise a crack that closes would uncover a channel. */
    remove_covered_voids(experiment->fabric);
    kf_fabric_find_fluid_volumes(experiment->fabric, reaction->fluid);
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++)
        kf_curve_add_note(experiment->curve, KF_NOTE_OVERFULL_GRAINS,
                          dissolves(experiment) && is_full_grain(experiment, cell));
    kf_curve_add_note(experiment->curve, KF_NOTE_LARGE_CAPACITY,
                      kf_experiment_input(experiment, KF_INPUT_CAPACITY) > LARGE_CAPACITY);
}

static void free_own(void *own)
{
    Reaction *reaction = own;
    g_free(reaction->fluid);
    g_clear_pointer(&reaction->voids, g_array_unref);
    g_free(reaction->rate);
    g_free(reaction->earlier);
    g_array_unref(reaction->grains);
    g_free(reaction);
}

/* Turns each void's uptake, in `rate`, into what it consumes. A sink of Z (exp(U/Z) − 1), with Z
 * the inflow, makes the reactant decay exponentially along a void, however coarse the cells are. */
static bool solve_reactant(KfExperiment *experiment, const KfProgress *progress, GError **error)
{
    Reaction *reaction = experiment->own;
    kf_experiment_set_up_solute(experiment);
    KfSoluteSolver *solver = experiment->solute_solver;
    const KfSoluteUnknowns *unknowns = kf_solute_solver_get_unknowns(solver);
    g_autofree double *uptake = g_new0(double, unknowns->count);
    g_autofree double *sink = g_new0(double, unknowns->count);
    g_autofree double *source = g_new0(double, unknowns->count);
    for (guint i = 0; i < reaction->voids->len; i++)
        uptake[unknowns->of_node[void_at(reaction, i)->element]] += reaction->rate[i];
    for (int32_t i = 0; i < unknowns->count; i++) {
        if (uptake[i] > 0) {
            const double inflow = kf_solute_solver_get_inflow(solver, i);
            sink[i] = inflow * expm1(fmin(uptake[i] / inflow, MAX_DECAY));
        }
    }
    const double flow_rate = source[unknowns->inlet] =
        kf_experiment_input(experiment, KF_INPUT_FLOW_RATE);
    double *concentration = experiment->concentration;
    kf_solute_solver_set_sinks(solver, sink);
    if (!kf_solute_solver_solve(solver, source, progress, concentration, error))
        return false;

    for (guint i = 0; i < reaction->voids->len; i++) {
        const int32_t unknown = unknowns->of_node[void_at(reaction, i)->element];
        reaction->rate[i] *= sink[unknown] * fmax(concentration[unknown], 0) / uptake[unknown];
    }
    experiment->point.outlet = CLAMP(concentration[unknowns->outlet], 0, 1);
    reaction->consumed = flow_rate * (1 - concentration[unknowns->outlet]);
    return true;
}

static bool solve(KfExperiment *experiment, const KfProgress *progress, GError **error)
{
    Reaction *reaction = experiment->own;
    const KfInputs *inputs = &experiment->curve->inputs;
    g_clear_pointer(&reaction->voids, g_array_unref);
    reaction->voids = kf_reactive_voids_dup(experiment->fabric, experiment->settings.unit);
    reaction->rate = g_renew(double, reaction->rate, reaction->voids->len);
    reaction->consumed = 0;
    for (guint i = 0; i < reaction->voids->len; i++) {
        reaction->rate[i] =
            kf_reactive_void_uptake(void_at(reaction, i), inputs->value[KF_INPUT_RATE_CONSTANT],
                                    inputs->is_uniform ? 0 : inputs->value[KF_INPUT_DIFFUSIVITY]);
        reaction->consumed += reaction->rate[i];
    }
    return inputs->is_uniform || solve_reactant(experiment, progress, error);
}

/* Infinite where nothing reacts. */
static double choose_time_step(const KfExperiment *experiment)
{
    const Reaction *reaction = experiment->own;
    double fastest = 0;
    for (guint i = 0; i < reaction->voids->len; i++) {
        const KfReactiveVoid *reactive = void_at(reaction, i);
        fastest = fmax(fastest, reaction->rate[i] /
                                    (reactive->area * fmax(reactive->depth, reaction->thin_depth)));
    }
    return kf_experiment_input(experiment, KF_INPUT_STEP_CHANGE) /
           (kf_experiment_input(experiment, KF_INPUT_CAPACITY) * fastest);
}

static KfEnding review(KfExperiment *experiment, double *fraction_done)
{
    Reaction *reaction = experiment->own;
    KfCurve *curve = experiment->curve;
    const guint n_steps = curve->points->len - 1;
    const KfCurvePoint *point = kf_curve_last(curve);
    kf_curve_add_note(curve, KF_NOTE_PERMEABILITY_FELL,
                      dissolves(experiment) && n_steps > 0 &&
                          point->permeability < NOTABLE_FALL * point[-1].permeability);

    const double changed = fabs(log(point->permeability / kf_curve_point(curve, 0)->permeability)) /
                           log(kf_experiment_input(experiment, KF_INPUT_UNTIL));
    const double max_steps = kf_experiment_input(experiment, KF_INPUT_MAX_STEPS);
    *fraction_done = fmin(fmax(changed, n_steps / max_steps), 1);
    reaction->time_step = choose_time_step(experiment);
    if (changed >= 1)
        return KF_ENDING_TARGET;
    if (n_steps >= max_steps)
        return KF_ENDING_COMPLETE;
    return isfinite(reaction->time_step) ? KF_ENDING_NONE : KF_ENDING_NO_REACTION;
}

/* Dissolves a volume from the grains across a pore's walls, in proportion to their areas. */
static void dissolve_walls(KfExperiment *experiment, int32_t pore, double volume)
{
    const KfFabric *fabric = experiment->fabric;
    const KfMesh *mesh = fabric->mesh;
    const double area = kf_void_wall_area(fabric, pore);
    if (area == 0) {
        experiment->curve->lost += volume * cubed_unit(experiment);
        return;
    }
    for (int32_t i = mesh->boundary.start[pore]; i < mesh->boundary.start[pore + 1]; i++) {
        const int32_t facet = mesh->boundary.element[i];
        const int32_t grain = kf_pore_wall_neighbour(fabric, pore, facet);
        if (grain != KF_NO_ELEMENT)
            *fluid_of(experiment, grain) += volume * mesh->measure[facet] / area;
    }
}

/* A pore holds no more than its cell. One that has cement in it loses that first. */
static void pass_on_excess(KfExperiment *experiment, int32_t pore)
{
    const double excess = *fluid_of(experiment, pore) - experiment->fabric->mesh->measure[pore];
    if (excess > 0) {
        *fluid_of(experiment, pore) = experiment->fabric->mesh->measure[pore];
        dissolve_walls(experiment, pore, excess);
    }
}

/* `gain` is negative for cement. */
static void change_void(KfExperiment *experiment, int32_t element, double gain)
{
    KfFabric *fabric = experiment->fabric;
    const bool is_pore = kf_void_kind_on(fabric->mesh, element) == KF_PORE;
    const double volume = is_pore ? *fluid_of(experiment, element) : fabric->volume[element];
    if (gain < -volume) {
        experiment->curve->shortfall += (-gain - volume) * cubed_unit(experiment);
        gain = -volume;
    }
    if (is_pore) {
        *fluid_of(experiment, element) += gain;
        pass_on_excess(experiment, element);
        return;
    }
    kf_fabric_set(fabric, element, volume + gain);
    GArray *grains = ((Reaction *)experiment->own)->grains;
    kf_mesh_list_cells_around(fabric->mesh, element, grains);
    for (guint i = 0; i < grains->len; i++)
        *fluid_of(experiment, g_array_index(grains, int32_t, i)) += gain / grains->len;
}

/* Turns all full grains into pores at once, and returns whether there were any. */
static bool open_full_grains(KfExperiment *experiment)
{
    const KfMesh *mesh = experiment->fabric->mesh;
    GArray *full = ((Reaction *)experiment->own)->grains;
    g_array_set_size(full, 0);
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        if (is_full_grain(experiment, cell)) {
            kf_fabric_set(experiment->fabric, cell, mesh->measure[cell]);
            g_array_append_val(full, cell);
        }
    }
    for (guint i = 0; i < full->len; i++)
        pass_on_excess(experiment, g_array_index(full, int32_t, i));
    return full->len > 0;
}

/* Compares the change of the fluid volume with the reactant that the sample has kept. */
static void update_mass_balance(KfExperiment *experiment)
{
    const Reaction *reaction = experiment->own;
    const KfMesh *mesh = experiment->fabric->mesh;
    KfCurve *curve = experiment->curve;
    double fluid = 0;
    for (int32_t i = 0; i < kf_mesh_count(mesh, mesh->dimension); i++)
        fluid += reaction->fluid[i];
    const double changed = fabs(fluid * cubed_unit(experiment) - curve->pore_volume);
    curve->imbalance = fabs((changed + curve->shortfall + curve->lost) / reaction->exchanged - 1);
}

static void step(KfExperiment *experiment)
{
    Reaction *reaction = experiment->own;
    const double dose = kf_experiment_input(experiment, KF_INPUT_CAPACITY) * reaction->time_step;
    const double gain_per_rate = (dissolves(experiment) ? dose : -dose) / cubed_unit(experiment);
    for (guint i = 0; i < reaction->voids->len; i++)
        change_void(experiment, void_at(reaction, i)->element, gain_per_rate * reaction->rate[i]);
    bool has_new_pores = false;
    while (dissolves(experiment) && open_full_grains(experiment))
        has_new_pores = true;
    if (has_new_pores)
        remove_covered_voids(experiment->fabric);
    kf_fabric_set_fluid_volumes(experiment->fabric, reaction->fluid);

    reaction->exchanged += dose * reaction->consumed;
    update_mass_balance(experiment);
    experiment->point.time += reaction->time_step;
    experiment->point.pore_volumes =
        experiment->point.time / kf_curve_mean_residence_time(experiment->curve);
    experiment->point.outlet = NAN;

    kf_steady_solver_extrapolate(experiment->flow_solver, experiment->curve->axis);
    if (experiment->concentration)
        kf_extrapolate(experiment->concentration, &reaction->earlier,
                       kf_solute_solver_get_unknowns(experiment->solute_solver)->count);
}

static bool runs_in_matrix(G_GNUC_UNUSED const KfInputs *inputs)
{
    return false;
}

const KfProcessClass kf_reaction_process = {begin, free_own, step, solve, review, runs_in_matrix};
