/* A round core in a square image has air or a mask around it, which is not rock. */
#pragma once

#include "scan/survey.h"

/* True where the corners of the survey, seen along some axis, hold no rock while a disc between
 * them does. `inside` is then the largest square box in that cylinder, in the volume's voxels. */
bool kf_core_find(const KfSurvey *survey, const KfPoreRule *rule, KfCrop *inside);
