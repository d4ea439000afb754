/* One realisation in the gallery. */
#pragma once

#include "base/display-unit.h"
#include "ensemble/runs.h"

#include <adwaita.h>

#define KF_TYPE_GALLERY_CARD (kf_gallery_card_get_type())
G_DECLARE_FINAL_TYPE(KfGalleryCard, kf_gallery_card, KF, GALLERY_CARD, GtkFlowBoxChild)

/* `median` is the permeability, in m², that the run's is set against. `image` may be NULL. The card
 * emits "compare" when its button is clicked. */
void kf_gallery_card_show(KfGalleryCard *self, const KfEnsembleRun *run, double median,
                          KfDisplayUnits units, cairo_surface_t *image);
const KfEnsembleRun *kf_gallery_card_get_run(KfGalleryCard *self);
