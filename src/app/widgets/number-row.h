/* A row in which a number, a length or another quantity is typed. */
#pragma once

#include "base/quantity.h"

#include <adwaita.h>

#define KF_TYPE_NUMBER_ROW (kf_number_row_get_type())
G_DECLARE_FINAL_TYPE(KfNumberRow, kf_number_row, KF, NUMBER_ROW, AdwActionRow)

/* Properties: "length"    the value is in metres, and is typed with its unit "quantity"  a
 * kf_quantity_name(): the value is in SI, and is typed with its unit "signed"    0 and negative
 * numbers are allowed "undoable"  what is entered is an undo step of the window's, which the keys
 * for undo reach A bare number keeps the unit shown. The row emits "entered" when the user confirms
 * a new, valid value, or leaves the entry with one. An invalid one is marked, until the row goes
 * hidden. */
double kf_number_row_get_value(KfNumberRow *self);
KfFlowQuantity kf_number_row_get_quantity(KfNumberRow *self);

/* These emit nothing. NAN leaves the entry empty. */
void kf_number_row_set_value(KfNumberRow *self, double value);
void kf_number_row_set_quantity(KfNumberRow *self, KfFlowQuantity quantity);
void kf_number_row_unset_quantity(KfNumberRow *self);

/* A value that is typed in a unit of `other` turns the row to that quantity. */
void kf_number_row_allow_quantity(KfNumberRow *self, KfFlowQuantity other);

/* What is typed next replaces the value. Enter or Escape gives the focus back. */
void kf_number_row_borrow_focus(KfNumberRow *self);

/* For whatever starts work from a form. Confirms what is typed in every row that is visible in the
 * window of `widget`. Where one is invalid, it leads the user there and returns false. */
bool kf_number_rows_confirm(GtkWidget *widget);

/* Of the entry, for values that are longer than most. */
void kf_number_row_set_width(KfNumberRow *self, int n_characters);
