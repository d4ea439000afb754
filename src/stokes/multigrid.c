/* Assembles the first coarse level from the Stokes equations on the voxels. */
#include "stokes/multigrid.h"

#include "base/i18n.h"
#include "base/team.h"

#include <math.h>

/* The codes of Darcy weights rise in even steps through each power of two. Code 0 is a closed face,
 * and no open one weighs as little as 2 to the least exponent. */
enum {
    CODES_PER_OCTAVE = 8,
    LEAST_EXPONENT = -4,
};

static float decode_weight(int code)
{
    const float mantissa = 1 + (float)(code % CODES_PER_OCTAVE) / CODES_PER_OCTAVE;
    return code > 0 ? ldexpf(mantissa, code / CODES_PER_OCTAVE + LEAST_EXPONENT) : 0;
}

static uint8_t encode_weight(float weight)
{
    if (weight <= 0)
        return 0;
    int exponent;
    const float mantissa = 2 * frexpf(weight, &exponent);
    const int code = CODES_PER_OCTAVE * (exponent - 1 - LEAST_EXPONENT) +
                     (int)lrintf(CODES_PER_OCTAVE * (mantissa - 1));
    return (uint8_t)CLAMP(code, 1, UINT8_MAX);
}

/* The Darcy weight of the face between a node and its neighbour `k`. */
static float darcy_weight(const KfMultigrid *multigrid, int32_t node, int k)
{
    const int32_t owner = k % 2 ? kf_grid_neighbours(multigrid->grid, node)[k] : node;
    return multigrid->weight_of_code[multigrid->darcy[owner].code[k / 2]];
}

static void add_voxel(const KfMultigrid *multigrid, int32_t node, KfLanes volumes)
{
    const KfGrid *grid = multigrid->grid;
    const int32_t *around = kf_grid_neighbours(grid, node);
    const int32_t *parent = grid->graph.parent;
    KfLanes weight[KF_N_NEIGHBOURS];
    KfLanes leak = kf_grid_couple(grid, node, volumes, weight);
    const KfLanes pressure = kf_grid_kind(grid, node)->open * (KfLanes){0, 0, 0, 1};
    for (int k = 0; k < KF_N_NEIGHBOURS; k++) {
        const KfLanes darcy = pressure * darcy_weight(multigrid, node, k);
        const KfLanes inner = darcy * kf_grid_kind(grid, around[k])->open;
        leak += darcy - inner;
        if (around[k] < grid->graph.n_nodes)
            kf_level_add_edge(multigrid->levels.level, parent[node], parent[around[k]],
                              weight[k] + inner);
    }
    multigrid->levels.level->leak_sum[parent[node]] += leak;
}

static void assemble_first_level(int32_t slab, void *data)
{
    const KfMultigrid *multigrid = data;
    const KfVoxelGraph *graph = &multigrid->grid->graph;
    const KfRange layers = kf_voxel_graph_slab_layers(graph, slab);
    for (int32_t z = layers.first; z < layers.end; z++)
        for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
            const KfRange nodes = kf_voxel_graph_layer(graph, colour, z);
            for (int32_t i = nodes.first; i < nodes.end; i++)
                add_voxel(multigrid, i, kf_grid_volumes(multigrid->grid, z));
        }
}

static void build_levels(KfMultigrid *multigrid)
{
    const KfVoxelGraph *graph = &multigrid->grid->graph;
    kf_team_run(assemble_first_level, multigrid, kf_voxel_graph_n_slabs(graph), graph->n_nodes);
    kf_levels_build(&multigrid->levels);
}

typedef struct {
    const KfMultigrid *multigrid;
    KfLanes *force, *velocity;
} UnitForceFlow;

