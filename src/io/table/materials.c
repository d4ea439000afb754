#include "io/table/materials.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"
#include "io/table/element-table.h"

typedef struct {
    const KfTable *table;
    const KfRow *header;
    guint first_row;
    int32_t id, group; /* their columns, or KF_NO_COLUMN */
    KfPropertyColumns properties;
    KfFabric *fabric;
    int64_t *line_of; /* n_elements: the row of the present pass that set each cell, or 0 */
    GError **error;
} Reader;

static bool names_cells(const KfTable *table, const KfRow *row)
{
    return kf_table_find_column(table, row, "id", 0, false) != KF_NO_COLUMN ||
           kf_table_find_column(table, row, "group", 0, false) != KF_NO_COLUMN;
}

/* Passes over any title. Returns NULL where no row is a header. */
static const KfRow *find_header(const KfTable *table, guint *next_row)
{
    *next_row = 0;
    if (names_cells(table, &table->legend))
        return &table->legend;
    while (*next_row < table->rows->len) {
        const KfRow *row = kf_table_get_row(table, (*next_row)++);
        if (names_cells(table, row))
            return row;
    }
    return NULL;
}

static bool has_any_column(const KfPropertyColumns *columns)
{
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        if (columns->column[property] != KF_NO_COLUMN)
            return true;
    return false;
}

static bool find_key_column(Reader *reader, const char *name, int32_t *column)
{
    *column = kf_table_find_column(reader->table, reader->header, name, 0, false);
    return kf_table_find_column(reader->table, reader->header, name, *column + 1, false) ==
               KF_NO_COLUMN ||
           kf_table_reject(reader->table, reader->header, *column,
                           _("Two columns are called “%s”."), reader->error);
}

static bool read_header(Reader *reader)
{
    const KfTable *table = reader->table;
    if (table->rows->len == 0)
        return kf_fail_at(reader->error, table->name, 0, _("The file is empty."));
    reader->header = find_header(table, &reader->first_row);

    const KfRow *units = NULL;
    if (reader->header && reader->first_row < table->rows->len &&
        kf_row_holds_units(table, kf_table_get_row(table, reader->first_row)))
        units = kf_table_get_row(table, reader->first_row++);
    if (!kf_property_columns_find(table, reader->header, units, KF_HELD_BY_CELLS,
                                  &reader->properties, reader->error))
        return false;
    if (!has_any_column(&reader->properties))
        return kf_fail_at(reader->error, table->name,
                          (reader->header ? reader->header : kf_table_get_row(table, 0))->line,
                          _("A table of materials needs a header with the column “id” or “group”, "
                            "and the column “permeability”."));
    return find_key_column(reader, "id", &reader->id) &&
           find_key_column(reader, "group", &reader->group);
}

static bool has_field(const Reader *reader, const KfRow *row, int32_t column)
{
    return column != KF_NO_COLUMN &&
           !kf_field_is_absent(kf_table_get_field(reader->table, row, column));
}

static bool check_row(const Reader *reader, const KfRow *row)
{
    /* A decimal comma that has split a value in two must not pass for an extra column. */
    const int32_t width = reader->header->n_fields;
    if (row->n_fields > width && g_ascii_isdigit(*kf_table_get_field(reader->table, row, width)))
        return kf_table_reject_split(reader->table, row, reader->error);
    if (!has_field(reader, row, reader->id) && !has_field(reader, row, reader->group))
        return kf_fail_at(reader->error, reader->table->name, row->line,
                          _("This row needs an id or a group."));
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        if (has_field(reader, row, reader->properties.column[property]))
            return true;
    return kf_fail_at(reader->error, reader->table->name, row->line,
                      _("This row needs a permeability. To give a grain the matrix permeability, "
                        "leave its row out."));
}

static bool set_cell(const Reader *reader, const KfRow *row, int32_t cell)
{
    if (reader->line_of[cell])
        return kf_fail_at(reader->error, reader->table->name, row->line,
                          _("This row is repeated: line %lld has the same grains already."),
                          (long long)reader->line_of[cell]);
    reader->line_of[cell] = row->line;
    KfElementState state = kf_fabric_get_state(reader->fabric, cell);
    if (!kf_property_columns_read(&reader->properties, reader->table, row, &state, reader->error))
        return false;
    kf_fabric_set_state(reader->fabric, cell, &state);
    return true;
}

static bool read_cell(const Reader *reader, const KfRow *row)
{
    const KfMesh *mesh = reader->fabric->mesh;
    const int32_t count = kf_mesh_count(mesh, mesh->dimension);
    double id = 0;
    if (!kf_table_read_number(reader->table, row, reader->id, &id, reader->error))
        return false;
    if (id < 1 || id > count || id != floor(id))
        return kf_fail_at(reader->error, reader->table->name, row->line,
                          _("The tessellation has no cell %s: its cells are 1 to %d."),
                          kf_number_exact(id).text, count);
    return set_cell(reader, row, mesh->first[mesh->dimension] + (int32_t)id - 1);
}

