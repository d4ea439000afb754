#include "calibration/fit.h"

#include "base/i18n.h"
#include "base/team.h"

enum {
    FIRST_ROUNDS = 2, /* of matching the permeabilities, before the descent */
    DESCENT_STEPS = 20,
    LAST_ROUNDS = 12,
};

/* Regularisation: how strongly the first guess is pulled towards a factor of 1, and the descent
 * towards its starting point. */
static const double slot_weight = 0.03, stay_weight = 0.02;

/* Of the error in the pressures, beside that in the dissipation. */
static const double pressure_weight = 30;

/* An axis that no pores cross is brought down to this share of the highest permeability. */
static const double blocked_share = 0.001;

/* These are changes in the logarithm of a permeability or a transmissivity. */
static const double close_enough = 0.01, largest_match_step = 1.5;
static const double first_descent_step = 0.4, largest_descent_step = 1;

/* The descent needs only the sign of each slope, and a permeability's error is the square of this.
 */
static const double solver_tolerance = 1e-3;

typedef struct {
    KfAxis axis;
    const KfFitTarget *target;
    double goal; /* the permeability to reach */
    KfCrackNetwork *network;
    double *gradient; /* per face */
    GError *error;
} Direction;

typedef struct {
    const KfFabric *twin;
    int32_t n_faces;
    const double *volume;   /* per face */
    double *slot;           /* per face: the transmissivity at a factor of 1 */
    double *transmissivity; /* per face */
    Direction along[KF_N_AXES];
    int n_directions; /* those along which the twin flows, unless they are left out */
    bool wants_gradient;
    const KfProgress *progress;
    int n_solves;
} Fit;

static void fit_clear(Fit *fit)
{
    for (int i = 0; i < fit->n_directions; i++) {
        kf_crack_network_free(fit->along[i].network);
        g_free(fit->along[i].gradient);
        g_clear_error(&fit->along[i].error);
    }
    g_free(fit->slot);
    g_free(fit->transmissivity);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fit, fit_clear)

static bool is_open(const KfFitTarget *target)
{
    return target->permeability > 0;
}

double kf_fit_misfit(const KfCrackNetwork *network, const KfMesh *mesh, KfAxis axis,
                     const KfFitTarget *target, KfCrackFlow *partials)
{
    const double least_share = 1e-12; /* keeps the slope of a square root finite */
    const KfCrackFlow *flows = kf_crack_network_get_flows(network);
    const double permeability = kf_crack_network_get_permeability(network);
    const double true_total = target->permeability * mesh->volume;
    const double length = mesh->length.at[axis];
    const double log_ratio = log(permeability / target->permeability);
    double misfit = log_ratio * log_ratio;
    for (int32_t i = 0; i < kf_mesh_count(mesh, KF_FACE); i++) {
        const KfFaceFlow *truth = &target->flows[i];
        const double root = sqrt(flows[i].dissipation / true_total + least_share);
        const double excess = root - sqrt(truth->dissipation + least_share);
        const double rise =
            isnan(flows[i].pressure) ? 0 : (flows[i].pressure - truth->pressure) / length;
        misfit += excess * excess + pressure_weight * truth->weight * rise * rise;
        partials[i] = (KfCrackFlow){
            .dissipation =
                excess / (root * true_total) + 2 * log_ratio / (permeability * mesh->volume),
            .pressure = 2 * pressure_weight * truth->weight * rise / length,
        };
    }
    return misfit;
}

static void solve_direction(int32_t task, void *data)
{
    Fit *fit = data;
    Direction *direction = &fit->along[task];
    const KfProgress silent = {.cancellable = fit->progress ? fit->progress->cancellable : NULL};
    if (fit->wants_gradient && !is_open(direction->target))
        return;
    if (!kf_crack_network_solve(direction->network, fit->transmissivity, &silent,
                                &direction->error) ||
        !fit->wants_gradient)
        return;
    g_autofree KfCrackFlow *partials = g_new(KfCrackFlow, fit->n_faces);
    kf_fit_misfit(direction->network, fit->twin->mesh, direction->axis, direction->target,
                  partials);
    kf_crack_network_find_gradient(direction->network, partials, direction->gradient, &silent,
                                   &direction->error);
}

