/* One sheet of an Excel workbook, as a table. */
#pragma once

#include "io/table/table.h"

/* `sheet` is a name, or a number from 1 among the visible sheets; NULL takes the first of those
 * that has rows of numbers. A row's line is its number in the sheet. Formulas give the values that
 * were saved with them. */
KfTable *kf_xlsx_parse(GBytes *bytes, const char *name, const char *sheet, GError **error);
