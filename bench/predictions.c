/* What a twin predicts without having been fitted to it, in each eighth of a scan: the permeability
 * along an axis that is left out of the fit, and the mean of an ensemble. It prints the ranges that
 * docs/trust.md gives. Each figure is a permeability over that of Stokes flow. */
#include "bench.h"
#include "calibration/calibration.h"
#include "flow/steady.h"
#include "io/project/twin-project.h"
#include "scan.h"
#include "statistics/realise.h"

enum {
    N_BLOCKS = 8,
    N_REALISATIONS = 5,
};

typedef enum {
    PLAIN_AXIS,
    LEFT_OUT_AXIS,
    PLAIN_ENSEMBLE,
    CALIBRATED_ENSEMBLE,
    N_FIGURES,
} Figure;

typedef struct {
    GArray *ratios[N_FIGURES]; /* of double */
} Tally;

static void tally_clear(Tally *tally)
{
    for (int figure = 0; figure < N_FIGURES; figure++)
        g_array_unref(tally->ratios[figure]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)

typedef struct {
    KfScan *scan;
    KfTwin *twin;
    KfSubdivision *subdivision;
    KfSteadySolver *solver;
    KfFitTarget targets[KF_N_AXES]; /* in voxel² */
    int n_open;
} Block;

static void block_clear(Block *block)
{
    for (int axis = 0; axis < KF_N_AXES; axis++)
        g_free(block->targets[axis].flows);
    kf_steady_solver_free(block->solver);
    g_clear_pointer(&block->subdivision, kf_subdivision_unref);
    kf_twin_free(block->twin);
    kf_scan_unref(block->scan);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Block, block_clear)

/* Its voxel size is not known, so that permeabilities are in voxel². */
static KfScan *dup_eighth(const KfScan *scan, int number, GError **error)
{
    const int32_t size[] = {scan->size[0] / 2, scan->size[1] / 2, scan->size[2] / 2};
    const int32_t from[] = {number % 2 * size[0], number / 2 % 2 * size[1], number / 4 * size[2]};
    KfScan *eighth = kf_scan_new(size, 0, error);
    if (!eighth)
        return NULL;
    for (int32_t z = 0; z < size[2]; z++)
        for (int32_t y = 0; y < size[1]; y++)
            for (int32_t x = 0; x < size[0]; x++)
                if (kf_scan_is_pore(scan, from[0] + x, from[1] + y, from[2] + z))
                    kf_scan_set_pore(eighth, x, y, z);
    kf_scan_finish(eighth);
    return eighth;
}

static bool find_targets(Block *block, GError **error)
{
    const KfMesh *mesh = block->twin->fabric->mesh;
    block->subdivision = kf_subdivision_new(mesh, KF_WEIGHTS_PAPER, NULL, error);
    g_autoptr(KfPoreFaces) faces =
        block->subdivision ? kf_pore_faces_new_for_twin(block->scan, mesh, NULL, error) : NULL;
    if (!faces)
        return false;
    block->solver = kf_steady_solver_new(block->subdivision);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        KfStokesResult result;
        g_autoptr(KfStokesField) field = NULL;
        if (!kf_stokes_solve(block->scan, &(KfStokesRequest){.axis = axis}, &result, &field, NULL,
                             error))
            return false;
        if (result.percolates)
            block->targets[axis] = (KfFitTarget){
                result.permeability, kf_face_flows_sum(faces, field, KF_VOXEL_FLOW_STOKES)};
        block->n_open += result.percolates;
    }
    return true;
}

/* Adds to `sum`. The unit is 1 m and the matrix is negligible, so the result is in voxel² too. */
static bool add_permeability(const Block *block, const KfFabric *fabric, KfAxis axis, double *sum,
                             GError **error)
{
    KfFlowSettings settings = kf_twin_settings(1);
    settings.matrix_permeability = 1e-4 * block->targets[axis].permeability;
    g_autoptr(KfSolution) solution =
        kf_steady_solver_solve(block->solver, fabric, &settings, axis, NULL, error);
    *sum += solution ? solution->permeability : 0;
    return solution != NULL;
}

static KfFabric *dup_fitted(const Block *block, const KfFitTarget targets[KF_N_AXES],
                            GError **error)
{
    g_autoptr(KfFabric) fabric = kf_fabric_copy(block->twin->fabric);
    KfFitReport report;
    return kf_fit_factors(fabric, block->subdivision, KF_PROPERTY_FLOW_FACTOR, targets, &report,
                          NULL, error)
               ? g_steal_pointer(&fabric)
               : NULL;
}

