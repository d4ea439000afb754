#include "base/units.h"

#include "base/error.h"
#include "base/i18n.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *symbol;
    double per_base; /* how many make one metre, or one darcy */
} Unit;

/* The first of `units`, which descend, of which `value` is at least one when rounded; or the last.
 */
static const Unit *fitting_unit(const Unit *units, size_t n_units, double value, double rounding)
{
    size_t i = 0;
    while (i + 1 < n_units && fabs(value) * units[i].per_base < 1 - rounding)
        i++;
    return &units[i];
}

static KfText with_symbol(KfText number, const Unit *unit)
{
    g_strlcat(number.text, " ", sizeof number.text);
    g_strlcat(number.text, unit->symbol, sizeof number.text);
    return number;
}

/* Cuts the unit off the end of `text`. */
static const Unit *take_length_unit(char *text)
{
    /* Folding the case turns the micro sign into the Greek mu. "m" ends the others, so it comes
     * last. */
    static const Unit units[] = {
        {"nm", 1e9}, {"um", 1e6}, {"\u03bcm", 1e6}, {"micron", 1e6}, {"microns", 1e6},
        {"mm", 1e3}, {"cm", 1e2}, {"km", 1e-3},     {"m", 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_str_has_suffix(text, units[i].symbol)) {
            text[strlen(text) - strlen(units[i].symbol)] = '\0';
            return &units[i];
        }
    }
    return NULL;
}

bool kf_length_parse(const char *text, double *metres, GError **error)
{
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    g_autofree char *number = g_strstrip(g_utf8_casefold(shown, -1));
    const Unit *unit = take_length_unit(number);
    double value = 1; /* a bare "mm" is one of them */
    if (!unit || (*number && !kf_number_parse_typed(number, &value)))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("“%s” is not a length. Give a number and one of nm, um, mm, cm, m and km, "
                         "as in 2.4mm."),
                       shown);
    value /= unit->per_base;
    if (value <= 0 || !isfinite(value))
        return kf_fail(error, KF_ERROR_VALUE, _("The length “%s” must be above zero and finite."),
                       shown);
    *metres = value;
    return true;
}

KfText kf_length_readable(double metres)
{
    static const Unit units[] = {{"km", 1e-3}, {"m", 1}, {"mm", 1e3}, {"µm", 1e6}, {"nm", 1e9}};
    const Unit *unit = fitting_unit(units, G_N_ELEMENTS(units), metres == 0 ? 1 : metres, 5e-5);
    KfText number;
    g_snprintf(number.text, sizeof number.text, "%.4g", metres * unit->per_base);
    return with_symbol(number, unit);
}

KfText kf_darcy_readable(double square_metres)
{
    static const Unit units[] = {{"D", 1}, {"mD", 1e3}, {"µD", 1e6}, {"nD", 1e9}};
    const double darcy = square_metres / KF_DARCY;
    const Unit *unit = fitting_unit(units, G_N_ELEMENTS(units), darcy == 0 ? 1 : darcy, 5e-4);
    return with_symbol(kf_number_readable(darcy * unit->per_base, 3), unit);
}

double kf_unit_assume(double longest_side)
{
    return longest_side >= 100 ? 1e-6 : 1e-3;
}
