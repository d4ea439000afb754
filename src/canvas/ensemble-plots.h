/* Plots of the runs of ensembles. */
#pragma once

#include "canvas/plot.h"
#include "ensemble/regression.h"

typedef struct {
    const KfRuns *runs;
    const char *name;
    const KfReference *reference;
    KfColour colour;
    bool hollow; /* its dots are outlines */
} KfPlottedRuns;

/* A dot for each run, by axis, with a column for each of several ensembles; or over the porosity,
 * where any ensemble sweeps it. The user's `measured` permeability is in m², or 0. */
KfPlot *kf_plot_ensembles(const KfPlottedRuns *ensembles, guint count, double measured);

/* The permeability of each percolating run that has the predictor, against that. */
KfPlot *kf_plot_ensembles_against(const KfPlottedRuns *ensembles, guint count, double measured,
                                  KfPredictor predictor);

/* Says in the caption how much of the permeability the structure explains, where that is known. */
void kf_plot_add_regression(KfPlot *plot, const KfRuns *runs);

/* For a plot that is exported: notes each caution that any run has, and whose it is. */
void kf_plot_add_cautions_of_runs(KfPlot *plot, const KfPlottedRuns *ensembles, guint count);

/* Colours, numbered from 0, that differ from those of the lines to compare with. */
KfColour kf_ensemble_colour(int32_t number);

/* What a dot's tag stands for: the places of an ensemble, and of a run in it. */
typedef struct {
    guint ensemble, run;
} KfDot;

static inline KfDot kf_dot_of_tag(int64_t tag)
{
    return (KfDot){(guint)(tag >> 32), (guint)tag};
}

/* Draws a ring around one dot. */
void kf_plot_mark_dot(KfPlot *plot, KfDot dot, KfColour colour);
