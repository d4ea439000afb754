/* The histogram of a scan's values, with its pores marked. */
#pragma once

#include "canvas/plot.h"
#include "scan/survey.h"

KfPlot *kf_grey_plot_new(const KfSurvey *survey, const KfPoreRule *rule, const KfPalette *palette);
