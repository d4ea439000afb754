#include "io/table/element-table.h"

#include "base/i18n.h"
#include "base/quantity.h"
#include "io/table/heading.h"

#include <string.h>

/* In m². No rock comes near this, so a bare number above it was meant in darcy or millidarcy. */
#define MOST_BARE_PERMEABILITY 1e-6

int32_t kf_table_find_column(const KfTable *table, const KfRow *row, const char *name, int32_t from,
                             bool with_unit)
{
    for (int32_t i = from; i < row->n_fields; i++) {
        const char *text = kf_table_get_field(table, row, i);
        if (g_ascii_strcasecmp(text, name) == 0 ||
            (with_unit && g_ascii_strncasecmp(text, name, strlen(name)) == 0 &&
             g_str_equal(kf_heading_read(text).name.text, name)))
            return i;
    }
    return KF_NO_COLUMN;
}

/* What one of the unit is in m², as in "mD" or "1e-15 m2"; or 0. */
static double permeability_unit(const char *text)
{
    g_autofree char *one = g_ascii_isdigit(*text) ? g_strdup(text) : g_strconcat("1 ", text, NULL);
    double value = 0;
    return *text && !kf_field_is_number(text) &&
                   kf_quantity_parse(KF_QUANTITY_PERMEABILITY, one, &value, NULL)
               ? value
               : 0;
}

bool kf_row_holds_units(const KfTable *table, const KfRow *row)
{
    for (int32_t i = 0; i < row->n_cells; i++) {
        const char *text = kf_table_get_cell(table, row, i)->text;
        if (!kf_heading_is_unit(text) && !(permeability_unit(text) > 0))
            return false;
    }
    return true;
}

/* What follows the property's name in a heading; or NULL. A blank or a hyphen may stand for each
 * underscore. */
static const char *after_name(const char *heading, const char *name)
{
    if (g_ascii_strncasecmp(heading, "grain", strlen("grain")) == 0 && heading[strlen("grain")])
        heading += strlen("grain") + 1;
    for (; *name; name++, heading++)
        if (g_ascii_tolower(*heading) != *name &&
            !(*name == '_' && (*heading == ' ' || *heading == '-')))
            return NULL;
    return g_ascii_isalpha(*heading) ? NULL : heading;
}

/* Without the brackets and other marks around it: "(mD)", "_mD", " / mD" and " in mD" give "mD". */
static char *dup_bare_unit(const char *text)
{
    char *bare =
        g_strstrip(g_strdelimit(g_utf8_normalize(text, -1, G_NORMALIZE_NFKC), "()[]{}_,/:", ' '));
    if (g_str_has_prefix(bare, "in "))
        memmove(bare, bare + strlen("in "), strlen(bare) - strlen("in ") + 1);
    if (g_str_equal(bare, "-"))
        *bare = '\0';
    return bare;
}

/* The scale for KfPropertyColumns, or NAN for a unit that the property cannot have. */
static double scale_of(const KfPropertyInfo *info, const char *rest, const char *beneath)
{
    g_autofree char *in_heading = dup_bare_unit(rest);
    g_autofree char *in_row = dup_bare_unit(beneath);
    const char *unit = *in_heading ? in_heading : in_row;
    if (!*unit)
        return 0;
    const double scale = info->unit == KF_PROPERTY_SQUARE_METRES ? permeability_unit(unit) : 0;
    return scale > 0 ? scale : NAN;
}

static bool find_property(const KfTable *table, const KfRow *header, const KfRow *units,
                          KfProperty property, KfPropertyColumns *columns, GError **error)
{
    const KfPropertyInfo *info = kf_property_info(property);
    int32_t unusable = KF_NO_COLUMN;
    for (int32_t i = 0; i < header->n_fields; i++) {
        const char *rest = after_name(kf_table_get_field(table, header, i), info->name);
        if (!rest)
            continue;
        const double scale = scale_of(info, rest, units ? kf_table_get_field(table, units, i) : "");
        if (isnan(scale)) {
            unusable = i;
            continue;
        }
        if (columns->column[property] != KF_NO_COLUMN)
            return kf_table_reject(table, header, i, _("Two columns are called “%s”."), error);
        columns->column[property] = i;
        columns->scale[property] = scale;
    }
    if (unusable == KF_NO_COLUMN || columns->column[property] != KF_NO_COLUMN)
        return true;
    return kf_table_reject(
        table, header, unusable,
        info->unit == KF_PROPERTY_SQUARE_METRES
            ? _("The column “%s” has no known unit of permeability, such as m², D or mD.")
            : _("The column “%s” must not name a unit."),
        error);
}