/* Solves along every axis or, for the gradient, along the open ones. */
static bool solve(Fit *fit, bool wants_gradient, GError **error)
{
    const int64_t work_per_face = 20; /* roughly, in visits to a node */
    const double usual_solves = 1 + FIRST_ROUNDS + DESCENT_STEPS + 3;
    if (!kf_progress_step(fit->progress, _("Fitting the cracks"),
                          fmin(fit->n_solves++ / usual_solves, 1), error))
        return false;
    fit->wants_gradient = wants_gradient;
    kf_team_run(solve_direction, fit, fit->n_directions, work_per_face * fit->n_faces);
    for (int i = 0; i < fit->n_directions; i++) {
        if (fit->along[i].error) {
            g_propagate_error(error, g_steal_pointer(&fit->along[i].error));
            return false;
        }
    }
    return true;
}

/* Each crack's flux squared over its dissipation, which tends to the slot where nothing flows. */
static void make_first_guess(Fit *fit, const KfFitTarget targets[KF_N_AXES])
{
    const KfMesh *mesh = fit->twin->mesh;
    double pore_volume = 0;
    for (int32_t i = 0; i < fit->n_faces; i++)
        pore_volume += fit->volume[i];
    for (int32_t i = 0; i < fit->n_faces; i++) {
        if (fit->volume[i] == 0)
            continue;
        const double area = mesh->measure[mesh->first[KF_FACE] + i];
        const double prior_weight = slot_weight * mesh->volume * fit->volume[i] / pore_volume;
        double carried = 0;
        double lost = 0;
        for (const KfFitTarget *target = targets; target < targets + KF_N_AXES; target++) {
            if (!is_open(target))
                continue;
            const KfFaceFlow *flow = &target->flows[i];
            carried += flow->flux * flow->flux / (target->permeability * area) +
                       prior_weight * fit->slot[i];
            lost += mesh->volume * flow->dissipation + prior_weight;
        }
        fit->transmissivity[i] = carried / lost;
    }
}

/* One Newton step towards the permeabilities, with an unknown for each axis that takes part. */
typedef struct {
    int count;
    const KfCrackNetwork *network[KF_N_AXES];
    double miss[KF_N_AXES]; /* ln(goal / permeability) */
} Match;

/* Returns whether any of them misses its goal. */
static bool pose_match(const Fit *fit, Match *match)
{
    bool is_needed = false;
    *match = (Match){0};
    for (int i = 0; i < fit->n_directions; i++) {
        const Direction *direction = &fit->along[i];
        const double ratio =
            kf_crack_network_get_permeability(direction->network) / direction->goal;
        if (ratio <= (is_open(direction->target) ? 0 : 2))
            continue;
        match->network[match->count] = direction->network;
        match->miss[match->count++] = -log(ratio);
        is_needed |= fabs(log(ratio)) >= close_enough;
    }
    return is_needed;
}

/* Fills in a face's share of each axis's dissipation, and returns their sum. */
static double find_shares(const Fit *fit, const Match *match, int32_t face, double share[KF_N_AXES])
{
    double sum = 0;
    for (int a = 0; a < match->count; a++) {
        const KfCrackNetwork *network = match->network[a];
        share[a] = kf_crack_network_get_flows(network)[face].dissipation /
                   (kf_crack_network_get_permeability(network) * fit->twin->mesh->volume);
        sum += share[a];
    }
    return sum;
}

/* Replaces `values` by the solution. The matrix is symmetric and not negative. It is singular where
 * two axes have the very same bottlenecks, so its diagonal is raised a little. */
