/* Edits a document's boundary conditions, and chooses the displayed flow. */
#pragma once

#include "app/model/document.h"

/* A copy to edit. */
KfConditions kf_document_dup_conditions(KfDocument *document);

/* Without `own_sides`, the sides follow the flow axis. It is one undo step. */
void kf_document_set_conditions(KfDocument *document, const KfConditions *conditions,
                                bool own_sides);

/* A picture that shows no flow turns to the pressure. */
void kf_document_show_flow(KfDocument *document, KfFlowKind kind);

/* Fails where a flow under conditions is chosen, but is not yet or no longer that of the sample. */
bool kf_document_check_displayed_flow(KfDocument *document, GError **error);
