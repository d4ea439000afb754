/* A round core in a square image has air or a mask around it, which is not rock. */
#pragma once

#include "scan/survey.h"

typedef enum {
    KF_OUTLINE_FULL,      /* the rock fills the image */
    KF_OUTLINE_ROUND,     /* it is a core */
    KF_OUTLINE_IRREGULAR, /* it has another shape, with what counts as pore around it */
} KfSampleOutline;

/* Looks along each axis. For a core, `inside` becomes the largest box in it that is square across
 * the axis, in the volume's voxels. A lone sphere, fibre or tube is not a core. */
KfSampleOutline kf_core_find(const KfSurvey *survey, const KfPoreRule *rule, KfCrop *inside);
