/* Which of a document's voids were drawn from statistics, as against painted, and where they came
 * from. This changes together with the fabric, so undo and redo take it along. */
#pragma once

#include "app/model/document.h"

/* The seed that the next realisation will have. */
uint64_t kf_document_get_seed(KfDocument *document);

/* The voids that `realised` has beyond those of `kept`, which may be NULL. */
KfDrawn kf_drawn_find(const KfFabric *realised, const KfFabric *kept, uint64_t seed);

/* Replaces the fabric as one undo step, and takes `drawn`, whose seed becomes the document's.
 * `opened` holds the attachments that name a run of an ensemble; NULL for any other fabric. */
void kf_document_replace_drawn(KfDocument *document, const KfFabric *fabric, KfDrawn drawn,
                               const KfAttachments *opened);

/* The document's fabric, less the voids that were drawn and have not been changed since. */
KfFabric *kf_document_dup_painted(KfDocument *document);
