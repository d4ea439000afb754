/* Plots of the sizes of voids: those that statistics ask for, and those that a fabric has. */
#pragma once

#include "canvas/plot.h"
#include "statistics/statistics.h"

/* A histogram of equivalent diameters for each of `sizes` that is not NULL. */
KfPlot *kf_plot_distributions(KfDistribution *const sizes[KF_N_VOID_KINDS]);

/* The cumulative sizes of a fabric's voids over those of the statistics. `unit` is in m. */
KfPlot *kf_plot_void_sizes(const KfFabric *fabric, const KfStatistics *statistics, double unit);

/* A histogram of the apertures of its cracks, with the wide ones apart. */
KfPlot *kf_plot_apertures(const KfFabric *fabric, double unit);

/* How a scan's apertures grow with the area of their faces. */
KfPlot *kf_plot_aperture_classes(const KfApertures *apertures);
