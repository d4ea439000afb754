/* The kept ensembles, to select, name, hide and remove, beside the summary of the selected one. */
#pragma once

#include "app/ensemble/ensemble-results.h"

#include <adwaita.h>

#define KF_TYPE_ENSEMBLE_LIST (kf_ensemble_list_get_type())
G_DECLARE_FINAL_TYPE(KfEnsembleList, kf_ensemble_list, KF, ENSEMBLE_LIST, AdwBin)

/* `form` is the plan that the form would run; or NULL. The list emits "restore" where the user
 * wants the form as it was for the selected ensemble. */
void kf_ensemble_list_show(KfEnsembleList *self, KfEnsembleResults *results,
                           const KfEnsemblePlan *form, KfDisplayUnits units);
