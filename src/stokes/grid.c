#include "stokes/grid.h"

#include "base/team.h"
#include "scan/spans.h"

#include <string.h>

/* A kind is a number with four digits: the diagonals along x and y, twice that along z, and whether
 * there is a pressure. A diagonal of 0 marks a closed face. */
enum {
    N_ACROSS = 11,
    N_ALONG = 21,
    N_KINDS = N_ACROSS * N_ACROSS * N_ALONG * 2,
};

typedef struct {
    KfGrid *grid;
    const KfScan *flowing;
    KfScan *turned; /* and refined */
    uint8_t *faces; /* for each node, a bit for each of its faces that is open */
} Builder;

static void turn_layer(int32_t z, void *data)
{
    const Builder *builder = data;
    const int32_t refine = builder->grid->refine;
    const KfAxis first = kf_grid_scan_axis(builder->grid, 0);
    const KfAxis second = kf_grid_scan_axis(builder->grid, 1);
    const int32_t *size = builder->flowing->size;
    int32_t at[KF_N_AXES] = {0};
    at[builder->grid->axis] = z / refine;
    for (int32_t y = 0; y < builder->turned->size[1]; y++) {
        at[second] = y / refine;
        for (int32_t x = 0; x < size[first]; x++) {
            at[first] = x;
            if (kf_scan_is_pore(builder->flowing, at[0], at[1], at[2]))
                for (int32_t part = 0; part < refine; part++)
                    kf_scan_set_pore(builder->turned, x * refine + part, y, z);
        }
    }
}

/* The layer beyond the outlet is the mirror image of the last. */
static const uint64_t *row_of(const KfScan *turned, int32_t y, int32_t z)
{
    return kf_scan_row(turned, y, MIN(z, turned->size[2] - 1));
}

static void count_nodes(KfVoxelGraph *graph, const KfScan *turned)
{
    graph->n_layers = turned->size[2] + 1;
    graph->first = g_new0(int32_t, kf_voxel_graph_n_strips(graph) + 1);
    for (int32_t strip = 0; strip < kf_voxel_graph_n_strips(graph); strip++) {
        const int32_t z = strip % graph->n_layers;
        for (int32_t y = 0; y < turned->size[1]; y++) {
            const uint64_t of_colour = UINT64_MAX / 3 << (y + z + strip / graph->n_layers) % 2;
            const uint64_t *row = row_of(turned, y, z);
            for (int32_t word = 0; word < turned->row_words; word++)
                graph->n_nodes += __builtin_popcountll(row[word] & of_colour);
        }
        graph->first[strip + 1] = graph->n_nodes;
    }
}

/* Numbers the nodes of one row after another. */
typedef struct {
    int32_t z, next[KF_N_COLOURS];
} Counter;

static Counter start_counter(const KfVoxelGraph *graph, int32_t z)
{
    if (z < 0 || z >= graph->n_layers)
        return (Counter){.z = -1};
    return (Counter){z,
                     {kf_voxel_graph_layer(graph, KF_RED, z).first,
                      kf_voxel_graph_layer(graph, KF_BLACK, z).first}};
}

/* `node` has a place before and after the row. */
static void number_row(const Builder *builder, Counter *counter, int32_t y, int32_t *node)
{
    const int32_t *size = builder->turned->size;
    const int32_t n_nodes = builder->grid->graph.n_nodes;
    const bool is_inside = counter->z >= 0 && y >= 0 && y < size[1];
    const int32_t missing = n_nodes + (is_inside ? KF_IN_SOLID : KF_BEYOND_BOX);
    const int32_t length = size[0];
    node[-1] = node[length] = n_nodes + KF_BEYOND_BOX;
    for (int32_t x = 0; x < length; x++)
        node[x] = missing;
    if (!is_inside)
        return;
    const uint64_t *row = row_of(builder->turned, y, counter->z);
    for (KfSpan span = {0}; kf_row_next_span(row, length, &span);)
        for (int32_t x = span.first; x < span.end; x++)
            node[x] = counter->next[(x + y + counter->z) % 2]++;
}

