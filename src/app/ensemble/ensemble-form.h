/* Chooses how many realisations to solve, on which tessellations and at which porosities. */
#pragma once

#include "app/widgets/panel.h"
#include "io/project/ensemble-plan.h"

#define KF_TYPE_ENSEMBLE_FORM (kf_ensemble_form_get_type())
G_DECLARE_FINAL_TYPE(KfEnsembleForm, kf_ensemble_form, KF, ENSEMBLE_FORM, KfPanel)

/* What the form and the document's statistics ask for. It emits "changed" when that may differ. */
KfEnsemblePlan *kf_ensemble_form_dup_plan(KfEnsembleForm *self, GError **error);
int32_t kf_ensemble_form_get_count(KfEnsembleForm *self);
KfRunDetail kf_ensemble_form_get_detail(KfEnsembleForm *self);

/* Adds a tessellation, once it is read, to those that take turns. */
void kf_ensemble_form_add_file(KfEnsembleForm *self, GFile *file);

/* For another sample: takes the cells that a project's section does not keep from `plan`, or
 * forgets them where that is NULL. */
void kf_ensemble_form_reset_cells(KfEnsembleForm *self, const KfEnsemblePlan *plan);

/* Sets the form, the statistics and the flow's settings as they were for a plan. */
void kf_ensemble_form_restore(KfEnsembleForm *self, const KfEnsemblePlan *plan);