static bool read_group(const Reader *reader, const KfRow *row)
{
    const KfMesh *mesh = reader->fabric->mesh;
    if (!mesh->cell_group)
        return kf_table_reject(reader->table, row, reader->group,
                               _("There is no group %s, because the tessellation has no groups. "
                                 "List the grains by “id” instead."),
                               reader->error);
    double group = 0;
    if (!kf_table_read_number(reader->table, row, reader->group, &group, reader->error))
        return false;

    bool is_known = false;
    int32_t lowest = INT32_MAX;
    int32_t highest = INT32_MIN;
    for (int32_t i = 0; i < kf_mesh_count(mesh, mesh->dimension); i++) {
        lowest = MIN(lowest, mesh->cell_group[i]);
        highest = MAX(highest, mesh->cell_group[i]);
        if (mesh->cell_group[i] != group)
            continue;
        is_known = true;
        if (!set_cell(reader, row, mesh->first[mesh->dimension] + i))
            return false;
    }
    return is_known ||
           kf_fail_at(reader->error, reader->table->name, row->line,
                      _("No cell is in group %s. The tessellation’s groups run from %d to %d."),
                      kf_number_exact(group).text, lowest, highest);
}

/* Reads the rows that have an id, or those that have only a group. */
static bool read_rows(Reader *reader, bool by_id)
{
    g_autofree int64_t *line_of = g_new0(int64_t, reader->fabric->mesh->n_elements);
    reader->line_of = line_of;
    bool is_read = true;
    for (guint i = reader->first_row; is_read && i < reader->table->rows->len; i++) {
        const KfRow *row = kf_table_get_row(reader->table, i);
        is_read = check_row(reader, row);
        if (is_read && has_field(reader, row, reader->id) == by_id)
            is_read = by_id ? read_cell(reader, row) : read_group(reader, row);
    }
    reader->line_of = NULL;
    return is_read;
}

bool kf_materials_parse(GBytes *bytes, const char *name, KfFabric *fabric, GError **error)
{
    g_autoptr(KfTable) table = kf_table_parse_any(bytes, name, NULL, error);
    if (!table)
        return false;
    const KfMesh *mesh = fabric->mesh;
    g_autoptr(KfFabric) uniform = kf_fabric_new(mesh);
    g_autoptr(KfFabric) result = kf_fabric_copy(fabric);
    kf_fabric_take_materials(result, uniform);

    /* Groups come first, so that a grain's own row overrules its group's wherever it stands. */
    Reader reader = {.table = table, .fabric = result, .error = error};
    if (!read_header(&reader) || !read_rows(&reader, false) || !read_rows(&reader, true)) {
        kf_table_name_sheet(table, error);
        return false;
    }
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        const KfElementState state = kf_fabric_get_state(result, cell);
        kf_fabric_set_state(fabric, cell, &state);
    }
    return true;
}

bool kf_materials_read(GFile *file, KfFabric *fabric, GError **error)
{
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
    g_autofree char *name = kf_file_dup_name(file);
    return bytes && kf_materials_parse(bytes, name, fabric, error);
}

bool kf_materials_recognise(GBytes *bytes, const char *name)
{
    g_autoptr(KfTable) table = kf_table_parse_any(bytes, name, NULL, NULL);
    guint next_row = 0;
    const KfRow *header = table ? find_header(table, &next_row) : NULL;
    return header && kf_table_find_column(table, header, "dimension", 0, false) == KF_NO_COLUMN;
}

bool kf_fabric_has_cell_properties(const KfFabric *fabric)
{
    return kf_property_list_of(fabric, KF_HELD_BY_CELLS).count > 0;
}

static bool has_own_value(const KfFabric *fabric, const KfPropertyList *list, int32_t cell)
{
    for (int i = 0; i < list->count; i++)
        if (!kf_property_is_default(list->at[i], kf_fabric_get(fabric, list->at[i], cell)))
            return true;
    return false;
}

GBytes *kf_materials_format(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    KfPropertyList list = kf_property_list_of(fabric, KF_HELD_BY_CELLS);
    if (list.count == 0)
        list = (KfPropertyList){1, {KF_PROPERTY_PERMEABILITY}};
    GString *text = g_string_new("id");
    kf_property_list_append_names(&list, text);
    g_string_append_c(text, '\n');
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        if (!has_own_value(fabric, &list, cell))
            continue;
        g_string_append_printf(text, "%d", kf_mesh_record_of(mesh, cell));
        kf_property_list_append_values(&list, fabric, cell, text);
        g_string_append_c(text, '\n');
    }
    return g_string_free_to_bytes(text);
}
