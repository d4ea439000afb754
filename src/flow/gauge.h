/* Measures the flow through a boundary of fixed pressure. Private to this folder.
 *
 * The pressure drop along a highly conductive link can be lost in rounding, so the flows of the
 * boundary's own links cannot be summed. The rate is measured with a test function instead, the
 * gauge. It is 1 on the nodes that follow a jump of the boundary's pressure very nearly, and falls
 * to 0 just beyond them. Strong links lie along its levels, and so drop out of the sum of flow
 * times its fall, which by conservation is the same rate. */
#pragma once

#include "solver/solver.h"

typedef struct {
    double *level; /* per node of the graph; NULL for no gauge */
    GArray *slope; /* of int32_t: the links along which that changes */
} KfGauge;

/* Replaces the gauge by that of a ground, for a solver that is factorised. */
bool kf_gauge_find(KfGauge *gauge, const KfGraph *graph, int32_t ground, KfSolver *solver,
                   const KfProgress *progress, GError **error);
void kf_gauge_clear(KfGauge *gauge);

/* What leaves the gauge's nodes along links, less what sources bring them. The load has both a
 * bias and a source, the latter for every node. */
double kf_gauge_read(const KfGauge *gauge, const KfGraph *graph, const double *weight,
                     const KfBlocks *blocks, const KfLoad *load, const double *potential);