static void solve_small_system(double matrix[KF_N_AXES][KF_N_AXES], double values[KF_N_AXES],
                               int count)
{
    for (int pivot = 0; pivot < count; pivot++)
        matrix[pivot][pivot] += 1e-6;
    for (int pivot = 0; pivot < count; pivot++) {
        for (int row = 0; row < count; row++) {
            const double multiple = row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];
            for (int column = 0; column < count; column++)
                matrix[row][column] -= multiple * matrix[pivot][column];
            values[row] -= multiple * values[pivot];
        }
    }
    for (int row = 0; row < count; row++)
        values[row] /= matrix[row][row];
}

/* Each face follows the axes in proportion to its shares of their dissipation. */
static void take_match_step(Fit *fit, Match *match)
{
    double share[KF_N_AXES] = {0};
    double response[KF_N_AXES][KF_N_AXES] = {0};
    for (int32_t i = 0; i < fit->n_faces; i++) {
        const double sum = find_shares(fit, match, i, share);
        for (int a = 0; sum > 0 && a < match->count; a++)
            for (int b = 0; b < match->count; b++)
                response[a][b] += share[a] * share[b] / sum;
    }
    solve_small_system(response, match->miss, match->count);
    for (int32_t i = 0; i < fit->n_faces; i++) {
        const double sum = find_shares(fit, match, i, share);
        double change = 0;
        for (int a = 0; sum > 0 && a < match->count; a++)
            change += match->miss[a] * share[a] / sum;
        fit->transmissivity[i] *= exp(CLAMP(change, -largest_match_step, largest_match_step));
    }
}

/* Afterwards the networks hold the flows of the present transmissivities. */
static bool match_permeabilities(Fit *fit, int most_rounds, GError **error)
{
    for (int round = 0; solve(fit, false, error); round++) {
        Match match;
        if (round == most_rounds || !pose_match(fit, &match))
            return true;
        take_match_step(fit, &match);
    }
    return false;
}

/* Resilient propagation (Riedmiller and Braun 1993): each face has its own step, which grows while
 * its slope keeps its sign. */
typedef struct {
    double shift; /* of the logarithm of the transmissivity, since the descent began */
    double step, last_slope;
} Descent;

/* Returns the change of the shift. */
static double descend(Descent *descent, double slope)
{
    const double growth = 1.2;
    if (slope * descent->last_slope > 0)
        descent->step = fmin(growth * descent->step, largest_descent_step);
    if (slope * descent->last_slope < 0) {
        descent->step /= 2;
        slope = 0;
    }
    const double change = slope == 0 ? 0 : -copysign(descent->step, slope);
    descent->last_slope = slope;
    descent->shift += change;
    return change;
}

static double slope_at(const Fit *fit, int32_t face, double shift, int32_t n_cracks)
{
    double slope = 0;
    for (int i = 0; i < fit->n_directions; i++) {
        const Direction *direction = &fit->along[i];
        if (is_open(direction->target))
            slope +=
                direction->gradient[face] +
                stay_weight * shift * (direction->target->flows[face].dissipation + 1.0 / n_cracks);
    }
    return slope;
}

static bool match_flows(Fit *fit, GError **error)
{
    g_autofree Descent *descents = g_new0(Descent, fit->n_faces);
    int32_t n_cracks = 0;
    for (int32_t i = 0; i < fit->n_faces; i++) {
        descents[i] = (Descent){.step = first_descent_step};
        n_cracks += fit->volume[i] > 0;
    }
    for (int step = 0; step < DESCENT_STEPS; step++) {
        if (!solve(fit, true, error))
            return false;
        for (int32_t i = 0; i < fit->n_faces; i++)
            fit->transmissivity[i] *=
                exp(descend(&descents[i], slope_at(fit, i, descents[i].shift, n_cracks)));
    }
    return true;
}

