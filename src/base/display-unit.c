#include "base/display-unit.h"

#include "base/units.h"

#include <math.h>

static const KfDisplayUnit *const units_of[KF_N_QUANTITIES] = {
    [KF_QUANTITY_PRESSURE] = (const KfDisplayUnit[]){{KF_QUANTITY_PRESSURE, "Pa", 1},
                                                     {KF_QUANTITY_PRESSURE, "kPa", 1e3},
                                                     {KF_QUANTITY_PRESSURE, "MPa", 1e6},
                                                     {0}},
    [KF_QUANTITY_FLOW_RATE] = (const KfDisplayUnit[]){{KF_QUANTITY_FLOW_RATE, "m³/s", 1},
                                                      {KF_QUANTITY_FLOW_RATE, "mL/min", 1e-6 / 60},
                                                      {KF_QUANTITY_FLOW_RATE, "µL/min", 1e-9 / 60},
                                                      {0}},
    [KF_QUANTITY_TIME] = (const KfDisplayUnit[]){{KF_QUANTITY_TIME, "s", 1}, {0}},
    [KF_QUANTITY_VISCOSITY] = (const KfDisplayUnit[]){{KF_QUANTITY_VISCOSITY, "Pa·s", 1}, {0}},
    [KF_QUANTITY_PERMEABILITY] =
        (const KfDisplayUnit[]){{KF_QUANTITY_PERMEABILITY, "m²", 1},
                                {KF_QUANTITY_PERMEABILITY, "mD", 1e-3 * KF_DARCY},
                                {KF_QUANTITY_PERMEABILITY, "D", KF_DARCY},
                                {0}},
    [KF_QUANTITY_COMPRESSIBILITY] =
        (const KfDisplayUnit[]){{KF_QUANTITY_COMPRESSIBILITY, "/Pa", 1}, {0}},
};

const KfDisplayUnit *kf_display_units_of(KfFlowQuantity quantity)
{
    static const KfDisplayUnit none = {0};
    return units_of[quantity] ? units_of[quantity] : &none;
}

const KfDisplayUnit *kf_display_unit_find_for(KfFlowQuantity quantity, const char *symbol)
{
    g_autofree char *one = g_strconcat("1 ", symbol, NULL);
    double in_si = 0;
    if (kf_number_parse_typed(one, &in_si) || !kf_quantity_parse(quantity, one, &in_si, NULL))
        return NULL;
    for (const KfDisplayUnit *unit = kf_display_units_of(quantity); unit->symbol; unit++)
        if (fabs(in_si / unit->in_si - 1) < 1e-9)
            return unit;
    return NULL;
}

const KfDisplayUnit *kf_display_unit_find(const char *symbol)
{
    const KfDisplayUnit *unit = NULL;
    for (KfFlowQuantity quantity = 0; !unit && (int)quantity < KF_N_QUANTITIES; quantity++)
        unit = kf_display_unit_find_for(quantity, symbol);
    return unit;
}

const KfDisplayUnit *kf_display_unit_suited_to(KfFlowQuantity quantity, double magnitude)
{
    const KfDisplayUnit *unit = kf_display_units_of(quantity);
    while (quantity == KF_QUANTITY_PRESSURE && unit[1].symbol && fabs(magnitude) >= unit[1].in_si)
        unit++;
    return unit;
}

const KfDisplayUnit *kf_display_units_get(KfDisplayUnits units, KfFlowQuantity quantity)
{
    if (quantity == KF_QUANTITY_PRESSURE)
        return units.pressure;
    return quantity == KF_QUANTITY_PERMEABILITY ? units.permeability : NULL;
}

KfText kf_display_darcy(KfDisplayUnits units, double square_metres)
{
    const KfDisplayUnit *unit = units.permeability;
    return unit && unit->in_si != 1
               ? kf_display_value(KF_QUANTITY_PERMEABILITY, unit, square_metres, 3)
               : kf_darcy_readable(square_metres);
}

KfText kf_display_value(KfFlowQuantity quantity, const KfDisplayUnit *unit, double value,
                        int digits)
{
    if (!unit)
        return kf_quantity_readable(quantity, value, digits);
    KfText text = kf_number_brief(value / unit->in_si, digits);
    g_strlcat(text.text, " ", sizeof text.text);
    g_strlcat(text.text, unit->symbol, sizeof text.text);
    return text;
}
