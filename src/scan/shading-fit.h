/* Finds the drift of brightness in a grey scan, where it is safe to correct. */
#pragma once

#include "scan/survey.h"

/* Fits the grey of the grains, which must fill most of the survey. Returns their drift over the
 * contrast. Returns 0, and leaves `shading` alone, where the drift is slight, or where correcting
 * it would not give the grains a sharper peak. */
double kf_shading_fit(const KfSurvey *survey, bool has_bright_pores, KfShading *shading);
