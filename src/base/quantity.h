/* The quantities of a flow, with the units in which people give them. Values are in SI. */
#pragma once

#include "base/number.h"

#include <glib.h>

typedef enum {
    KF_QUANTITY_PRESSURE,
    KF_QUANTITY_FLOW_RATE,
    KF_QUANTITY_TIME,
    KF_QUANTITY_VISCOSITY,
    KF_QUANTITY_PERMEABILITY,
    KF_QUANTITY_COMPRESSIBILITY,
} KfFlowQuantity;

enum {
    KF_N_QUANTITIES = KF_QUANTITY_COMPRESSIBILITY + 1
};

typedef struct {
    const char *symbol; /* as NFKC leaves it, so that µ is the Greek letter and ³ is 3 */
    double in_si;
} KfQuantityUnit;

/* "pressure", "flow-rate" and so on. */
const char *kf_quantity_name(KfFlowQuantity quantity);

/* The list ends with no symbol. */
const KfQuantityUnit *kf_quantity_units(KfFlowQuantity quantity);

/* Reads what a person typed, such as "2 MPa" or "1mL/min". A bare number is in SI. */
bool kf_quantity_parse(KfFlowQuantity quantity, const char *text, double *value, GError **error);

/* As text for users, in a unit that suits the value: "2 MPa". kf_quantity_parse() reads it. */
KfText kf_quantity_readable(KfFlowQuantity quantity, double value, int digits);
