/* Conduction on a scan's voxels, and the measures of its structure, against its Stokes flow and
 * against BoomerAMG. */
#include "base/error.h"
#include "boomer.h"
#include "scan.h"
#include "scan/clusters.h"
#include "stokes/conduction.h"
#include "stokes/pore-graph.h"
#include "structure/pore-sizes.h"
#include "structure/voxel-shape.h"

enum {
    RACE_SIDE = 200 /* voxels */
};

static bool time_command(const KfBenchRaw *raw, const char *command, KfBenchUsage *usage,
                         GError **error)
{
    const char *const arguments[] = {command,    g_file_peek_path(raw->file),
                                     "--shape",  raw->shape,
                                     "--pore=1", "--voxel=5um",
                                     "--axis=x", NULL};
    if (!kf_bench_time_command(arguments, 2, usage, error))
        return false;
    g_autofree char *label = g_strdup_printf("`%s` along x, %s voxels", command, raw->shape);
    kf_bench_report_usage(label, *usage);
    return true;
}

static bool measure_structure(void *scan, GError **error)
{
    g_autoptr(KfPoreSizes) sizes = kf_scan_measure_pore_sizes(scan, NULL, error);
    return sizes && (kf_scan_specific_surface(scan) > 0 ||
                     kf_fail(error, KF_ERROR_VALUE, "The scan has no walls."));
}

static void report_ratio(const char *label, KfBenchUsage usage, KfBenchUsage base)
{
    kf_bench_report(label, usage.seconds / base.seconds, "times");
    kf_bench_report("  in processor time", usage.processor_seconds / base.processor_seconds,
                    "times");
}

bool kf_bench_properties(const KfBench *bench, GError **error)
{
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    g_autoptr(KfBenchRaw) raw = scan ? kf_bench_raw_new(scan, scan->size, error) : NULL;
    KfBenchUsage stokes;
    KfBenchUsage conduct;
    KfBenchUsage structure = {.seconds = INFINITY, .processor_seconds = INFINITY};
    if (!raw || !time_command(raw, "stokes", &stokes, error) ||
        !time_command(raw, "conduct", &conduct, error) ||
        !kf_bench_time(measure_structure, scan, 1, &structure.seconds, error) ||
        !kf_bench_time_processor(measure_structure, scan, 1, &structure.processor_seconds, error))
        return false;
    report_ratio("conduct / stokes", conduct, stokes);
    kf_bench_report("  in memory", conduct.megabytes / stokes.megabytes, "times");
    kf_bench_report("surface, pore sizes and intrusion", structure.seconds, "s");
    report_ratio("those / stokes", structure, stokes);
    return true;
}

/* The equations of stokes/laplace.h. Kiteflow starts from the potential of straight paths, so the
 * peer's unknown is the difference from that. */
typedef struct {
    const KfScan *scan;
    KfVoxelGraph graph;
    double *start, *leak; /* of each node: that potential, and its conductance to the two ends */
    double limit;         /* of the dissipation */
} Conduction;

static void conduction_clear(Conduction *conduction)
{
    kf_voxel_graph_clear(&conduction->graph);
    g_free(conduction->start);
    g_free(conduction->leak);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Conduction, conduction_clear)

/* The potential of the end that a node of the first or the last layer is joined to. */
static double end_beside(const Conduction *conduction, int32_t node)
{
    return conduction->start[node] < 1 ? 0 : conduction->graph.n_layers;
}

static void assemble(const void *data, KfBenchTermFunc add, void *terms, double *load)
{
    const Conduction *conduction = data;
    const KfVoxelGraph *graph = &conduction->graph;
    const double *start = conduction->start;
    for (int32_t node = 0; node < graph->n_nodes; node++) {
        double diagonal = conduction->leak[node];
        load[node] += diagonal * (end_beside(conduction, node) - start[node]);
        for (int k = 0; k < KF_N_NEIGHBOURS; k++) {
            const int32_t other = graph->neighbour[kf_voxel_graph_row(graph, node) + k];
            if (other >= graph->n_nodes)
                continue;
            diagonal++;
            load[node] += start[other] - start[node];
            if (other > node)
                add(node, other, -1, terms);
        }
        add(node, node, diagonal, terms);
    }
}

/* No potential dissipates less than the true one, so a lower figure would mean other equations. */
static bool is_close(const void *data, const double *answer)
{
    const Conduction *conduction = data;
    const KfVoxelGraph *graph = &conduction->graph;
    double dissipation = 0;
    for (int32_t node = 0; node < graph->n_nodes; node++) {
        const double here = conduction->start[node] + answer[node];
        dissipation += conduction->leak[node] * pow(end_beside(conduction, node) - here, 2);
        for (int k = 0; k < KF_N_NEIGHBOURS; k++) {
            const int32_t other = graph->neighbour[kf_voxel_graph_row(graph, node) + k];
            if (other < node)
                dissipation += pow(conduction->start[other] + answer[other] - here, 2);
        }
    }
    return fabs(dissipation / conduction->limit - 1) <= KF_VOXEL_CONDUCTION_TOLERANCE;
}

static bool solve(void *conduction, GError **error)
{
    KfVoxelConduction result;
    return kf_voxel_conduction_solve(((const Conduction *)conduction)->scan,
                                     &(KfVoxelConductionRequest){.axis = KF_AXIS_X}, &result, NULL,
                                     NULL, error);
}

static bool make_equations(Conduction *conduction, GError **error)
{
    KfVoxelGraph *graph = &conduction->graph;
    g_autoptr(KfPoreClusters) clusters = kf_pore_clusters_new(conduction->scan, NULL, error);
    g_autoptr(KfScan) flowing =
        clusters ? kf_pore_clusters_dup_percolating(clusters, KF_AXIS_X, error) : NULL;
    const KfPoreGraphLayout layout = {.axis = KF_AXIS_X, .refine = 1};
    if (!flowing || !kf_pore_graph_init(graph, flowing, layout, error))
        return false;
    conduction->start = g_new(double, graph->n_nodes);
    conduction->leak = g_new(double, graph->n_nodes);
    for (int32_t strip = 0; strip < kf_voxel_graph_n_strips(graph); strip++) {
        const KfRange nodes = kf_voxel_graph_strip(graph, strip);
        const int32_t z = strip % graph->n_layers;
        for (int32_t node = nodes.first; node < nodes.end; node++) {
            conduction->start[node] = graph->n_layers - z - 0.5;
            conduction->leak[node] = z == 0 || z == graph->n_layers - 1 ? 2 : 0;
        }
    }
    return true;
}

bool kf_bench_conduction(const KfBench *bench, GError **error)
{
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    g_autoptr(KfScan) corner = scan ? kf_bench_scan_dup_corner(scan, RACE_SIDE, error) : NULL;
    const KfVoxelConductionRequest closely = {KF_AXIS_X, KF_VOXEL_CONDUCTION_TOLERANCE / 200};
    KfVoxelConduction limit;
    if (!corner || !kf_voxel_conduction_solve(corner, &closely, &limit, NULL, NULL, error))
        return false;
    if (!limit.percolates)
        return kf_fail(error, KF_ERROR_VALUE, "The corner of the scan is closed along x.");
    g_auto(Conduction) conduction = {.scan = corner,
                                     .limit = limit.conductivity * (double)corner->n_voxels};
    if (!make_equations(&conduction, error))
        return false;
    const KfBenchRace race = {conduction.graph.n_nodes, assemble, is_close, solve, &conduction};
    return kf_bench_race_boomer(&race, 2, error);
}
