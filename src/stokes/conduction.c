#include "stokes/conduction.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/team.h"
#include "scan/clusters.h"
#include "scan/memory.h"
#include "stokes/lanczos.h"
#include "stokes/laplace.h"

enum {
    BYTES_PER_NODE = 90, /* in ordinary rock; thread-like pores have larger coarse levels */
    MAX_NODES = 2000000000,
};

/* About what the estimate of the error starts from. It only scales the progress. */
static const double first_error = 30;

typedef struct {
    KfScan *flowing;
    KfAxis axis;
    double tolerance;
    const KfProgress *progress;
    KfVoxelGraph graph;
    float *potential;
    KfStokesField *field;
} Job;

static void job_clear(Job *job)
{
    kf_scan_unref(job->flowing);
    kf_voxel_graph_clear(&job->graph);
    g_free(job->potential);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static bool check_size(const KfScan *flowing, GError **error)
{
    const double bytes =
        BYTES_PER_NODE * (double)flowing->n_pores + (double)flowing->n_voxels / CHAR_BIT;
    if (!kf_memory_check(_("Conduction"), bytes, flowing->size, error))
        return false;
    return flowing->n_pores <= MAX_NODES ||
           kf_fail(error, KF_ERROR_LIMIT,
                   _("Conduction takes up to 2,000 million pore voxels. Crop or bin the scan."));
}

static bool find_potential(Job *job, KfVoxelConduction *result, GError **error)
{
    const char *stage = _("Solving the conduction");
    const int32_t *size = job->flowing->size;
    const KfPoreGraphLayout layout = {.axis = job->axis, .refine = 1};
    if (!check_size(job->flowing, error) || !kf_progress_step(job->progress, stage, 0, error) ||
        !kf_pore_graph_init(&job->graph, job->flowing, layout, error) ||
        !kf_progress_step(job->progress, stage, 0, error))
        return false;

    g_autoptr(KfLaplace) laplace =
        kf_laplace_new(&job->graph, MAX(size[0], MAX(size[1], size[2])), job->tolerance);
    double fraction = 0;
    while (kf_progress_step(job->progress, stage, fraction, error)) {
        const KfLaplaceState state = kf_laplace_step(laplace);
        if (state.has_converged) {
            result->iterations = state.iterations;
            result->conductivity = state.dissipation / (double)job->flowing->n_voxels;
            job->potential = kf_laplace_steal_potential(laplace);
            return true;
        }
        if (state.iterations == KF_MAX_LANCZOS_STEPS || !isfinite(state.dissipation))
            return kf_fail(error, KF_ERROR_SOLVER, _("The conduction did not settle in %d steps."),
                           state.iterations);
        const double done = log(state.error / first_error) / log(job->tolerance / first_error);
        fraction = fmin(fmax(fraction, done), 1);
    }
    return false;
}

/* The current that leaves a node of layer `z` towards its neighbour `k`. */
static float current_to(const Job *job, int32_t node, int32_t z, int k)
{
    const KfVoxelGraph *graph = &job->graph;
    const int32_t other = graph->neighbour[kf_voxel_graph_row(graph, node) + k];
    const float here = job->potential[node];
    if (other < graph->n_nodes)
        return here - job->potential[other];
    if (k / 2 != KF_LANE_Z || z != (k % 2 ? graph->n_layers - 1 : 0))
        return 0;
    return kf_end_conductance * (here - (k % 2 ? 0 : (float)graph->n_layers));
}

static void fill_strip(int32_t strip, void *data)
{
    const Job *job = data;
    const KfRange nodes = kf_voxel_graph_strip(&job->graph, strip);
    const int32_t z = strip % job->graph.n_layers;
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        int32_t at[KF_N_AXES] = {0};
        at[kf_rotated_axis(job->axis, KF_LANE_X)] = job->graph.place[i].x;
        at[kf_rotated_axis(job->axis, KF_LANE_Y)] = job->graph.place[i].y;
        at[job->axis] = z;
        KfVoxelFlow *voxel = kf_stokes_field_at(job->field, at[0], at[1], at[2]);
        voxel->pressure = job->potential[i];
        for (int lane = 0; lane < KF_N_AXES; lane++)
            voxel->velocity[kf_rotated_axis(job->axis, lane)] =
                (current_to(job, i, z, 2 * lane + 1) - current_to(job, i, z, 2 * lane)) / 2;
    }
}

static bool find_conducting_pores(Job *job, const KfScan *scan, KfVoxelConduction *result,
                                  GError **error)
{
    g_autoptr(KfPoreClusters) clusters = kf_pore_clusters_new(scan, job->progress, error);
    if (!clusters)
        return false;
    result->open_porosity = kf_pore_clusters_open_porosity(clusters);
    result->percolates = clusters->n_percolating[job->axis] > 0;
    job->flowing = kf_pore_clusters_dup_percolating(clusters, job->axis, error);
    return job->flowing != NULL;
}

bool kf_voxel_conduction_solve(const KfScan *scan, const KfVoxelConductionRequest *request,
                               KfVoxelConduction *result, KfStokesField **field,
                               const KfProgress *progress, GError **error)
{
    KfVoxelConduction found = {.axis = request->axis, .porosity = kf_scan_porosity(scan)};
    g_auto(Job) job = {.axis = request->axis,
                       .tolerance = request->tolerance > 0 ? request->tolerance
                                                           : KF_VOXEL_CONDUCTION_TOLERANCE,
                       .progress = progress};
    if (!find_conducting_pores(&job, scan, &found, error) ||
        (found.percolates && !find_potential(&job, &found, error)))
        return false;
    if (field) {
        *field = job.field = kf_stokes_field_new(scan, job.flowing, job.axis);
        kf_team_run(fill_strip, &job, kf_voxel_graph_n_strips(&job.graph), job.graph.n_nodes);
    }
    *result = found;
    return true;
}
