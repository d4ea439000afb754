/* The values of the fields that the inspector lists, for every element of the displayed fabric.
 * A worker computes them once for each state of the flow, so that a click costs nothing. */
#pragma once

#include "app/model/document.h"

#define KF_TYPE_FIELD_CACHE (kf_field_cache_get_type())
G_DECLARE_FINAL_TYPE(KfFieldCache, kf_field_cache, KF, FIELD_CACHE, GObject)

/* Emits "computed" when it is worth asking again. */
KfFieldCache *kf_field_cache_new(void);

/* Says that the fabric, the settings or the flow have changed. */
void kf_field_cache_invalidate(KfFieldCache *self);

/* The values for the document as it is. While they are being computed, NULL. */
const KfFieldValues *kf_field_cache_request(KfFieldCache *self, KfDocument *document);
