/* A document's statistics. */
#pragma once

#include "app/model/drawn.h"
#include "statistics/realise.h"

/* Bentheimer's with fitted placement, until the user chooses others. Fails where a project's cannot
 * be used. */
KfStatistics *kf_document_dup_statistics(KfDocument *document, GError **error);

/* Statistics that cannot be used are reported, and not taken. The user's own sizes are set aside
 * when a rock's replace them. */
bool kf_document_set_statistics(KfDocument *document, const KfStatistics *statistics,
                                uint64_t seed);

/* Those that were set aside; or NULL. */
KfStatistics *kf_document_dup_own_statistics(KfDocument *document);
