#include "io/table/voids.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"
#include "io/table/element-table.h"
#include "io/table/heading.h"

typedef enum {
    COLUMN_DIMENSION,
    COLUMN_ID,
    COLUMN_VOLUME,
    COLUMN_APERTURE,
    COLUMN_DIAMETER,
    N_COLUMNS,
} Column;

typedef struct {
    const KfTable *table;
    int32_t column[N_COLUMNS]; /* where each stands, or −1 */
    double scale[N_COLUMNS];   /* from the unit of a size to that of the mesh */
    KfPropertyColumns of_cracks;
    double unit;
    int32_t width; /* the most fields that a row may have */
    KfFabric *fabric;
    int64_t *line_of; /* n_elements: where each was listed, or 0 */
    GError **error;
} Reader;

static const char *const column_names[N_COLUMNS] = {"dimension", "id", "volume", "aperture",
                                                    "diameter"};

static int32_t find_column(const KfTable *table, const KfRow *row, Column column, int32_t from,
                           bool with_unit)
{
    return kf_table_find_column(table, row, column_names[column], from, with_unit);
}

static bool is_header(const KfTable *table, const KfRow *row)
{
    return find_column(table, row, COLUMN_DIMENSION, 0, false) >= 0 &&
           find_column(table, row, COLUMN_ID, 0, false) >= 0;
}

/* `units` is the row beneath the header where that holds them; else NULL. */
static bool read_unit(Reader *reader, const KfRow *header, const KfRow *units, Column column)
{
    const KfTable *table = reader->table;
    const int32_t at = reader->column[column];
    g_autofree char *text = g_strdup_printf("%s (%s)", kf_table_get_field(table, header, at),
                                            units ? kf_table_get_field(table, units, at) : "");
    const KfHeading heading = kf_heading_read(text);
    const int power = column == COLUMN_VOLUME ? (int)reader->fabric->mesh->dimension : 1;
    reader->scale[column] = heading.factor;
    if (heading.unit == KF_UNIT_NONE)
        return true;
    const char *const complaints[] = {
        NULL, _("“%s” needs a unit of length, such as µm or mm."),
        _("In a 2D sample, “%s” is an area. It needs a unit such as µm² or mm²."),
        _("“%s” needs a unit of volume, such as µm³ or mm³.")};
    if ((int)heading.unit != power && column != COLUMN_VOLUME &&
        reader->column[COLUMN_VOLUME] >= 0) {
        reader->column[column] = -1; /* beside volumes, a width in pixels is only a remark */
        return true;
    }
    if ((int)heading.unit != power)
        return kf_table_reject(table, header, at, complaints[power], reader->error);
    if (reader->unit == 0)
        return kf_fail(reader->error, KF_ERROR_VALUE,
                       _("%s: The column “%s” has a unit, so that of the sample is needed."),
                       table->name, column_names[column]);
    reader->scale[column] *= pow(heading.length / reader->unit, power);
    return true;
}

static bool use_header(Reader *reader, const KfRow *row, const KfRow *units)
{
    reader->width = row->n_fields;
    for (Column column = 0; column < N_COLUMNS; column++) {
        const bool with_unit = find_column(reader->table, row, column, 0, false) < 0;
        const int32_t found = find_column(reader->table, row, column, 0, with_unit);
        if (find_column(reader->table, row, column, found + 1, with_unit) >= 0)
            return kf_table_reject(reader->table, row, found, _("Two columns are called “%s”."),
                                   reader->error);
        reader->column[column] = found;
        if (found >= 0 && column >= COLUMN_VOLUME && !read_unit(reader, row, units, column))
            return false;
    }
    return kf_property_columns_find(reader->table, row, units, KF_HELD_BY_CRACKS,
                                    &reader->of_cracks, reader->error);
}

/* Passes over any title and the header. A file that begins with numbers needs neither. */
static bool read_header(Reader *reader, guint *first_row)
{
    const KfTable *table = reader->table;
    if (table->rows->len == 0)
        return kf_fail_at(reader->error, table->name, 0, _("The file is empty."));

    const KfRow *top = kf_table_get_row(table, 0);
    if (kf_field_is_number(kf_table_get_field(table, top, COLUMN_DIMENSION)) &&
        kf_field_is_number(kf_table_get_field(table, top, COLUMN_ID)))
        return !is_header(table, &table->legend) || use_header(reader, &table->legend, NULL);
    for (guint i = 0; i < table->rows->len; i++) {
        const KfRow *row = kf_table_get_row(table, i);
        if (is_header(table, row)) {
            const bool has_units = i + 1 < table->rows->len && kf_row_holds_units(table, row + 1);
            *first_row = i + 1 + has_units;
            return use_header(reader, row, has_units ? row + 1 : NULL);
        }
    }
    return kf_fail_at(reader->error, table->name, top->line,
                      _("This is not a list of voids, which has the columns “dimension”, “id” and "
                        "“volume”."));
}

