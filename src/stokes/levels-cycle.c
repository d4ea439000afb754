/* One W-cycle, with a sweep of Gauss–Seidel over red and then black before each correction, and the
 * same backwards after it. */
#include "stokes/levels.h"

#include "base/team.h"

#include <float.h>

void kf_level_clear_vectors(const KfLevel *level, int32_t z)
{
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_layer(&level->graph, colour, z);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            level->b[i] = level->x[i] = (KfLanes){0};
    }
}

/* Of a node's equation. */
typedef struct {
    KfLanes residual, diagonal;
} Row;

G_ALWAYS_INLINE
static inline Row evaluate_row(const KfLevel *level, int32_t node)
{
    const KfLanes x = level->x[node];
    const KfLanes leak = kf_lanes_widen(level->leak[node]);
    Row row = {level->b[node] - leak * x, leak};
    for (int64_t e = level->graph.row[node]; e < level->graph.row[node + 1]; e++) {
        const KfLanes weight = kf_lanes_widen(level->weight[e]);
        row.residual += weight * (level->x[level->graph.neighbour[e]] - x);
        row.diagonal += weight;
    }
    return row;
}

/* A lane with no unknown has a residual and a diagonal of 0, and stays 0. */
G_ALWAYS_INLINE
static inline void relax(const KfLevel *level, int32_t node)
{
    const Row row = evaluate_row(level, node);
    level->x[node] += row.residual / (row.diagonal + FLT_MIN);
}

typedef struct {
    const KfLevel *level;
    KfNodeColour colour;
} Sweep;

static void relax_forwards(int32_t slab, void *data)
{
    const Sweep *sweep = data;
    const KfLevel level = *sweep->level;
    const KfRange nodes = kf_voxel_graph_slab(&level.graph, sweep->colour, slab);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        relax(&level, i);
}

static void relax_backwards(int32_t slab, void *data)
{
    const Sweep *sweep = data;
    const KfLevel level = *sweep->level;
    const KfRange nodes = kf_voxel_graph_slab(&level.graph, sweep->colour, slab);
    for (int32_t i = nodes.end - 1; i >= nodes.first; i--)
        relax(&level, i);
}

/* These two take the colours up to that of the sweep. */
static void restrict_residual(int32_t slab, void *data)
{
    const Sweep *sweep = data;
    const KfLevel level = *sweep->level;
    const KfLevel *coarse = sweep->level + 1;
    kf_level_clear_vectors(coarse, slab);
    for (KfNodeColour colour = KF_RED; colour <= sweep->colour; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(&level.graph, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            if (level.graph.parent[i] >= 0)
                coarse->b[level.graph.parent[i]] += evaluate_row(&level, i).residual;
    }
}

static void prolong_correction(int32_t slab, void *data)
{
    const Sweep *sweep = data;
    const KfLevel level = *sweep->level;
    const KfLevel *coarse = sweep->level + 1;
    for (KfNodeColour colour = KF_RED; colour <= sweep->colour; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(&level.graph, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            if (level.graph.parent[i] >= 0)
                level.x[i] += kf_overcorrection * coarse->x[level.graph.parent[i]];
    }
}

static void run(KfTaskFunc work, const KfLevel *level, KfNodeColour colour)
{
    kf_team_run(work, &(Sweep){level, colour}, kf_voxel_graph_n_slabs(&level->graph),
                level->graph.n_nodes);
}

/* On the voxels and on the first level, no edge joins two nodes of one colour. The forward sweep
 * then leaves black nodes with no residual, and the backward one overwrites any correction of them,
 * so only red nodes are restricted and corrected. */
static KfNodeColour last_to_correct(int depth)
{
    return depth == 0 ? KF_RED : KF_BLACK;
}

void kf_levels_cycle(const KfLevels *levels)
{
    const KfLevel *level = levels->level;
    int visits_left[KF_MAX_LEVELS] = {1};
    int depth = 0;
    for (;;) {
        run(relax_forwards, &level[depth], KF_RED);
        run(relax_forwards, &level[depth], KF_BLACK);
        if (depth + 1 < levels->count) {
            run(restrict_residual, &level[depth], last_to_correct(depth));
            visits_left[++depth] = 2;
            continue;
        }
        do { /* without edges, the last level is solved at once */
            if (depth-- == 0)
                return;
            run(prolong_correction, &level[depth], last_to_correct(depth));
            run(relax_backwards, &level[depth], KF_BLACK);
            run(relax_backwards, &level[depth], KF_RED);
        } while (--visits_left[depth] == 0);
    }
}
