#include "base/quantity.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"

#include <math.h>
#include <string.h>

#define PSI 6894.757293168 /* Pa */

typedef KfQuantityUnit Unit;

/* Where two differ only in case, the likelier comes first. */
static const Unit pressures[] = {
    {"Pa", 1},    {"hPa", 1e2},  {"kPa", 1e3},    {"MPa", 1e6}, {"mPa", 1e-3}, {"GPa", 1e9},
    {"bar", 1e5}, {"mbar", 1e2}, {"atm", 101325}, {"psi", PSI}, {0},
};

static const Unit flow_rates[] = {
    {"m3/s", 1},
    {"m3_s", 1},
    {"m^3/s", 1},
    {"m3/h", 1.0 / 3600},
    {"cm3/s", 1e-6},
    {"cm3/min", 1e-6 / 60},
    {"cc/min", 1e-6 / 60},
    {"mm3/s", 1e-9},
    {"L/s", 1e-3},
    {"L/min", 1e-3 / 60},
    {"L/h", 1e-3 / 3600},
    {"mL/s", 1e-6},
    {"mL/min", 1e-6 / 60},
    {"mL/h", 1e-6 / 3600},
    {"\u03bcL/s", 1e-9},
    {"uL/s", 1e-9},
    {"\u03bcL/min", 1e-9 / 60},
    {"uL/min", 1e-9 / 60},
    {"\u03bcL/h", 1e-9 / 3600},
    {"uL/h", 1e-9 / 3600},
    {"nL/s", 1e-12},
    {"nL/min", 1e-12 / 60},
    {0},
};

static const Unit times[] = {
    {"s", 1},     {"sec", 1},      {"seconds", 1},  {"ms", 1e-3}, {"\u03bcs", 1e-6},
    {"us", 1e-6}, {"ns", 1e-9},    {"ps", 1e-12},   {"min", 60},  {"minutes", 60},
    {"h", 3600},  {"hours", 3600}, {"days", 86400}, {0},
};

/* Dots and spaces are gone before these are compared. */
static const Unit viscosities[] = {
    {"Pas", 1}, {"mPas", 1e-3}, {"\u03bcPas", 1e-6}, {"uPas", 1e-6}, {"cP", 1e-3}, {0},
};

static const Unit permeabilities[] = {
    {"m2", 1},
    {"m^2", 1},
    {"\u03bcm2", 1e-12},
    {"um2", 1e-12},
    {"D", KF_DARCY},
    {"darcy", KF_DARCY},
    {"darcys", KF_DARCY},
    {"darcies", KF_DARCY},
    {"mD", 1e-3 * KF_DARCY},
    {"millidarcy", 1e-3 * KF_DARCY},
    {"millidarcys", 1e-3 * KF_DARCY},
    {"millidarcies", 1e-3 * KF_DARCY},
    {"\u03bcD", 1e-6 * KF_DARCY},
    {"uD", 1e-6 * KF_DARCY},
    {"nD", 1e-9 * KF_DARCY},
    {0},
};

static const Unit compressibilities[] = {
    {"/Pa", 1}, {"/kPa", 1e-3}, {"/MPa", 1e-6}, {"/GPa", 1e-9}, {"/bar", 1e-5}, {"/psi", 1 / PSI},
    {0},
};

static const struct {
    const char *name, *si, *complaint;
    const Unit *units;
    const Unit *shown; /* rising, each a thousand times the last; NULL for SI alone */
} quantities[KF_N_QUANTITIES] = {
    [KF_QUANTITY_PRESSURE] =
        {"pressure", "Pa",
         N_("“%s” is not a pressure. Give a number and a unit such as Pa, kPa, MPa, bar or psi."),
         pressures, (const Unit[]){{"Pa", 1}, {"kPa", 1e3}, {"MPa", 1e6}, {"GPa", 1e9}, {0}}},
    [KF_QUANTITY_FLOW_RATE] =
        {"flow-rate", "m³/s",
         N_("“%s” is not a flow rate. Give a number and a unit such as m³/s, mL/min or µL/s."),
         flow_rates,
         (const Unit[]){{"nL/min", 1e-12 / 60},
                        {"µL/min", 1e-9 / 60},
                        {"mL/min", 1e-6 / 60},
                        {"L/min", 1e-3 / 60},
                        {0}}},
    [KF_QUANTITY_TIME] =
        {"time", "s",
         N_("“%s” is not a time. Give a number and a unit such as µs, ms, s, min or h."), times,
         (const Unit[]){{"ns", 1e-9}, {"µs", 1e-6}, {"ms", 1e-3}, {"s", 1}, {0}}},
    [KF_QUANTITY_VISCOSITY] =
        {"viscosity", "Pa·s",
         N_("“%s” is not a viscosity. Give a number and a unit such as Pa·s, mPa·s or cP."),
         viscosities, NULL},
    [KF_QUANTITY_PERMEABILITY] =
        {"permeability", "m²",
         N_("“%s” is not a permeability. Give a number and a unit such as m², D or mD."),
         permeabilities,
         (const Unit[]){{"nD", 1e-9 * KF_DARCY},
                        {"µD", 1e-6 * KF_DARCY},
                        {"mD", 1e-3 * KF_DARCY},
                        {"D", KF_DARCY},
                        {0}}},
    [KF_QUANTITY_COMPRESSIBILITY] =
        {"compressibility", "/Pa",
         N_("“%s” is not a compressibility. Give a number and a unit such as /Pa, /GPa or /psi."),
         compressibilities, NULL},
};

