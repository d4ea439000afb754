/* Plots of what experiments have measured. */
#pragma once

#include "canvas/plot.h"
#include "transport/sweep.h"

/* What the curves of a process can be plotted against, with the usual choice first. Returns how
 * many there are. */
enum {
    KF_MAX_ABSCISSAS = 3
};

int kf_process_list_abscissas(KfProcess process, KfReadout abscissas[KF_MAX_ABSCISSAS]);

/* Overlays one or more curves of the same process: the outlet's concentration for a tracer, and
 * otherwise the permeability. Against the porosity, the last curve gets its fitted power law. */
KfPlot *kf_curves_plot_new(const KfCurve *const *curves, guint count, KfReadout abscissa);

/* Marks the step of a curve that the picture shows. */
void kf_curves_plot_mark(KfPlot *plot, const KfCurve *curve, guint step, KfReadout abscissa);

KfPlot *kf_damkohler_sweep_plot_new(const KfDamkohlerSweep *sweep);
