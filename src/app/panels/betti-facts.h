/* The Betti numbers of the sample and of its voids, which follow the brush. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_BETTI_FACTS (kf_betti_facts_get_type())
G_DECLARE_FINAL_TYPE(KfBettiFacts, kf_betti_facts, KF, BETTI_FACTS, KfPanel)
