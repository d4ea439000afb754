/* The cautions that follow from how a project's voids were drawn, and not from their flow. */
#pragma once

#include "flow/cautions.h"
#include "io/json/json.h"

/* KF_CAUTION_UNSUITED_CELLS, where the cells do not suit the statistics in `sections` and the voids
 * came from those. They are taken to have done so if `is_drawn`, or if they have the statistics'
 * porosity to within a hundredth of it. `sections` may be NULL, and `unit` is in m. */
KfCautions kf_realised_cautions_find(JsonObject *sections, const KfFabric *fabric, double unit,
                                     bool is_drawn);
