#include "stokes/stokes.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/team.h"
#include "scan/clusters.h"
#include "scan/memory.h"
#include "stokes/minres.h"
#include "stokes/throats.h"

enum {
    MAX_NODES = 2000000000,
};

/* About what the relative error bound starts from. It only scales the progress. */
static const double first_error_bound = 100;

/* The bound is far above the true error, so the running estimate is worth showing below this. */
static const double error_bound_to_show = 5;

static const double narrow_share_to_warn_of = 0.25;

typedef struct {
    KfStokesRequest request; /* with the defaults filled in */
    const KfScan *flowing;
    const KfProgress *progress;
    double scale; /* from the power to the permeability */
    KfStokesOutput output;
} Job;

static bool check_size(const Job *job, GError **error)
{
    const KfScan *flowing = job->flowing;
    const int32_t refine = job->request.refine;
    if (flowing->n_pores == flowing->n_voxels)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The scan has no solid, so nothing resists the flow."));
    const int32_t longest = MAX(flowing->size[0], MAX(flowing->size[1], flowing->size[2]));
    if (longest * refine > KF_SCAN_MAX_SIDE)
        return kf_fail(
            error, KF_ERROR_LIMIT,
            _("Refined by %d, the scan is over %d voxels long. Crop it, or refine less."), refine,
            KF_SCAN_MAX_SIDE);

    const double split = pow(refine, 3);
    const double outlet = fmin((double)flowing->n_voxels / flowing->size[job->request.axis],
                               (double)flowing->n_pores);
    const double n_nodes = split * (double)flowing->n_pores + refine * refine * outlet;
    if (!kf_memory_check(refine > 1 ? _("The refined Stokes flow") : _("The Stokes flow"),
                         kf_stokes_bytes_per_voxel(job->output) * n_nodes +
                             split * (double)flowing->n_voxels / CHAR_BIT,
                         flowing->size, error))
        return false;
    return n_nodes <= MAX_NODES ||
           kf_fail(
               error, KF_ERROR_LIMIT,
               _("The Stokes flow takes up to 2,000 million pore voxels. Crop or bin the scan."));
}

static bool iterate(const Job *job, KfMinres *minres, KfStokesResult *result, GError **error)
{
    const KfStokesRequest *request = &job->request;
    double fraction = 0;
    while (kf_progress_step(job->progress, _("Solving the Stokes flow"), fraction, error)) {
        const KfMinresState state = kf_minres_step(minres);
        result->iterations = state.iterations;
        result->permeability = state.power * job->scale;
        if (state.has_converged)
            return true;
        if (state.iterations == KF_MAX_LANCZOS_STEPS || !isfinite(state.power))
            return kf_fail(error, KF_ERROR_SOLVER, _("The Stokes flow did not settle in %d steps."),
                           state.iterations);
        const double done = log(state.error_bound / first_error_bound) /
                            log(request->tolerance / first_error_bound);
        fraction = fmin(fmax(fraction, done), 1);
        if (request->estimate && state.power > 0 && state.error_bound < error_bound_to_show)
            request->estimate(result->permeability, job->progress ? job->progress->data : NULL);
    }
    return false;
}

static KfLanes *find_flow(const Job *job, KfGrid *grid, KfStokesResult *result, GError **error)
{
    g_autoptr(KfMultigrid) multigrid = kf_multigrid_new(grid, job->progress, error);
    if (!multigrid)
        return NULL;
    const bool wants_field = job->output == KF_STOKES_WITH_FIELD;
    if (!wants_field)
        g_clear_pointer(&grid->graph.place, g_free);
    kf_memory_give_back();

    const KfDirections directions = wants_field ? KF_DIRECTIONS_IN_FULL : KF_DIRECTIONS_ROUNDED;
    const double bytes =
        (double)grid->graph.n_nodes * kf_minres_n_vectors(directions) * sizeof(KfLanes);
    if (!kf_memory_check(_("The Stokes flow"), bytes, job->flowing->size, error))
        return NULL;
    g_autoptr(KfMinres) minres = kf_minres_new(multigrid, job->request.tolerance, directions);
    return iterate(job, minres, result, error) ? kf_minres_steal_flow(minres) : NULL;
}

typedef struct {
    const KfGrid *grid;
    const KfLanes *flow;
    KfStokesField *field;
} Averaging;

