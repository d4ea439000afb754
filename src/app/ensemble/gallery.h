/* The realisations of an ensemble as small pictures, with their permeabilities. */
#pragma once

#include "app/ensemble/ensemble-results.h"
#include "app/widgets/panel.h"

#define KF_TYPE_GALLERY (kf_gallery_get_type())
G_DECLARE_FINAL_TYPE(KfGallery, kf_gallery, KF, GALLERY, KfPanel)

/* Shows the selected ensemble. The gallery emits "open" and "compare" (const KfEnsembleRun *) for
 * a run that the user wants to see alone, or beside the present fabric. */
void kf_gallery_show(KfGallery *self, KfEnsembleResults *results);
