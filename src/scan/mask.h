/* A mask is one value that a program has painted around the sample in a grey scan. */
#pragma once

#include "scan/survey.h"

/* Sets `*mask` to that value, or to NAN. A mask covers at least four whole edges of the survey's
 * box, and its value does not occur among the noisy greys in the middle. */
bool kf_mask_find(KfVolume *volume, const KfSurvey *survey, float *mask, GError **error);
