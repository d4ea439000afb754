/* NetCDF's classic formats: CDF-1, CDF-2 with long offsets, and CDF-5 with long counts too. All is
 * big-endian, and padded to four bytes. NetCDF-4 is HDF5. */
#include "io/scan/arrays.h"

#include <string.h>

enum {
    MOST_DIMENSIONS = 32, /* of a variable */
    MOST_ITEMS = 1 << 16, /* in a list */
    NAME_SIZE = 257,
};

typedef struct {
    const KfSource *source;
    int64_t offset;
    int version;
    bool is_damaged; /* from then on, all numbers are 0 */

    int64_t n_records;
    GArray *dimensions;  /* of int64_t; 0 is the one that counts records */
    int64_t record_size; /* of all the variables that have records */
    int n_record_variables;
} Header;

/* By NetCDF's number for it. */
static KfValueType type_of(Header *header, int64_t number)
{
    static const char *const names[] = {"",         "int8be",    "uint8be",   "int16be",
                                        "int32be",  "float32be", "float64be", "uint8be",
                                        "uint16be", "uint32be",  "int64be",   "uint64be"};
    KfValueType type = {.bytes = 1};
    if (number < 1 || number >= (int64_t)G_N_ELEMENTS(names) ||
        !kf_value_type_parse(names[number], &type))
        header->is_damaged = true;
    return type;
}

static int64_t read_integer(Header *header, int n_bytes)
{
    uint8_t bytes[8];
    header->is_damaged |= !kf_source_read(header->source, header->offset, bytes, n_bytes, NULL);
    header->offset += n_bytes;
    uint64_t value = 0;
    for (int i = 0; i < n_bytes && !header->is_damaged; i++)
        value = value << 8 | bytes[i];
    return (int64_t)MIN(value, INT64_MAX);
}

static int64_t read_count(Header *header, int64_t most)
{
    const int64_t count = read_integer(header, header->version == 5 ? 8 : 4);
    header->is_damaged |= count > most;
    return header->is_damaged ? 0 : count;
}

static int64_t padded(int64_t size)
{
    return (size + 3) / 4 * 4;
}

/* Keeps the beginning of `size` bytes as a string. */
static void read_text(Header *header, int64_t size, char text[NAME_SIZE])
{
    text[kf_source_read_some(header->source, header->offset, text, MIN(size, NAME_SIZE - 1))] = 0;
    header->offset += padded(size);
}

static void read_name(Header *header, char name[NAME_SIZE])
{
    read_text(header, read_count(header, MOST_ITEMS), name);
}

/* Returns the number of its items. */
static int64_t begin_list(Header *header)
{
    read_integer(header, 4); /* its tag */
    return read_count(header, MOST_ITEMS);
}

/* Returns whether the attributes say that integers are unsigned, for which CDF-1 has no types. */
static bool read_attributes(Header *header)
{
    bool is_unsigned = false;
    for (int64_t left = begin_list(header); left > 0 && !header->is_damaged; left--) {
        char name[NAME_SIZE], value[NAME_SIZE];
        read_name(header, name);
        const int bytes = type_of(header, read_integer(header, 4)).bytes;
        read_text(header, read_count(header, kf_source_get_size(header->source)) * bytes, value);
        is_unsigned |= g_str_equal(name, "_Unsigned") && g_ascii_strcasecmp(value, "true") == 0;
    }
    return is_unsigned;
}

/* An array's `detail` tells whether its slowest index counts records. */
static void read_variable(Header *header, GArray *arrays)
{
    char name[NAME_SIZE];
    read_name(header, name);
    const int rank = (int)read_count(header, MOST_DIMENSIONS);
    int64_t lengths[MOST_DIMENSIONS];
    for (int i = rank - 1; i >= 0; i--) {
        const int64_t id = read_count(header, (int64_t)header->dimensions->len - 1);
        lengths[i] = header->is_damaged ? 0 : g_array_index(header->dimensions, int64_t, id);
    }
    const bool is_unsigned = read_attributes(header);
    KfValueType type = type_of(header, read_integer(header, 4));
    if (is_unsigned && type.kind == KF_VALUE_SIGNED)
        type.kind = KF_VALUE_UNSIGNED;
    const int64_t size = read_count(header, INT64_MAX / MOST_ITEMS);
    const int64_t offset = read_integer(header, header->version == 1 ? 4 : 8);

    const bool has_records = rank > 0 && lengths[rank - 1] == 0;
    if (has_records) {
        lengths[rank - 1] = header->n_records;
        header->record_size += size;
        header->n_record_variables++;
    }
    KfArray *array = kf_arrays_add(arrays, name, lengths, rank);
    if (!array)
        return;
    array->layout.type = type;
    array->layout.offset = offset;
    array->detail = has_records;
}

static bool read_header(Header *header, GArray *arrays, GError **error)
{
    header->version = (int)(read_integer(header, 4) & 0xff);
    header->n_records = read_count(header, INT64_MAX);
    g_autoptr(GArray) dimensions = g_array_new(FALSE, FALSE, sizeof(int64_t));
    header->dimensions = dimensions;
    for (int64_t left = begin_list(header); left > 0 && !header->is_damaged; left--) {
        char name[NAME_SIZE];
        read_name(header, name);
        const int64_t length = read_count(header, INT64_MAX);
        g_array_append_val(dimensions, length);
    }
    read_attributes(header);
    for (int64_t left = begin_list(header); left > 0 && !header->is_damaged; left--)
        read_variable(header, arrays);
    header->dimensions = NULL;
    return !header->is_damaged || kf_fail_truncated(error);
}

/* Each record holds a part of every variable that has records. This joins the parts of one. */
static KfSource *join_records(const Header *header, const KfLayout *layout,
                              const KfProgress *progress, GError **error)
{
    const int64_t *size = layout->size, file_size = kf_source_get_size(header->source);
    const int64_t part = size[0] * size[1] * size[2] * layout->type.bytes / header->n_records;
    if (part > header->record_size || header->record_size > file_size ||
        layout->offset > file_size) {
        kf_fail_truncated(error);
        return NULL;
    }
    g_autoptr(KfSource) joined = kf_source_new_scratch(error);
    for (int64_t i = 0; joined && i < header->n_records; i++)
        if (!kf_source_append_part(joined, header->source, layout->offset + i * header->record_size,
                                   part, progress, error))
            return NULL;
    return g_steal_pointer(&joined);
}

KfVolume *kf_netcdf_open(const KfScanInput *input, GError **error)
{
    Header header = {.source = input->source};
    g_autoptr(GArray) arrays = kf_arrays_new();
    const char *wanted = input->shape->array;
    const KfArray *array =
        read_header(&header, arrays, error) ? kf_arrays_choose(arrays, wanted, error) : NULL;
    if (!array)
        return NULL;
    KfLayout layout = array->layout;
    const bool is_scattered = array->detail && header.n_record_variables > 1;
    g_autoptr(KfSource) source = is_scattered
                                     ? join_records(&header, &layout, input->progress, error)
                                     : kf_source_ref(input->source);
    layout.offset = is_scattered ? 0 : layout.offset;
    KfVolume *volume = source ? kf_layout_open(source, &layout, input->progress, error) : NULL;
    return kf_arrays_note_choice(arrays, array, wanted, volume);
}
