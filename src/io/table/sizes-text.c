/* Says how a table of sizes was read. */
#include "base/i18n.h"
#include "base/units.h"
#include "io/table/sizes.h"

static char *dup_marked(const char *text, bool is_assumed)
{
    return is_assumed ? g_strdup_printf(_("%s (assumed)"), text) : g_strdup(text);
}

static void append_reading(const KfSizeTable *sizes, GString *text)
{
    const char *const forms[] = {NULL, _("a list"), _("a cumulative curve"), _("a histogram")};
    const char *const quantities[] = {NULL, _("volumes"), _("equivalent diameters"),
                                      _("equivalent radii")};
    g_autofree char *quantity = dup_marked(quantities[sizes->quantity], sizes->quantity_is_assumed);
    g_autofree char *length =
        g_strdup_printf(sizes->quantity == KF_QUANTITY_VOLUME ? "(%s)³" : "%s",
                        kf_length_readable(sizes->unit).text);
    g_autofree char *unit = dup_marked(length, sizes->unit_is_assumed);
    /* Translators: the column's name, "a list" or the like, what it holds, its unit, its rows. */
    g_string_append_printf(text,
                           ngettext("Column “%s” is read as %s of %s in units of %s, with %d row.",
                                    "Column “%s” is read as %s of %s in units of %s, with %d rows.",
                                    sizes->count),
                           sizes->column, forms[sizes->form], quantity, unit, sizes->count);
}

/* A bin that begins at 0 is shown so. */
static KfText readable_diameter(double volume)
{
    const double diameter = kf_sphere_diameter(volume);
    return diameter < 1e-14 ? (KfText){"0"} : kf_length_readable(diameter);
}

/* Empty bins at either end are no part of the range. */
static void append_result(const KfDistribution *curve, GString *text)
{
    int32_t top = curve->n_points - 1;
    while (top > 0 && curve->points[top - 1].probability == 1)
        top--;
    g_string_append_printf(
        text, _("The median equivalent diameter, by count, is %s, and the range %s to %s."),
        readable_diameter(kf_distribution_quantile(curve, 0.5)).text,
        readable_diameter(kf_distribution_quantile(curve, 0)).text,
        readable_diameter(curve->points[top].volume).text);
}

char *kf_size_table_describe(const KfSizeTable *sizes)
{
    GString *text = g_string_new(NULL);
    append_reading(sizes, text);
    g_string_append_c(text, ' ');
    if (sizes->shares) {
        g_autofree char *basis =
            dup_marked(sizes->basis == KF_BASIS_VOLUME ? _("by volume") : _("by number"),
                       sizes->basis_is_assumed);
        /* Translators: the column's name, and "by number" or "by volume". */
        g_string_append_printf(text, _("Column “%s” gives their shares %s."), sizes->shares, basis);
        g_string_append_c(text, ' ');
    }
    append_result(sizes->distribution, text);
    return g_string_free(g_string_append(text, sizes->notes), FALSE);
}