static KfAgreement compare(const Fit *fit, const Direction *direction)
{
    const KfMesh *mesh = fit->twin->mesh;
    const KfCrackFlow *flows = kf_crack_network_get_flows(direction->network);
    const double permeability = kf_crack_network_get_permeability(direction->network);
    double overlap = 0;
    double variance = 0;
    for (int32_t i = 0; i < fit->n_faces; i++) {
        const KfFaceFlow *truth = &direction->target->flows[i];
        overlap += fmin(flows[i].dissipation / (permeability * mesh->volume), truth->dissipation);
        if (!isnan(flows[i].pressure))
            variance += truth->weight * pow(flows[i].pressure - truth->pressure, 2);
    }
    return (KfAgreement){permeability / direction->target->permeability, overlap,
                         sqrt(variance) / mesh->length.at[direction->axis]};
}

static void compare_all(const Fit *fit, KfAgreement agreement[KF_N_AXES])
{
    for (int axis = 0; axis < KF_N_AXES; axis++)
        agreement[axis] = (KfAgreement){NAN, NAN, NAN};
    for (int i = 0; i < fit->n_directions; i++)
        if (is_open(fit->along[i].target))
            agreement[fit->along[i].axis] = compare(fit, &fit->along[i]);
}

static void add_directions(Fit *fit, const KfSubdivision *subdivision,
                           const KfFitTarget targets[KF_N_AXES])
{
    const double highest =
        fmax(targets[0].permeability, fmax(targets[1].permeability, targets[2].permeability));
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const KfFitTarget *target = &targets[axis];
        KfCrackNetwork *network =
            isnan(target->permeability) ? NULL : kf_crack_network_new(subdivision, fit->twin, axis);
        if (!network)
            continue;
        kf_crack_network_set_tolerance(network, solver_tolerance);
        fit->along[fit->n_directions++] = (Direction){
            .axis = axis,
            .target = target,
            .goal = is_open(target) ? target->permeability : blocked_share * highest,
            .network = network,
            .gradient = g_new(double, fit->n_faces),
        };
    }
}

static void start_from_slots(Fit *fit, KfProperty factor)
{
    const KfMesh *mesh = fit->twin->mesh;
    for (int32_t i = 0; i < fit->n_faces; i++) {
        const double aperture =
            fit->volume[i] > 0 ? kf_void_width(mesh, mesh->first[KF_FACE] + i, fit->volume[i]) : 0;
        fit->slot[i] = factor == KF_PROPERTY_FLOW_FACTOR ? pow(aperture, 3) / 12 : aperture;
        fit->transmissivity[i] = fit->slot[i];
    }
}

bool kf_fit_factors(KfFabric *twin, const KfSubdivision *subdivision, KfProperty factor,
                    const KfFitTarget targets[KF_N_AXES], KfFitReport *report,
                    const KfProgress *progress, GError **error)
{
    const int32_t first = twin->mesh->first[KF_FACE];
    const int32_t n_faces = kf_mesh_count(twin->mesh, KF_FACE);
    g_auto(Fit) fit = {.twin = twin,
                       .n_faces = n_faces,
                       .volume = twin->volume + first,
                       .slot = g_new(double, n_faces),
                       .transmissivity = g_new(double, n_faces),
                       .progress = progress};
    add_directions(&fit, subdivision, targets);
    start_from_slots(&fit, factor);
    if (!solve(&fit, false, error))
        return false;
    compare_all(&fit, report->plain);

    make_first_guess(&fit, targets);
    if (!match_permeabilities(&fit, FIRST_ROUNDS, error) || !match_flows(&fit, error) ||
        !match_permeabilities(&fit, LAST_ROUNDS, error))
        return false;
    compare_all(&fit, report->fitted);
    for (int32_t i = 0; i < n_faces; i++)
        if (fit.volume[i] > 0)
            kf_fabric_put(twin, factor, first + i, fit.transmissivity[i] / fit.slot[i]);
    return true;
}