static const char *get_field(const Reader *reader, const KfRow *row, Column column)
{
    return kf_table_get_field(reader->table, row, reader->column[column]);
}

static bool reject(const Reader *reader, const KfRow *row, Column column, const char *format)
{
    return kf_table_reject(reader->table, row, reader->column[column], format, reader->error);
}

static bool read_number(const Reader *reader, const KfRow *row, Column column, double *value)
{
    if (!*get_field(reader, row, column))
        return kf_fail_at(reader->error, reader->table->name, row->line,
                          _("This void needs a value in the column “%s”."), column_names[column]);
    return kf_table_read_number(reader->table, row, reader->column[column], value, reader->error);
}

static bool is_whole_up_to(double value, int32_t last)
{
    return value >= 1 && value <= last && value == floor(value);
}

static bool read_element(const Reader *reader, const KfRow *row, int32_t *element)
{
    static const char *const unknown_id[KF_N_DIMENSIONS] = {
        [KF_EDGE] = N_("The tessellation has no edge %s: its edges are 1 to %d."),
        [KF_FACE] = N_("The tessellation has no face %s: its faces are 1 to %d."),
        [KF_POLYHEDRON] = N_("The tessellation has no polyhedron %s: its polyhedra are 1 to %d."),
    };
    const KfMesh *mesh = reader->fabric->mesh;
    double number = 0;
    if (!read_number(reader, row, COLUMN_DIMENSION, &number))
        return false;
    if (!is_whole_up_to(number, (int32_t)mesh->dimension))
        return reject(
            reader, row, COLUMN_DIMENSION,
            mesh->dimension == KF_FACE
                ? _("In a 2D sample the dimension is 2 (a pore) or 1 (a crack), not %s.")
                : _("The dimension is 3 (a pore), 2 (a crack) or 1 (a channel), not %s."));

    const KfDimension dimension = (KfDimension)number;
    const int32_t count = kf_mesh_count(mesh, dimension);
    if (!read_number(reader, row, COLUMN_ID, &number))
        return false;
    if (!is_whole_up_to(number, count))
        return kf_fail_at(reader->error, reader->table->name, row->line, _(unknown_id[dimension]),
                          kf_number_exact(number).text, count);
    *element = mesh->first[dimension] + (int32_t)number - 1;
    return true;
}

/* The column that gives a void its size: a volume comes first, and then its own kind of width.
 * Where the row has none, the first that the table has; or N_COLUMNS. */
static Column choose_size(const Reader *reader, const KfRow *row, KfVoidKind kind)
{
    const Column order[] = {COLUMN_VOLUME, kind == KF_CRACK ? COLUMN_APERTURE : COLUMN_DIAMETER,
                            kind == KF_CRACK ? COLUMN_DIAMETER : COLUMN_APERTURE};
    Column first = N_COLUMNS;
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++) {
        if (!kf_field_is_absent(get_field(reader, row, order[i])))
            return order[i];
        if (first == N_COLUMNS && reader->column[order[i]] >= 0)
            first = order[i];
    }
    return first;
}

static bool read_volume(const Reader *reader, const KfRow *row, int32_t element, double *volume)
{
    const KfMesh *mesh = reader->fabric->mesh;
    const KfVoidKind kind = kf_void_kind_on(mesh, element);
    const Column column = choose_size(reader, row, kind);
    if (column == N_COLUMNS && kind != KF_PORE)
        return kf_fail_at(reader->error, reader->table->name, row->line,
                          _("This void needs a size, but no column is called “volume”, “aperture” "
                            "or “diameter”."));
    double size = 0;
    const bool is_needless =
        kind == KF_PORE &&
        (column == N_COLUMNS || kf_field_is_absent(get_field(reader, row, column)));
    if (!is_needless && !read_number(reader, row, column, &size))
        return false;
    if (size < 0)
        return reject(reader, row, column,
                      column == COLUMN_VOLUME ? _("The volume %s is negative.")
                                              : _("The width %s is negative."));
    if (kind == KF_PORE) {
        *volume = mesh->measure[element];
        return true;
    }
    size *= reader->scale[column];
    *volume = column == COLUMN_VOLUME
                  ? size
                  : kf_void_volume(mesh, kf_mesh_primary_of(mesh, element), size);
    return *volume <= mesh->volume ||
           reject(reader, row, column,
                  _("With the size %s, this void is larger than the whole sample. Sizes are in "
                    "the units of the tessellation’s file, unless their header names another."));
}

