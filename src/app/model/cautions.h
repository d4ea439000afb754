/* The cautions that apply to a document's permeability. */
#pragma once

#include "app/model/document.h"

/* Those of the latest solution along the chosen axis; and whether voids that were drawn from the
 * rock's statistics lie on cells that do not suit them. */
KfCautions kf_document_get_cautions(KfDocument *document);
