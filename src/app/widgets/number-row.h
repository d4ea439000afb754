/* A row in which a number or a length is typed. */
#pragma once

#include <adwaita.h>

#define KF_TYPE_NUMBER_ROW (kf_number_row_get_type())
G_DECLARE_FINAL_TYPE(KfNumberRow, kf_number_row, KF, NUMBER_ROW, AdwActionRow)

/* Properties:
 *   "length"  the value is in metres, and is typed with its unit; a bare number keeps the unit
 * shown "signed"  0 and negative numbers are allowed It emits "entered" when the user confirms a
 * new, valid value, or leaves the entry with one. */
double kf_number_row_get_value(KfNumberRow *self);

/* Emits nothing. */
void kf_number_row_set_value(KfNumberRow *self, double value);