static uint8_t find_open_faces(const KfVoxelGraph *graph, const int32_t *around, int32_t z)
{
    if (z == graph->n_layers - 1)
        return 1 << KF_LANE_Z;
    return (around[0] < graph->n_nodes) << KF_LANE_X | (around[2] < graph->n_nodes) << KF_LANE_Y |
           (around[4] < graph->n_nodes || z == 0) << KF_LANE_Z;
}

static void link_layer(int32_t z, void *data)
{
    const Builder *builder = data;
    const KfVoxelGraph *graph = &builder->grid->graph;
    const int32_t *size = builder->turned->size;
    const int32_t stride = size[0] + 2;
    g_autofree int32_t *rows = g_new(int32_t, 5 * stride);
    int32_t *below = rows + 1;
    int32_t *above = below + stride;
    int32_t *before = above + stride;
    int32_t *here = before + stride;
    int32_t *after = here + stride;
    Counter counters[] = {start_counter(graph, z - 1), start_counter(graph, z),
                          start_counter(graph, z + 1)};
    number_row(builder, &counters[1], -1, here);
    number_row(builder, &counters[1], 0, after);
    for (int32_t y = 0; y < size[1]; y++) {
        int32_t *spare = before;
        before = here;
        here = after;
        after = spare;
        number_row(builder, &counters[0], y, below);
        number_row(builder, &counters[1], y + 1, after);
        number_row(builder, &counters[2], y, above);
        const uint64_t *row = row_of(builder->turned, y, z);
        for (KfSpan span = {0}; kf_row_next_span(row, size[0], &span);)
            for (int32_t x = span.first; x < span.end; x++) {
                const int32_t around[] = {here[x - 1], here[x + 1], before[x],
                                          after[x],    below[x],    above[x]};
                memcpy(graph->neighbour + kf_voxel_graph_row(graph, here[x]), around,
                       sizeof around);
                graph->place[here[x]] = (KfPlace){(uint16_t)x, (uint16_t)y};
                builder->faces[here[x]] = find_open_faces(graph, around, z);
            }
    }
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
    int32_t size[KF_N_AXES];
    for (int i = 0; i < KF_N_AXES; i++) {
        size[i] = refine * flowing->size[kf_grid_scan_axis(grid, i)];
        grid->longest = MAX(grid->longest, size[i]);
    }
    g_autoptr(KfScan) turned = kf_scan_new(size, 0, error);
    if (!turned)
        return NULL;
    Builder builder = {.grid = grid, .flowing = flowing, .turned = turned};
    kf_team_run(turn_layer, &builder, size[2], turned->n_voxels);

    KfVoxelGraph *graph = &grid->graph;
    count_nodes(graph, turned);
    graph->neighbour = g_new(int32_t, kf_voxel_graph_row(graph, graph->n_nodes));
    graph->place = g_new(KfPlace, graph->n_nodes);
    g_autofree uint8_t *faces = g_new0(uint8_t, graph->n_nodes + KF_N_MISSING);
    builder.faces = faces;
    kf_team_run(link_layer, &builder, graph->n_layers, graph->n_nodes);

    grid->kind = g_new0(uint16_t, graph->n_nodes + KF_N_MISSING);
    kf_team_run(classify_strip, &builder, kf_voxel_graph_n_strips(graph), graph->n_nodes);
    grid->kinds = g_new(KfNodeKind, N_KINDS);
    for (int code = 0; code < N_KINDS; code++)
        grid->kinds[code] = describe_kind(code);
    return g_steal_pointer(&grid);
}

void kf_grid_free(KfGrid *grid)
{
    kf_voxel_graph_clear(&grid->graph);
    g_free(grid->kind);
    g_free(grid->kinds);
    g_free(grid);
}
