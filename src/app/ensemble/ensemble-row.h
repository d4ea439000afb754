/* One kept ensemble in a list: its colour and name, whether it is shown, and how its plan differs
 * from the form's. */
#pragma once

#include "io/project/ensemble-set.h"

#include <gtk/gtk.h>

#define KF_TYPE_ENSEMBLE_ROW (kf_ensemble_row_get_type())
G_DECLARE_FINAL_TYPE(KfEnsembleRow, kf_ensemble_row, KF, ENSEMBLE_ROW, GtkListBoxRow)

/* Signals: "edited", once the user has changed the name or the tick; "restore"; "remove". */
KfEnsembleRow *kf_ensemble_row_new(void);

/* `form` is the plan that the form would run; or NULL. */
void kf_ensemble_row_show(KfEnsembleRow *self, const KfKeptEnsemble *kept,
                          const KfEnsemblePlan *form);

/* Gives the ensemble the row's name and tick. */
void kf_ensemble_row_apply(KfEnsembleRow *self, KfKeptEnsemble *kept);
