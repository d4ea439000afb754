/* Many realisations, and the spread of their permeability. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_ENSEMBLE_PAGE (kf_ensemble_page_get_type())
G_DECLARE_FINAL_TYPE(KfEnsemblePage, kf_ensemble_page, KF, ENSEMBLE_PAGE, KfPanel)

/* Where the open realisation is one of an ensemble, opens the next, or with a `direction` of -1 the
 * previous one. Else it returns false. */
bool kf_ensemble_page_step(KfEnsemblePage *self, int direction);
