/* Whether a grey scan is equally bright throughout, as one threshold needs it to be. */
#pragma once

#include "scan/survey.h"

/* Adds a warning, and returns true, where the grey of the commoner phase drifts by much of the
 * `contrast` between pores and grains: outwards from an axis, as by beam hardening, or along
 * one. */
bool kf_brightness_check(const KfSurvey *survey, const KfPoreRule *rule, double contrast,
                         GPtrArray *notes);
