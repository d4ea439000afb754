#include "stokes/pore-graph.h"

#include "base/team.h"
#include "scan/spans.h"

#include <string.h>

static const uint64_t even_bits = 0x5555555555555555;

enum {
    N_ROWS_AROUND = 5 /* a row of voxels and its four neighbours */
};

typedef struct {
    KfVoxelGraph *graph;
    const KfScan *flowing;
    KfAxis axis;
    int32_t refine;
    KfScan *rotated; /* and refined */
} Builder;

static void rotate_layer(int32_t z, void *data)
{
    const Builder *builder = data;
    const int32_t refine = builder->refine;
    const KfAxis first = kf_rotated_axis(builder->axis, 0);
    const KfAxis second = kf_rotated_axis(builder->axis, 1);
    const int32_t *size = builder->flowing->size;
    int32_t at[KF_N_AXES] = {0};
    at[builder->axis] = z / refine;
    for (int32_t y = 0; y < builder->rotated->size[1]; y++) {
        at[second] = y / refine;
        for (int32_t x = 0; x < size[first]; x++) {
            at[first] = x;
            if (kf_scan_is_pore(builder->flowing, at[0], at[1], at[2]))
                for (int32_t part = 0; part < refine; part++)
                    kf_scan_set_pore(builder->rotated, x * refine + part, y, z);
        }
    }
}

/* A layer beyond the outlet is the mirror image of the last. */
static const uint64_t *row_of(const KfScan *rotated, int32_t y, int32_t z)
{
    return kf_scan_row(rotated, y, MIN(z, rotated->size[2] - 1));
}

static void count_nodes(KfVoxelGraph *graph, const KfScan *rotated)
{
    graph->first = g_new0(int32_t, kf_voxel_graph_n_strips(graph) + 1);
    for (int32_t strip = 0; strip < kf_voxel_graph_n_strips(graph); strip++) {
        const int32_t z = strip % graph->n_layers;
        for (int32_t y = 0; y < rotated->size[1]; y++) {
            const uint64_t of_colour = even_bits << (y + z + strip / graph->n_layers) % 2;
            const uint64_t *row = row_of(rotated, y, z);
            for (int32_t word = 0; word < rotated->row_words; word++)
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

/* Sets `node[x]` to the number of each voxel in the row, from x = −1 to the length of the row. */
static void number_row(const Builder *builder, Counter *counter, int32_t y, int32_t *node)
{
    const int32_t *size = builder->rotated->size;
    const int32_t n_nodes = builder->graph->n_nodes;
    const bool is_inside = counter->z >= 0 && y >= 0 && y < size[1];
    const int32_t missing = n_nodes + (is_inside ? KF_IN_SOLID : KF_BEYOND_BOX);
    const int32_t length = size[0];
    node[-1] = node[length] = n_nodes + KF_BEYOND_BOX;
    for (int32_t x = 0; x < length; x++)
        node[x] = missing;
    if (!is_inside)
        return;
    const uint64_t *row = row_of(builder->rotated, y, counter->z);
    for (KfSpan span = {0}; kf_row_next_span(row, length, &span);)
        for (int32_t x = span.first; x < span.end; x++)
            node[x] = counter->next[(x + y + counter->z) % 2]++;
}

static void link_layer(int32_t z, void *data)
{
    const Builder *builder = data;
    const KfVoxelGraph *graph = builder->graph;
    const int32_t *size = builder->rotated->size;
    const int32_t stride = size[0] + 2;
    g_autofree int32_t *rows = g_new(int32_t, N_ROWS_AROUND * stride);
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
        const uint64_t *row = row_of(builder->rotated, y, z);
        for (KfSpan span = {0}; kf_row_next_span(row, size[0], &span);)
            for (int32_t x = span.first; x < span.end; x++) {
                const int32_t around[] = {here[x - 1], here[x + 1], before[x],
                                          after[x],    below[x],    above[x]};
                memcpy(graph->neighbour + kf_voxel_graph_row(graph, here[x]), around,
                       sizeof around);
                graph->place[here[x]] = (KfPlace){(uint16_t)x, (uint16_t)y};
            }
    }
}

bool kf_pore_graph_init(KfVoxelGraph *graph, const KfScan *flowing, KfPoreGraphLayout layout,
                        GError **error)
{
    int32_t size[KF_N_AXES];
    for (int i = 0; i < KF_N_AXES; i++)
        size[i] = layout.refine * flowing->size[kf_rotated_axis(layout.axis, i)];
    g_autoptr(KfScan) rotated = kf_scan_new(size, 0, error);
    if (!rotated)
        return false;
    Builder builder = {graph, flowing, layout.axis, layout.refine, rotated};
    kf_team_run(rotate_layer, &builder, size[2], rotated->n_voxels);

    *graph = (KfVoxelGraph){.n_layers = size[2] + layout.has_layer_beyond};
    count_nodes(graph, rotated);
    graph->neighbour = g_new(int32_t, kf_voxel_graph_row(graph, graph->n_nodes));
    graph->place = g_new(KfPlace, graph->n_nodes);
    kf_team_run(link_layer, &builder, graph->n_layers, graph->n_nodes);
    return true;
}
