/* The units in which users can have results shown. Tables and JSON are always in SI. */
#pragma once

#include "base/quantity.h"

typedef struct {
    KfFlowQuantity quantity;
    const char *symbol; /* for users: "m²" */
    double in_si;
} KfDisplayUnit;

/* What a user has chosen. NULL leaves the choice to the program. */
typedef struct {
    const KfDisplayUnit *pressure, *permeability;
} KfDisplayUnits;

/* The SI unit comes first, and the list ends with no symbol. */
const KfDisplayUnit *kf_display_units_of(KfFlowQuantity quantity);

/* The unit with that symbol, in which "m2" may stand for "m²"; or NULL. */
const KfDisplayUnit *kf_display_unit_find(const char *symbol);

/* The same, where it is a unit of that quantity. */
const KfDisplayUnit *kf_display_unit_find_for(KfFlowQuantity quantity, const char *symbol);

/* The unit for values of about this size: Pa, kPa or MPa for a pressure, and otherwise SI. */
const KfDisplayUnit *kf_display_unit_suited_to(KfFlowQuantity quantity, double magnitude);

/* The user's choice for a quantity; or NULL. */
const KfDisplayUnit *kf_display_units_get(KfDisplayUnits units, KfFlowQuantity quantity);

/* What stands beside a permeability in m²: the same in the chosen mD or D, or else in darcy with a
 * fitting prefix. */
KfText kf_display_darcy(KfDisplayUnits units, double square_metres);

/* A value in SI, for users: "10.29 kPa". Without a `unit`, as kf_quantity_readable() has it. */
KfText kf_display_value(KfFlowQuantity quantity, const KfDisplayUnit *unit, double value,
                        int digits);