static bool tally_axis(const Block *block, const KfFabric *fabric, KfAxis axis, GArray *ratios,
                       GError **error)
{
    double permeability = 0;
    if (!add_permeability(block, fabric, axis, &permeability, error))
        return false;
    g_array_append_vals(ratios, &(double){permeability / block->targets[axis].permeability}, 1);
    return true;
}

static bool leave_out(const Block *block, KfAxis axis, Tally *tally, GError **error)
{
    KfFitTarget others[KF_N_AXES] = {block->targets[0], block->targets[1], block->targets[2]};
    others[axis].permeability = NAN;
    g_autoptr(KfFabric) fitted = dup_fitted(block, others, error);
    return fitted &&
           tally_axis(block, block->twin->fabric, axis, tally->ratios[PLAIN_AXIS], error) &&
           tally_axis(block, fitted, axis, tally->ratios[LEFT_OUT_AXIS], error);
}

/* On the twin's own cells, and along the open axes together. */
static bool tally_ensemble(const Block *block, const KfFabric *twin, GArray *ratios, GError **error)
{
    g_autoptr(KfStatistics) statistics = kf_statistics_measure_twin(twin, 1);
    g_autoptr(KfFabric) solid = kf_fabric_new(twin->mesh);
    double drawn = 0;
    double truth = 0;
    for (int32_t number = 1; number <= N_REALISATIONS; number++) {
        g_autoptr(KfRealisation) result = kf_realise(solid, statistics, 1, (KfDraw){1, number});
        for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
            truth += block->targets[axis].permeability;
            if (block->targets[axis].flows &&
                !add_permeability(block, result->fabric, axis, &drawn, error))
                return false;
        }
    }
    g_array_append_vals(ratios, &(double){drawn / truth}, 1);
    return true;
}

static bool tally_block(const KfScan *scan, int number, Tally *tally, GError **error)
{
    g_auto(Block) block = {.scan = dup_eighth(scan, number, error)};
    if (!block.scan)
        return false;
    g_autoptr(GError) refusal = NULL;
    block.twin = kf_twin_new(block.scan, KF_DEFAULT_DEPTH, NULL, &refusal);
    if (!block.twin) {
        g_print("  block %d is left out: %s\n", number + 1, refusal->message);
        return true;
    }
    if (!find_targets(&block, error))
        return false;
    for (KfAxis axis = KF_AXIS_X; block.n_open > 1 && axis <= KF_AXIS_Z; axis++)
        if (block.targets[axis].flows && !leave_out(&block, axis, tally, error))
            return false;
    g_autoptr(KfFabric) fitted = dup_fitted(&block, block.targets, error);
    return fitted &&
           tally_ensemble(&block, block.twin->fabric, tally->ratios[PLAIN_ENSEMBLE], error) &&
           tally_ensemble(&block, fitted, tally->ratios[CALIBRATED_ENSEMBLE], error);
}

static void print_range(const char *label, GArray *ratios)
{
    if (ratios->len == 0)
        return;
    g_array_sort(ratios, kf_compare_doubles);
    const double *ratio = &g_array_index(ratios, double, 0);
    const guint count = ratios->len;
    g_print("  %-36s median %.3g, from %.3g to %.3g, of %u\n", label,
            (ratio[(count - 1) / 2] + ratio[count / 2]) / 2, ratio[0], ratio[count - 1], count);
}

bool kf_bench_predictions(const KfBench *bench, GError **error)
{
    static const char *const labels[N_FIGURES] = {
        "an axis, plain twin", "an axis left out of the fit", "an ensemble's mean, plain",
        "an ensemble's mean, calibrated"};
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    if (!scan)
        return false;
    g_auto(Tally) tally = {0};
    for (int figure = 0; figure < N_FIGURES; figure++)
        tally.ratios[figure] = g_array_new(FALSE, FALSE, sizeof(double));
    for (int number = 0; number < N_BLOCKS; number++)
        if (!tally_block(scan, number, &tally, error))
            return false;
    for (int figure = 0; figure < N_FIGURES; figure++)
        print_range(labels[figure], tally.ratios[figure]);
    return true;
}
