/* The cell on which a step begins. */
#pragma once

#include "canvas/figure.h"

/* Of the p-cells whose lower element has the dimension `lower`, one that is near the eye and looks
 * large; or by preference one at a corner that is not a cube. It lies in the mesh's cell `within`,
 * unless that is KF_NO_ELEMENT. */
int32_t kf_first_cell_find(const KfFigure *figure, int p, KfDimension lower, int32_t within);