static void set_unit_force(int32_t strip, void *data)
{
    const UnitForceFlow *flow = data;
    const KfGrid *grid = flow->multigrid->grid;
    const KfRange nodes = kf_voxel_graph_strip(&grid->graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        flow->force[i] = kf_grid_kind(grid, i)->open * (KfLanes){1, 1, 1, 0};
}

/* The exact velocity is at least the inverse of the diagonal, but one cycle may leave it lower. */
static void take_velocities(int32_t strip, void *data)
{
    const UnitForceFlow *flow = data;
    const KfGrid *grid = flow->multigrid->grid;
    const KfRange nodes = kf_voxel_graph_strip(&grid->graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        for (int lane = 0; lane < KF_N_AXES; lane++)
            flow->multigrid->darcy[i].code[lane] =
                encode_weight(MAX(flow->velocity[i][lane], kf_grid_kind(grid, i)->inverse[lane]));
}

static void invert_red_diagonals(int32_t z, void *data)
{
    const KfMultigrid *multigrid = data;
    const KfRange nodes = kf_voxel_graph_layer(&multigrid->grid->graph, KF_RED, z);
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        float diagonal = 0;
        for (int k = 0; k < KF_N_NEIGHBOURS; k++)
            diagonal += darcy_weight(multigrid, i, k);
        const KfLanes inverse = kf_grid_kind(multigrid->grid, i)->open / diagonal;
        multigrid->red_inverse[i] = kf_lanes_shorten(inverse)[KF_LANE_PRESSURE];
    }
}

/* The weight of a face is its velocity under a unit force, with no pressure to hold it back. */
static void find_darcy_weights(KfMultigrid *multigrid)
{
    const KfVoxelGraph *graph = &multigrid->grid->graph;
    g_autofree KfLanes *force = kf_grid_new_vector(multigrid->grid);
    g_autofree KfLanes *velocity = kf_grid_new_vector(multigrid->grid);
    UnitForceFlow flow = {multigrid, force, velocity};
    kf_team_run(set_unit_force, &flow, kf_voxel_graph_n_strips(graph), graph->n_nodes);
    kf_multigrid_apply(multigrid, force, velocity);
    kf_team_run(take_velocities, &flow, kf_voxel_graph_n_strips(graph), graph->n_nodes);
    kf_team_run(invert_red_diagonals, multigrid, graph->n_layers, graph->n_nodes);
}

/* A cycle passes only the red voxels to the first level and back. */
static void free_what_only_building_needs(KfMultigrid *multigrid, KfVoxelGraph *voxels)
{
    voxels->parent = g_renew(int32_t, voxels->parent, kf_voxel_graph_n_red(voxels));
    for (int depth = 0; depth < multigrid->levels.count; depth++)
        g_clear_pointer(&multigrid->levels.level[depth].graph.place, g_free);
}

KfMultigrid *kf_multigrid_new(KfGrid *grid, const KfProgress *progress, GError **error)
{
    const char *stage = _("Preparing the Stokes flow");
    g_autoptr(KfMultigrid) multigrid = g_new0(KfMultigrid, 1);
    multigrid->grid = grid;
    multigrid->darcy = g_new0(KfDarcyFaces, grid->graph.n_nodes + KF_N_MISSING);
    multigrid->red_inverse = g_new0(uint16_t, kf_voxel_graph_n_red(&grid->graph));
    for (int code = 0; code <= UINT8_MAX; code++)
        multigrid->weight_of_code[code] = decode_weight(code);
    if (!kf_progress_step(progress, stage, 0.2, error))
        return NULL;
    kf_levels_init(&multigrid->levels, &grid->graph, grid->longest);
    if (!kf_progress_step(progress, stage, 0.5, error))
        return NULL;
    build_levels(multigrid); /* for the velocities alone */
    find_darcy_weights(multigrid);
    if (!kf_progress_step(progress, stage, 0.8, error))
        return NULL;
    kf_levels_reset(&multigrid->levels);
    build_levels(multigrid);
    free_what_only_building_needs(multigrid, &grid->graph);
    return g_steal_pointer(&multigrid);
}

void kf_multigrid_free(KfMultigrid *multigrid)
{
    if (!multigrid)
        return;
    kf_levels_clear(&multigrid->levels);
    g_free(multigrid->darcy);
    g_free(multigrid->red_inverse);
    g_free(multigrid);
}