/* Periodic copies may each be listed, as long as they agree. */
static bool check_not_repeated(const Reader *reader, const KfRow *row, int32_t element,
                               double volume)
{
    int32_t copy = element;
    do {
        if (reader->line_of[copy] && (copy == element || reader->fabric->volume[copy] != volume))
            return kf_fail_at(
                reader->error, reader->table->name, row->line,
                copy == element ? _("This void is repeated: line %lld has it already.")
                                : _("Line %lld gives a periodic copy of this void another volume."),
                (long long)reader->line_of[copy]);
        copy = kf_mesh_next_copy(reader->fabric->mesh, copy);
    } while (copy != element);
    return true;
}

static bool read_void(const Reader *reader, const KfRow *row)
{
    /* A decimal comma that has split a volume in two must not pass for an extra column. */
    if (row->n_fields > reader->width &&
        g_ascii_isdigit(*kf_table_get_field(reader->table, row, reader->width)))
        return kf_table_reject_split(reader->table, row, reader->error);
    int32_t element = 0;
    double volume = 0;
    if (!read_element(reader, row, &element) || !read_volume(reader, row, element, &volume) ||
        !check_not_repeated(reader, row, element, volume))
        return false;
    reader->line_of[element] = row->line;
    KfElementState state = kf_fabric_get_state(reader->fabric, element);
    state.volume = volume;
    if (!kf_property_columns_read(&reader->of_cracks, reader->table, row, &state, reader->error))
        return false;
    kf_fabric_set_state(reader->fabric, element, &state);
    return true;
}

KfFabric *kf_voids_parse(GBytes *bytes, const char *name, const KfMesh *mesh, double unit,
                         GError **error)
{
    g_autoptr(KfTable) table = kf_table_parse_any(bytes, name, NULL, error);
    if (!table)
        return NULL;
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autofree int64_t *line_of = g_new0(int64_t, mesh->n_elements);
    Reader reader = {.table = table,
                     .column = {0, 1, 2, -1, -1},
                     .scale[COLUMN_VOLUME] = 1,
                     .unit = unit,
                     .width = 3,
                     .fabric = fabric,
                     .line_of = line_of,
                     .error = error};
    kf_property_columns_find(table, NULL, NULL, KF_HELD_BY_CRACKS, &reader.of_cracks, NULL);
    guint row = 0;
    bool is_read = read_header(&reader, &row);
    for (; is_read && row < table->rows->len; row++)
        is_read = read_void(&reader, kf_table_get_row(table, row));
    if (is_read)
        return g_steal_pointer(&fabric);
    kf_table_name_sheet(table, error);
    return NULL;
}

KfFabric *kf_voids_read(GFile *file, const KfMesh *mesh, double unit, GError **error)
{
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
    g_autofree char *name = kf_file_dup_name(file);
    return bytes ? kf_voids_parse(bytes, name, mesh, unit, error) : NULL;
}

GBytes *kf_voids_format(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    GString *text = g_string_new("dimension,id,volume");
    const KfPropertyList of_cracks = kf_property_list_of(fabric, KF_HELD_BY_CRACKS);
    kf_property_list_append_names(&of_cracks, text);
    g_string_append_c(text, '\n');
    for (KfDimension d = mesh->dimension; d >= KF_EDGE; d--) {
        for (int32_t element = mesh->first[d]; element < mesh->first[d + 1]; element++) {
            const double volume = fabric->volume[element];
            if (volume == 0 || kf_mesh_primary_of(mesh, element) != element)
                continue;
            g_string_append_printf(text, "%d,%d,%s", (int)d, kf_mesh_record_of(mesh, element),
                                   d == mesh->dimension ? "" : kf_number_exact(volume).text);
            kf_property_list_append_values(&of_cracks, fabric, element, text);
            g_string_append_c(text, '\n');
        }
    }
    return g_string_free_to_bytes(text);
}
