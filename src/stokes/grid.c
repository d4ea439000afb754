#include "stokes/grid.h"

#include "base/team.h"

/* A kind is a number with four digits: the diagonals along x and y, twice that along z, and whether
 * there is a pressure. A diagonal of 0 marks a closed face. */
enum {
    N_ACROSS = 11, /* a diagonal is at most 2 for the neighbours along, and 8 for four walls */
    N_ALONG = 2 * N_ACROSS - 1,
    N_KINDS = N_ACROSS * N_ACROSS * N_ALONG * 2,
};

typedef struct {
    KfGrid *grid;
    uint8_t *faces; /* for each node, a bit for each of its faces that is open */
} Builder;

static uint8_t find_open_faces(const KfVoxelGraph *graph, const int32_t *around, int32_t z)
{
    if (z == graph->n_layers - 1)
        return 1 << KF_LANE_Z;
    return (around[0] < graph->n_nodes) << KF_LANE_X | (around[2] < graph->n_nodes) << KF_LANE_Y |
           (around[4] < graph->n_nodes || z == 0) << KF_LANE_Z;
}

static void find_faces_of_strip(int32_t strip, void *data)
{
    const Builder *builder = data;
    const KfVoxelGraph *graph = &builder->grid->graph;
    const KfRange nodes = kf_voxel_graph_strip(graph, strip);
    const int32_t z = strip % graph->n_layers;
    for (int32_t i = nodes.first; i < nodes.end; i++)
        builder->faces[i] = find_open_faces(graph, kf_grid_neighbours(builder->grid, i), z);
}

/* Along a velocity, each neighbour counts 1. Across it, an open face counts 1 and a wall 2, as do
 * the inlet and the outlet; the four sides let the fluid slip, and count 0. */
static uint16_t classify(const Builder *builder, int32_t node, int32_t z)
{
    const KfVoxelGraph *graph = &builder->grid->graph;
    const int32_t *around = kf_grid_neighbours(builder->grid, node);
    int across[KF_N_AXES] = {0};
    for (int k = 0; k < KF_N_NEIGHBOURS; k++) {
        const bool slips = k / 2 != KF_LANE_Z && around[k] == graph->n_nodes + KF_BEYOND_BOX;
        const uint8_t faces = builder->faces[around[k]];
        for (int lane = 0; lane < KF_N_AXES; lane++)
            across[lane] += slips || lane == k / 2 ? 0 : 2 - (faces >> lane & 1);
    }
    const bool has_pressure = z < graph->n_layers - 1;
    const int is_open = builder->faces[node];
    const int x = (is_open >> KF_LANE_X & 1) * (2 + across[KF_LANE_X]);
    const int y = (is_open >> KF_LANE_Y & 1) * (2 + across[KF_LANE_Y]);
    const int twice_z =
        (is_open >> KF_LANE_Z & 1) * (2 + across[KF_LANE_Z]) * (z > 0 && has_pressure ? 2 : 1);
    return (uint16_t)(x + N_ACROSS * (y + N_ACROSS * (twice_z + N_ALONG * has_pressure)));
}

static void classify_strip(int32_t strip, void *data)
{
    const Builder *builder = data;
    const KfVoxelGraph *graph = &builder->grid->graph;
    const KfRange nodes = kf_voxel_graph_strip(graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        builder->grid->kind[i] = classify(builder, i, strip % graph->n_layers);
}

static KfNodeKind describe_kind(int code)
{
    const int x = code % N_ACROSS;
    const int y = code / N_ACROSS % N_ACROSS;
    const int twice_z = code / (N_ACROSS * N_ACROSS) % N_ALONG;
    KfNodeKind kind = {.open = {x > 0, y > 0, twice_z > 0, code >= N_KINDS / 2},
                       .diagonal = {x, y, 0.5f * twice_z, 0}};
    for (int lane = 0; lane < KF_N_AXES; lane++)
        kind.inverse[lane] = kind.open[lane] > 0 ? 1 / kind.diagonal[lane] : 0;
    return kind;
}

KfGrid *kf_grid_new(const KfScan *flowing, KfAxis axis, int32_t refine, GError **error)
{
    g_autoptr(KfGrid) grid = g_new(KfGrid, 1);
    *grid = (KfGrid){.axis = axis, .refine = refine};
    grid->longest = refine * MAX(flowing->size[0], MAX(flowing->size[1], flowing->size[2]));
    KfVoxelGraph *graph = &grid->graph;
    if (!kf_pore_graph_init(graph, flowing, (KfPoreGraphLayout){axis, refine, true}, error))
        return NULL;

    g_autofree uint8_t *faces = g_new0(uint8_t, graph->n_nodes + KF_N_MISSING);
    Builder builder = {grid, faces};
    kf_team_run(find_faces_of_strip, &builder, kf_voxel_graph_n_strips(graph), graph->n_nodes);
    grid->kind = g_new0(uint16_t, graph->n_nodes + KF_N_MISSING);
    kf_team_run(classify_strip, &builder, kf_voxel_graph_n_strips(graph), graph->n_nodes);
    grid->kinds = g_new(KfNodeKind, N_KINDS);
    for (int code = 0; code < N_KINDS; code++)
        grid->kinds[code] = describe_kind(code);
    return g_steal_pointer(&grid);
}

void kf_grid_free(KfGrid *grid)
{
    if (!grid)
        return;
    kf_voxel_graph_clear(&grid->graph);
    g_free(grid->kind);
    g_free(grid->kinds);
    g_free(grid);
}