const char *kf_quantity_name(KfFlowQuantity quantity)
{
    return quantities[quantity].name;
}

const KfQuantityUnit *kf_quantity_units(KfFlowQuantity quantity)
{
    return quantities[quantity].units;
}

/* Brings "mPa·s", "mPa s" and "1/Pa" to the spelling of the lists. */
static char *dup_plain_symbol(const char *text)
{
    g_autofree char *normal = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    GString *plain = g_string_new(normal);
    static const char *const marks[] = {" ", "·", "⋅", "*", "."};
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        g_string_replace(plain, marks[i], "", 0);
    if (text[0] == ' ' && g_str_has_prefix(plain->str, "1/"))
        g_string_erase(plain, 0, 1);
    return g_string_free(plain, FALSE);
}

/* The exact case comes first, for mPa is not MPa. */
static const Unit *find_unit(KfFlowQuantity quantity, const char *text)
{
    g_autofree char *symbol = dup_plain_symbol(text);
    for (const Unit *unit = quantities[quantity].units; unit->symbol; unit++)
        if (g_str_equal(symbol, unit->symbol))
            return unit;
    /* Unicode's folding also knows the capital of µ. */
    g_autofree char *folded = g_utf8_casefold(symbol, -1);
    for (const Unit *unit = quantities[quantity].units; unit->symbol; unit++)
        if (g_ascii_strcasecmp(folded, unit->symbol) == 0)
            return unit;
    return NULL;
}

bool kf_quantity_parse(KfFlowQuantity quantity, const char *text, double *value, GError **error)
{
    if (kf_number_parse_typed(text, value))
        return true;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (const char *rest = valid; *rest; rest = g_utf8_next_char(rest)) {
        const Unit *unit = find_unit(quantity, rest);
        g_autofree char *digits = unit ? g_strndup(valid, (gsize)(rest - valid)) : NULL;
        double number = 0;
        if (unit && kf_number_parse_typed(digits, &number) && isfinite(number * unit->in_si)) {
            *value = number * unit->in_si;
            return true;
        }
    }
    return kf_fail(error, KF_ERROR_VALUE, _(quantities[quantity].complaint), valid);
}

/* How many significant digits a number needs, up to `most`. */
static int count_digits(double number, int most)
{
    const double mantissa = fabs(number) / pow(10, floor(log10(fabs(number))));
    int digits = 1;
    while (digits < most && fabs(remainder(mantissa * pow(10, digits - 1), 1)) > 1e-9)
        digits++;
    return digits;
}

/* A unit that is no power of ten of the SI one is shown where the value is rounder in it, which is
 * likely how it was given. */
static Unit fitting_unit(KfFlowQuantity quantity, double value, int digits)
{
    const Unit si = {quantities[quantity].si, 1};
    for (const Unit *unit = quantities[quantity].shown; unit && unit->symbol; unit++) {
        const double number = fabs(value) / unit->in_si;
        if (number < 1 - 1e-9 || number >= 1000 * (1 - 1e-9))
            continue;
        const bool decimal = count_digits(unit->in_si, 2) == 1;
        return decimal || count_digits(number, digits) < count_digits(value, digits + 1) ? *unit
                                                                                         : si;
    }
    return si;
}

KfText kf_quantity_readable(KfFlowQuantity quantity, double value, int digits)
{
    const Unit unit = fitting_unit(quantity, value, digits);
    KfText text = kf_number_brief(value / unit.in_si, digits);
    g_strlcat(text.text, " ", sizeof text.text);
    g_strlcat(text.text, unit.symbol, sizeof text.text);
    return text;
}