/* Adds a node's share of the mean flow in the voxel of the scan that it refines. */
static void add_to_voxel(const Averaging *work, int32_t node, int32_t z)
{
    const KfGrid *grid = work->grid;
    const int32_t refine = grid->refine;
    int32_t at[KF_N_AXES] = {0};
    at[kf_grid_scan_axis(grid, KF_LANE_X)] = grid->graph.place[node].x / refine;
    at[kf_grid_scan_axis(grid, KF_LANE_Y)] = grid->graph.place[node].y / refine;
    at[grid->axis] = z / refine;
    KfVoxelFlow *voxel = kf_stokes_field_at(work->field, at[0], at[1], at[2]);

    const float side = 1.0f / refine;
    const float share = side * side * side;
    const KfLanes here = work->flow[node];
    for (int lane = 0; lane < KF_N_AXES; lane++) {
        const float above = work->flow[kf_grid_neighbours(grid, node)[2 * lane + 1]][lane];
        voxel->velocity[kf_grid_scan_axis(grid, lane)] +=
            share * side * side * (here[lane] + above) / 2;
    }
    /* The last layer of nodes lies beyond the outlet, and the pressure at a voxel's centre. */
    const float to_outlet = (float)(grid->graph.n_layers - 1 - z) - 0.5f;
    voxel->pressure += share * side * (here[KF_LANE_PRESSURE] + to_outlet);
}

static void average_layer(int32_t layer, void *data)
{
    const Averaging *work = data;
    const KfGrid *grid = work->grid;
    for (int32_t z = layer * grid->refine; z < (layer + 1) * grid->refine; z++)
        for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
            const KfRange nodes = kf_voxel_graph_layer(&grid->graph, colour, z);
            for (int32_t i = nodes.first; i < nodes.end; i++)
                add_to_voxel(work, i, z);
        }
}

static bool solve_percolating(const Job *job, const KfScan *scan, KfStokesResult *result,
                              KfStokesField **field, GError **error)
{
    if (!check_size(job, error) ||
        !kf_progress_step(job->progress, _("Preparing the Stokes flow"), 0, error))
        return false;
    g_autoptr(KfGrid) grid = kf_grid_new(job->flowing, result->axis, result->refine, error);
    g_autofree KfLanes *flow = grid ? find_flow(job, grid, result, error) : NULL;
    if (!flow)
        return false;
    result->narrow_share = kf_find_narrow_share(grid, flow);
    if (field) {
        *field = kf_stokes_field_new(scan, job->flowing, result->axis);
        kf_team_run(average_layer, &(Averaging){grid, flow, *field}, scan->size[result->axis],
                    grid->graph.n_nodes);
    }
    return true;
}

/* The pores that percolate along the result's axis. Notes in the result whether there are any. */
static KfScan *dup_flowing(const KfScan *scan, KfStokesResult *result, const KfProgress *progress,
                           GError **error)
{
    g_autoptr(KfPoreClusters) clusters = kf_pore_clusters_new(scan, progress, error);
    if (!clusters)
        return NULL;
    result->open_porosity = kf_pore_clusters_open_porosity(clusters);
    result->percolates = clusters->n_percolating[result->axis] > 0;
    return kf_pore_clusters_dup_percolating(clusters, result->axis, error);
}

bool kf_stokes_solve(const KfScan *scan, const KfStokesRequest *request, KfStokesResult *result,
                     KfStokesField **field, const KfProgress *progress, GError **error)
{
    g_return_val_if_fail(request->refine <= KF_STOKES_MAX_REFINE, false);
    KfStokesResult found = {.axis = request->axis, .refine = MAX(request->refine, 1)};
    g_autoptr(KfScan) flowing = dup_flowing(scan, &found, progress, error);
    if (!flowing)
        return false;

    const double side = (scan->voxel > 0 ? scan->voxel : 1) / found.refine;
    Job job = {*request, flowing, progress,
               side * side / (pow(found.refine, 3) * (double)scan->n_voxels),
               field ? KF_STOKES_WITH_FIELD : KF_STOKES_WITHOUT_FIELD};
    job.request.refine = found.refine;
    if (request->tolerance <= 0)
        job.request.tolerance = KF_STOKES_TOLERANCE;
    if (found.percolates && !solve_percolating(&job, scan, &found, field, error))
        return false;
    if (!found.percolates && field)
        *field = kf_stokes_field_new(scan, flowing, found.axis);
    *result = found;
    return true;
}

char *kf_stokes_dup_warning(const KfStokesResult *result)
{
    if (result->narrow_share < narrow_share_to_warn_of)
        return NULL;
    return g_strdup_printf(
        _("Along %s, %.0f%% of the dissipation lies in throats under four voxels wide, so the "
          "Stokes permeability is too high. Refining the voxels lowers it."),
        kf_axis_name(result->axis), 100 * result->narrow_share);
}

char *kf_stokes_dup_worst_warning(const KfStokesResult results[KF_N_AXES])
{
    const KfStokesResult *worst = results;
    for (int axis = 1; axis < KF_N_AXES; axis++)
        if (results[axis].narrow_share > worst->narrow_share)
            worst = &results[axis];
    return kf_stokes_dup_warning(worst);
}
