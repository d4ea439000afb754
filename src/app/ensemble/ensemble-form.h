/* Chooses how many realisations to solve, on which tessellations and at which porosities. */
#pragma once

#include "app/ensemble/ensemble-job.h"
#include "app/widgets/panel.h"

#define KF_TYPE_ENSEMBLE_FORM (kf_ensemble_form_get_type())
G_DECLARE_FINAL_TYPE(KfEnsembleForm, kf_ensemble_form, KF, ENSEMBLE_FORM, KfPanel)

/* Fills a zeroed request from the form and the document. */
bool kf_ensemble_form_fill(KfEnsembleForm *self, KfRequest *request, GError **error);

/* As when the user chooses this file. */
void kf_ensemble_form_add_file(KfEnsembleForm *self, GFile *file);
