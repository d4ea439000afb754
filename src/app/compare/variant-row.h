/* One variant in the list: to compare with, rename, return to or remove. */
#pragma once

#include "app/model/comparison.h"

#include <adwaita.h>

#define KF_TYPE_VARIANT_ROW (kf_variant_row_get_type())
G_DECLARE_FINAL_TYPE(KfVariantRow, kf_variant_row, KF, VARIANT_ROW, GtkListBoxRow)

/* `comparison` is borrowed, and must outlive the row. */
void kf_variant_row_show(KfVariantRow *self, KfComparison *comparison, const KfVariantFacts *facts,
                         KfDisplayUnits units);

/* Text for users. A figure that is not known yet is NAN, and reads as an ellipsis. */
KfText kf_variant_porosity_text(double porosity);
KfText kf_variant_permeability_text(KfDisplayUnits units, double permeability);
