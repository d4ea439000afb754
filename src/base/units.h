/* Lengths and permeabilities with their units. */
#pragma once

#include "base/number.h"

#include <glib.h>

#define KF_DARCY 9.869233e-13 /* m² */

/* Reads a positive length such as "1um", "2.4mm", "1 µm" or "1e-6m", in metres. */
bool kf_length_parse(const char *text, double *metres, GError **error);

/* As text for users, with a fitting prefix and up to four digits: "2.4 mm". kf_length_parse() reads
 * it. */
KfText kf_length_readable(double metres);

/* As text for users, in darcy with a fitting prefix: "3.77 D", "1.01 mD". */
KfText kf_darcy_readable(double square_metres);

/* The unit, in metres, to assume for a file: µm where its longest side is 100 or more, else mm. */
double kf_unit_assume(double longest_side);
