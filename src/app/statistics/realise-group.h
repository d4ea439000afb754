/* Fills the sample with voids drawn from statistics. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_REALISE_GROUP (kf_realise_group_get_type())
G_DECLARE_FINAL_TYPE(KfRealiseGroup, kf_realise_group, KF, REALISE_GROUP, KfPanel)

/* Realises the next seed, or with a `direction` of -1 the previous one. */
void kf_realise_group_step(KfRealiseGroup *self, int direction);
