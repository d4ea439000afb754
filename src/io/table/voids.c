#include "io/table/voids.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"
#include "io/table/table.h"

typedef enum {
    COLUMN_DIMENSION,
    COLUMN_ID,
    COLUMN_VOLUME,
    N_COLUMNS,
} Column;

typedef struct {
    const KfTable *table;
    int32_t column[N_COLUMNS]; /* where each stands, or −1 */
    int32_t width;             /* the most fields that a row may have */
    KfFabric *fabric;
    int64_t *line_of; /* n_elements: where each was listed, or 0 */
    GError **error;
} Reader;

static const char *const column_names[N_COLUMNS] = {"dimension", "id", "volume"};

/* The first column from `from` on that has the name, or −1. */
static int32_t find_column(const KfTable *table, const KfRow *row, Column column, int32_t from)
{
    for (int32_t i = from; i < row->n_fields; i++)
        if (g_ascii_strcasecmp(kf_table_get_field(table, row, i), column_names[column]) == 0)
            return i;
    return -1;
}

static bool use_header(Reader *reader, const KfRow *row)
{
    reader->width = row->n_fields;
    for (Column column = 0; column < N_COLUMNS; column++) {
        const int32_t found = find_column(reader->table, row, column, 0);
        if (find_column(reader->table, row, column, found + 1) >= 0)
            return kf_table_reject(reader->table, row, found, _("Two columns are called “%s”."),
                                   reader->error);
        reader->column[column] = found;
    }
    return true;
}

/* Passes over any title and the header. A file that begins with numbers needs neither. */
static bool read_header(Reader *reader, guint *first_row)
{
    const KfTable *table = reader->table;
    if (table->rows->len == 0)
        return kf_fail_at(reader->error, table->name, 0, _("The file is empty."));

    const KfRow *top = kf_table_get_row(table, 0);
    double number = 0;
    if (kf_table_read_number(table, top, COLUMN_DIMENSION, &number, NULL) &&
        kf_table_read_number(table, top, COLUMN_ID, &number, NULL))
        return true;
    for (guint i = 0; i < table->rows->len; i++) {
        const KfRow *row = kf_table_get_row(table, i);
        if (find_column(table, row, COLUMN_DIMENSION, 0) >= 0 &&
            find_column(table, row, COLUMN_ID, 0) >= 0) {
            *first_row = i + 1;
            return use_header(reader, row);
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

/* The ways in which spreadsheets, R and people leave a value out. */
static bool is_absent(const char *text)
{
    static const char *const marks[] = {"", "-", "NA", "N/A", "n/a", "NULL", NULL};
    return g_strv_contains(marks, text);
}

static bool read_volume(const Reader *reader, const KfRow *row, int32_t element, double *volume)
{
    const KfMesh *mesh = reader->fabric->mesh;
    const bool is_pore = kf_void_kind_on(mesh, element) == KF_PORE;
    if (!(is_pore && is_absent(get_field(reader, row, COLUMN_VOLUME))) &&
        !read_number(reader, row, COLUMN_VOLUME, volume))
        return false;
    if (*volume < 0)
        return reject(reader, row, COLUMN_VOLUME, _("The volume %s is negative."));
    if (is_pore)
        *volume = mesh->measure[element];
    else if (*volume > mesh->volume)
        return reject(reader, row, COLUMN_VOLUME,
                      _("The volume %s is larger than the whole sample. Volumes are in the units "
                        "of the tessellation's file."));
    return true;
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
        return kf_fail_at(reader->error, reader->table->name, row->line,
                          _("This row has more numbers than there are columns. Between commas, "
                            "numbers need a decimal point."));
    int32_t element = 0;
    double volume = 0;
    if (!read_element(reader, row, &element) || !read_volume(reader, row, element, &volume) ||
        !check_not_repeated(reader, row, element, volume))
        return false;
    reader->line_of[element] = row->line;
    kf_fabric_set(reader->fabric, element, volume);
    return true;
}

KfFabric *kf_voids_parse(GBytes *bytes, const char *name, const KfMesh *mesh, GError **error)
{
    g_autoptr(KfTable) table = kf_table_parse(bytes, name, 0, error);
    if (!table)
        return NULL;
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autofree int64_t *line_of = g_new0(int64_t, mesh->n_elements);
    Reader reader = {
        table, {COLUMN_DIMENSION, COLUMN_ID, COLUMN_VOLUME}, N_COLUMNS, fabric, line_of, error};
    guint first_row = 0;
    if (!read_header(&reader, &first_row))
        return NULL;
    for (guint i = first_row; i < table->rows->len; i++)
        if (!read_void(&reader, kf_table_get_row(table, i)))
            return NULL;
    return g_steal_pointer(&fabric);
}

KfFabric *kf_voids_read(GFile *file, const KfMesh *mesh, GError **error)
{
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
    g_autofree char *name = kf_file_dup_name(file);
    return bytes ? kf_voids_parse(bytes, name, mesh, error) : NULL;
}

GBytes *kf_voids_format(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    GString *text = g_string_new("dimension,id,volume\n");
    for (KfDimension d = mesh->dimension; d >= KF_EDGE; d--) {
        for (int32_t element = mesh->first[d]; element < mesh->first[d + 1]; element++) {
            const double volume = fabric->volume[element];
            if (volume > 0 && kf_mesh_primary_of(mesh, element) == element)
                g_string_append_printf(text, "%d,%d,%s\n", (int)d, kf_mesh_record_of(mesh, element),
                                       d == mesh->dimension ? "" : kf_number_exact(volume).text);
        }
    }
    return g_string_free_to_bytes(text);
}
