/* How to look at an experiment. */
#pragma once

#include "flow/state.h"
#include "render/view.h"
#include "transport/inputs.h"

/* Colours by one of the fields that the state has, unless the view does already. Where solid grains
 * would hide all the voids, it hides the grains. */
void kf_view_suit_experiment(KfView *view, KfProcess process, const KfFabricState *state);