bool kf_property_columns_find(const KfTable *table, const KfRow *header, const KfRow *units,
                              KfPropertyHolder holder, KfPropertyColumns *columns, GError **error)
{
    for (int property = 0; property < KF_N_PROPERTIES; property++) {
        columns->column[property] = KF_NO_COLUMN;
        if (header && kf_property_info(property)->holder == holder &&
            !find_property(table, header, units, property, columns, error))
            return false;
    }
    return true;
}

/* A field may bring its own unit, as in "10 mD". */
static bool read_permeability(const KfTable *table, const KfRow *row, int32_t column, double scale,
                              double *value, GError **error)
{
    const char *text = kf_table_get_field(table, row, column);
    if (kf_field_is_number(text) ||
        !kf_quantity_parse(KF_QUANTITY_PERMEABILITY, text, value, NULL)) {
        if (!kf_table_read_number(table, row, column, value, error))
            return false;
        if (scale == 0 && *value > MOST_BARE_PERMEABILITY)
            return kf_table_reject(table, row, column,
                                   _("A permeability of %s m² is far above that of any rock. Name "
                                     "the unit in the header, as in “permeability (mD)”."),
                                   error);
        *value *= scale > 0 ? scale : 1;
    }
    if (!(*value > 0))
        return kf_table_reject(table, row, column, _("The permeability %s is not positive."),
                               error);
    return kf_permeability_is_usable(*value) ||
           kf_table_reject(table, row, column,
                           _("The permeability %s is not between 10⁻⁴⁰ and 10³ m²."), error);
}

bool kf_property_columns_read(const KfPropertyColumns *columns, const KfTable *table,
                              const KfRow *row, KfElementState *state, GError **error)
{
    for (int property = 0; property < KF_N_PROPERTIES; property++) {
        const int32_t column = columns->column[property];
        if (column == KF_NO_COLUMN || kf_field_is_absent(kf_table_get_field(table, row, column)))
            continue;
        const KfPropertyUnit unit = kf_property_info(property)->unit;
        double *value = &state->value[property];
        if (unit == KF_PROPERTY_SQUARE_METRES
                ? !read_permeability(table, row, column, columns->scale[property], value, error)
                : !kf_table_read_number(table, row, column, value, error))
            return false;
        if (unit == KF_PROPERTY_RATIO && !(*value > 0))
            return kf_table_reject(table, row, column, _("The factor %s is not positive."), error);
    }
    return true;
}

KfPropertyList kf_property_list_of(const KfFabric *fabric, KfPropertyHolder holder)
{
    KfPropertyList list = {0};
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        if (kf_property_info(property)->holder == holder && kf_fabric_has(fabric, property))
            list.at[list.count++] = property;
    return list;
}

void kf_property_list_append_names(const KfPropertyList *list, GString *text)
{
    for (int i = 0; i < list->count; i++) {
        const KfPropertyInfo *info = kf_property_info(list->at[i]);
        g_string_append_printf(text, ",%s%s", info->name,
                               info->unit == KF_PROPERTY_SQUARE_METRES ? "_m2" : "");
    }
}

void kf_property_list_append_values(const KfPropertyList *list, const KfFabric *fabric,
                                    int32_t element, GString *text)
{
    for (int i = 0; i < list->count; i++) {
        const double value = kf_fabric_get(fabric, list->at[i], element);
        g_string_append_c(text, ',');
        if (!kf_property_is_default(list->at[i], value))
            g_string_append(text, kf_number_exact(value).text);
    }
}
