/* Giving the grains of a document permeabilities of their own. */
#pragma once

#include "app/model/document.h"

/* Whether a permeability that was typed can be computed with. If not, it tells the user. */
bool kf_document_accepts_permeability(KfDocument *document, double permeability);

/* Sets the permeability, in m², of the cells in a selection, within the open undo step. Given the
 * matrix permeability, they follow that setting again. */
void kf_document_paint_grains(KfDocument *document, const GArray *selection, double permeability);

/* Returns every grain to the matrix permeability, as one undo step. */
void kf_document_reset_grains(KfDocument *document);
