/* Solves conduction through a document's fabric, and keeps up with edits as the permeability does.
 * While it is open, conduction is the displayed flow. */
#pragma once

#include "app/model/document.h"

#define KF_TYPE_CONDUCTOR (kf_conductor_get_type())
G_DECLARE_FINAL_TYPE(KfConductor, kf_conductor, KF, CONDUCTOR, GObject)

/* The document's own. Its changes are announced as KF_CHANGED_MOMENT. */
KfConductor *kf_document_get_conductor(KfDocument *document);

/* Opening it also starts to calibrate a twin that has no electrical factors. It closes when
 * another flow is chosen. A sample whose view has a field of conduction opens with it open. */
void kf_conductor_open(KfConductor *self);
void kf_conductor_close(KfConductor *self);
bool kf_conductor_is_open(KfConductor *self);

/* They are kept in the project. Values that cannot be used are reported, and not taken. */
KfConductivities kf_conductor_get_conductivities(KfConductor *self);
void kf_conductor_set_conductivities(KfConductor *self, KfConductivities conductivities);

/* The solves; NULL while it is closed. */
KfLiveFlow *kf_conductor_get_flow(KfConductor *self);

/* Those of the latest solution along the document's axis. It must be open. */
KfCautions kf_conductor_get_cautions(KfConductor *self);

/* The rest is for the document, which is not held. The conductor emits "changed". */
KfConductor *kf_conductor_new(KfDocument *document);

/* Forgets every solve. Call it before the document's fabric or subdivision is freed. */
void kf_conductor_drop_flow(KfConductor *self);

/* Call it when a sample has been opened, before kf_conductor_follow(). */
void kf_conductor_reset(KfConductor *self);

/* Call it whenever the fabric or the settings have changed, before that is announced. */
void kf_conductor_follow(KfConductor *self);

/* Puts conduction in place of the permeability's flow. It must be open. */
void kf_conductor_apply(KfConductor *self, KfSubject *subject);
