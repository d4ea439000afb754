/* One sheet of an Excel workbook, as a table. */
#pragma once

#include "io/table/table.h"

/* The most that one part of a workbook may unpack to, and that its sheet may come to as text. */
#define KF_MAX_XLSX_MIB 256

/* `sheet` is a name or a number from 1; NULL takes the first that holds a number. A row's line is
 * its number in the sheet. Formulas give the values that were saved with them. */
KfTable *kf_xlsx_parse(GBytes *bytes, const char *name, const char *sheet, GError **error);
