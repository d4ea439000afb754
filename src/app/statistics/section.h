/* A document's statistics and seed, and which of its voids were drawn from them. */
#pragma once

#include "app/model/document.h"
#include "statistics/realise.h"

/* Bentheimer's, until the user chooses others. Fails where a project's cannot be used. */
KfStatistics *kf_document_dup_statistics(KfDocument *document, GError **error);
uint64_t kf_document_get_seed(KfDocument *document);

/* Statistics that cannot be used are reported, and not taken. The user's own sizes are set aside
 * when a rock's replace them. */
bool kf_document_set_statistics(KfDocument *document, const KfStatistics *statistics,
                                uint64_t seed);

/* Those that were set aside; or NULL. */
KfStatistics *kf_document_dup_own_statistics(KfDocument *document);

/* Notes the voids that a realisation adds to `kept`, which may be NULL. */
void kf_document_note_drawn(KfDocument *document, const KfFabric *realised, const KfFabric *kept);

/* The document's voids, less those that were last drawn. */
KfFabric *kf_document_dup_painted(KfDocument *document);
