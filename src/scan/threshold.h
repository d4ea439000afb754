/* The threshold of a grey scan: Otsu's, once it is checked to lie between pores and grains. */
#pragma once

#include "scan/survey.h"

/* Chooses it for pores that are dark, or bright. Adds to `notes` what it chose, and every reason to
 * doubt that. */
double kf_threshold_choose(const KfSurvey *survey, bool is_bright, GPtrArray *notes);

/* The same from the middle of the survey alone, which a mask or the air around a core does not
 * reach. */
double kf_threshold_choose_in_middle(const KfSurvey *survey, bool is_bright);
