/* What the tables of voids and of materials share: columns that are found by name, and a column for
 * each property of fabric/property.h. Private to this folder. */
#pragma once

#include "fabric/fabric.h"
#include "io/table/table.h"

enum {
    KF_NO_COLUMN = -1
};

/* The first column from `from` on that has the name, in any letter case; or KF_NO_COLUMN. With
 * `with_unit`, a unit of size may follow the name. */
int32_t kf_table_find_column(const KfTable *table, const KfRow *row, const char *name, int32_t from,
                             bool with_unit);

/* Whether the row has nothing but units, as some programs write beneath the names. */
bool kf_row_holds_units(const KfTable *table, const KfRow *row);

typedef struct {
    int32_t column[KF_N_PROPERTIES]; /* or KF_NO_COLUMN */
    double scale[KF_N_PROPERTIES];   /* to the property's own unit; 0 where no unit is named */
} KfPropertyColumns;

/* Finds the columns for the properties of one kind of element. `header` and `units`, the row
 * beneath it, may be NULL. Fails on a unit that is unknown, and on a name that stands twice. */
bool kf_property_columns_find(const KfTable *table, const KfRow *header, const KfRow *units,
                              KfPropertyHolder holder, KfPropertyColumns *columns, GError **error);

/* Sets those values of `state` that the row gives, and fails on one that cannot be used. */
bool kf_property_columns_read(const KfPropertyColumns *columns, const KfTable *table,
                              const KfRow *row, KfElementState *state, GError **error);

/* For writing: the properties of one kind of element that the fabric has. */
typedef struct {
    int count;
    KfProperty at[KF_N_PROPERTIES];
} KfPropertyList;

KfPropertyList kf_property_list_of(const KfFabric *fabric, KfPropertyHolder holder);

/* Both append fields, each after a comma. A default value is left empty. */
void kf_property_list_append_names(const KfPropertyList *list, GString *text);
void kf_property_list_append_values(const KfPropertyList *list, const KfFabric *fabric,
                                    int32_t element, GString *text);
