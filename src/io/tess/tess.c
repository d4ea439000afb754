#include "io/tess/tess.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"
#include "io/tess/words.h"
#include "mesh/limits.h"
#include "mesh/pairs.h"

#define OLDEST_FORMAT 2.0
#define NEWEST_FORMAT 3.5

enum {
    RECORDS_PER_REPORT = 8192,
    FACE_TRAILER = 9, /* the words after a face's edges: its plane, state and interpolation point */
};

typedef enum {
    SECTION_OTHER,
    SECTION_CELL,
    SECTION_PERIODICITY,
} Section;

typedef struct {
    KfWords words;
    const KfProgress *progress;
    double size; /* of the text */
    KfRecords *records;
    GArray *lines[KF_RECORD_NONE]; /* int64_t: where each record begins */
    int32_t *vertices, *parts;     /* KF_MAX_PARTS each: the lists of one record */
    Section section;
    int32_t n_cells;   /* as **cell states */
    int64_t cell_line; /* of that count, or 0 */
} Reader;

static const char *const record_sections[KF_N_DIMENSIONS] = {"**vertex", "**edge", "**face",
                                                             "**polyhedron"};

/* Fails where the first word shows a file that is often mistaken for a tessellation. */
static bool check_not_other_format(GBytes *bytes, const char *name, GError **error)
{
    KfWords words = kf_words_open(bytes, name, error);
    kf_words_next(&words);
    if (kf_words_is(&words, "***tesr"))
        return kf_fail_at(error, name, 0,
                          _("This is a raster tessellation (.tesr), made of voxels. Kiteflow needs "
                            "a .tess file, which “neper -T” writes."));
    if (kf_words_is(&words, "$MeshFormat"))
        return kf_fail_at(error, name, 0,
                          _("This is a finite-element mesh (.msh). Kiteflow needs the .tess file "
                            "from which it was made."));
    return true;
}

static bool read_format(KfWords *words)
{
    if (!kf_words_next(words))
        return kf_fail_at(words->error, words->name, 0, _("The file is empty."));
    if (!kf_words_is(words, "***tess"))
        return kf_fail_at(words->error, words->name, words->line,
                          _("This is not a Neper tessellation, which begins with “***tess”."));
    if (!kf_words_next(words) || !kf_words_is(words, "**format"))
        return kf_words_reject(words, _("Expected “**format”, not “%s”."));

    double format = 0;
    if (!kf_words_numbers(words, 1, &format))
        return false;
    if (format < OLDEST_FORMAT || format > NEWEST_FORMAT)
        return kf_words_reject(words, _("The file has format %s. Kiteflow reads 2.0 to 3.5."));
    return true;
}

static bool read_dimension(KfWords *words, int32_t *dimension)
{
    if (!kf_words_next(words) || !kf_words_is(words, "**general"))
        return kf_words_reject(words, _("Expected “**general”, not “%s”."));
    if (!kf_words_integers(words, 1, dimension))
        return false;
    if (*dimension != KF_FACE && *dimension != KF_POLYHEDRON)
        return kf_words_reject(words, _("The dimension must be 2 or 3, not %s."));
    return true;
}

static bool read_list(KfWords *words, int32_t *n, int32_t *ids)
{
    if (!kf_words_count(words, 1, n))
        return false;
    if (*n > KF_MAX_PARTS)
        return kf_fail_at(words->error, words->name, words->line,
                          _("A count of %d is above the limit of %d for one face or polyhedron."),
                          *n, KF_MAX_PARTS);
    return kf_words_integers(words, *n, ids);
}

static bool read_vertex(Reader *reader)
{
    KfVec3 position;
    if (!kf_words_numbers(&reader->words, KF_N_AXES, position.at))
        return false;
    kf_records_add_vertex(reader->records, position);
    return kf_words_skip(&reader->words, 1);
}

static bool read_edge(Reader *reader)
{
    int32_t ends[2];
    if (!kf_words_integers(&reader->words, 2, ends))
        return false;
    kf_records_add_edge(reader->records, ends[0], ends[1]);
    return kf_words_skip(&reader->words, 1);
}

static bool read_face(Reader *reader)
{
    KfWords *words = &reader->words;
    int32_t n_vertices = 0;
    int32_t n_edges = 0;
    if (!read_list(words, &n_vertices, reader->vertices) ||
        !read_list(words, &n_edges, reader->parts))
        return false;
    const int32_t id = kf_records_count(reader->records, KF_FACE) + 1;
    if (n_edges != n_vertices)
        return kf_fail_at(words->error, words->name, words->line,
                          _("Face %d must have as many edges as vertices."), id);
    kf_records_add_face(reader->records, n_edges, reader->vertices, reader->parts);
    return kf_words_skip(words, FACE_TRAILER);
}

static bool read_polyhedron(Reader *reader)
{
    int32_t n = 0;
    if (!read_list(&reader->words, &n, reader->parts))
        return false;
    kf_records_add_polyhedron(reader->records, n, reader->parts);
    return true;
}

static bool check_section_ends(KfWords *words)
{
    if (!kf_words_have_value(words))
        return true;
    kf_words_next(words);
    return kf_words_reject(words,
                           _("“%s” is left over: the section has more values than it states."));
}

/* Reads how many elements of dimension `of` there are. */
static bool read_element_count(Reader *reader, KfDimension of, int32_t *count)
{
    KfWords *words = &reader->words;
    if (!kf_words_integers(words, 1, count))
        return false;
    if (!kf_mesh_check_count(reader->records->dimension, of, *count, words->error)) {
        kf_error_locate(words->error, words->name, words->line);
        return false;
    }
    return kf_words_check_count(words, 4, *count);
}

static bool begin_record(Reader *reader, KfDimension dimension, int32_t id)
{
    KfWords *words = &reader->words;
    int32_t found = 0;
    if (!kf_words_integers(words, 1, &found))
        return false;
    if (found != id && words->at == words->end)
        return kf_words_skip(words, 1); /* the id was cut short, which this reports */
    if (found != id)
        return kf_fail_at(words->error, words->name, words->line,
                          _("Expected record %d of “%s”, not %d. Either the records are not "
                            "numbered in order, or the one before has too few or too many values."),
                          id, record_sections[dimension], found);
    g_array_append_val(reader->lines[dimension], words->line);
    return id % RECORDS_PER_REPORT != 1 ||
           kf_progress_step(reader->progress, _("Reading the tessellation"),
                            1 - (double)(words->end - words->at) / reader->size, words->error);
}

static bool read_records(Reader *reader, KfDimension dimension)
{
    static bool (*const read[KF_N_DIMENSIONS])(Reader *) = {read_vertex, read_edge, read_face,
                                                            read_polyhedron};
    if (reader->lines[dimension]->len > 0)
        return kf_words_reject(&reader->words, _("The file has a second “%s” section."));
    int32_t count = 0;
    if (!read_element_count(reader, dimension, &count))
        return false;
    for (int32_t id = 1; id <= count; id++)
        if (!begin_record(reader, dimension, id) || !read[dimension](reader))
            return false;
    return check_section_ends(&reader->words);
}

static bool read_cell_values(Reader *reader, GArray *values)
{
    g_array_set_size(values, (guint)reader->n_cells);
    return kf_words_integers(&reader->words, reader->n_cells, &g_array_index(values, int32_t, 0)) &&
           check_section_ends(&reader->words);
}

static bool read_periods(Reader *reader)
{
    KfWords *words = &reader->words;
    int32_t is_periodic[KF_N_AXES];
    KfVec3 period;
    if (!kf_words_integers(words, KF_N_AXES, is_periodic) ||
        !kf_words_numbers(words, KF_N_AXES, period.at))
        return false;
    for (KfAxis axis = KF_AXIS_X; (int)axis < (int)reader->records->dimension; axis++) {
        if (is_periodic[axis] && (period.at[axis] <= 0 || period.at[axis] > KF_MAX_COORDINATE))
            return kf_fail_at(words->error, words->name, words->line,
                              _("The period along %s must be above zero and at most %g."),
                              kf_axis_name(axis), KF_MAX_COORDINATE);
        reader->records->period.at[axis] = is_periodic[axis] ? period.at[axis] : 0;
    }
    return true;
}

static bool read_copies(Reader *reader, KfDimension dimension)
{
    KfWords *words = &reader->words;
    int32_t count = 0;
    if (!kf_words_count(words, 2 + KF_N_AXES, &count))
        return false;
    for (int32_t i = 0; i < count; i++) {
        KfCopyRecord copy = {.dimension = dimension};
        /* The orientation that follows an edge or a face is found again from its vertices. */
        if (!kf_words_integers(words, 1, &copy.id) || !kf_words_integers(words, 1, &copy.primary) ||
            !kf_words_integers(words, KF_N_AXES, copy.shift) ||
            !kf_words_skip(words, dimension != KF_VERTEX))
            return false;
        kf_records_add_copy(reader->records, copy);
        g_array_append_val(reader->lines[KF_RECORD_COPY], words->line);
    }
    return check_section_ends(words);
}

static bool read_subsection(Reader *reader)
{
    const KfWords *words = &reader->words;
    if (reader->section == SECTION_CELL && kf_words_is(words, "*id"))
        return read_cell_values(reader, reader->records->labels);
    if (reader->section == SECTION_CELL && kf_words_is(words, "*group"))
        return read_cell_values(reader, reader->records->groups);
    if (reader->section != SECTION_PERIODICITY)
        return true;
    if (kf_words_is(words, "*general"))
        return read_periods(reader);
    for (KfDimension d = KF_VERTEX; d < KF_POLYHEDRON; d++)
        if (kf_words_is(words, record_sections[d] + 1))
            return read_copies(reader, d);
    return true;
}

static bool read_section(Reader *reader)
{
    const KfWords *words = &reader->words;
    reader->section = kf_words_is(words, "**periodicity") ? SECTION_PERIODICITY : SECTION_OTHER;
    for (KfDimension d = KF_VERTEX; d <= KF_POLYHEDRON; d++)
        if (kf_words_is(words, record_sections[d]))
            return read_records(reader, d);
    if (kf_words_is(words, "**cell")) {
        if (!read_element_count(reader, reader->records->dimension, &reader->n_cells))
            return false;
        reader->section = SECTION_CELL;
        reader->cell_line = words->line;
    }
    return true;
}

static bool read_sections(Reader *reader)
{
    KfWords *words = &reader->words;
    while (kf_words_next_section(words)) {
        if (kf_words_is(words, "***end"))
            return true;
        const bool is_section = words->at - words->word > 1 && words->word[1] == '*';
        if (!(is_section ? read_section(reader) : read_subsection(reader)))
            return false;
    }
    return kf_words_skip(words, 1); /* nothing is left, which this reports */
}

static bool check_complete(const Reader *reader)
{
    const KfWords *words = &reader->words;
    const KfDimension dimension = reader->records->dimension;
    for (KfDimension d = KF_VERTEX; d <= dimension; d++)
        if (kf_records_count(reader->records, d) == 0)
            return kf_fail_at(words->error, words->name, words->line,
                              _("The “%s” section is missing or empty."), record_sections[d]);
    const int32_t n_cells = kf_records_count(reader->records, dimension);
    if (reader->cell_line > 0 && reader->n_cells != n_cells)
        return kf_fail_at(words->error, words->name, reader->cell_line,
                          _("The count of cells is %d here, but %d in “%s”."), reader->n_cells,
                          n_cells, record_sections[dimension]);
    return true;
}

static KfMesh *build_mesh(const Reader *reader)
{
    KfFault fault;
    KfMesh *mesh =
        kf_mesh_new_repairing_pairs(reader->records, reader->progress, &fault, reader->words.error);
    if (!mesh)
        kf_error_locate(reader->words.error, reader->words.name,
                        fault.kind == KF_RECORD_NONE
                            ? 0
                            : g_array_index(reader->lines[fault.kind], int64_t, fault.index));
    return mesh;
}

/* Takes over `text`, so as to free it before the mesh is made. */
static KfMesh *parse_text(GBytes *text, const char *name, const KfProgress *progress,
                          GError **error)
{
    g_autoptr(GBytes) owned = text;
    KfWords words = kf_words_open(text, name, error);
    int32_t dimension = 0;
    if (!check_not_other_format(text, name, error) || !read_format(&words) ||
        !read_dimension(&words, &dimension))
        return NULL;

    g_autoptr(KfRecords) records = kf_records_new((KfDimension)dimension);
    g_autofree int32_t *vertices = g_new(int32_t, KF_MAX_PARTS);
    g_autofree int32_t *parts = g_new(int32_t, KF_MAX_PARTS);
    Reader reader = {.words = words,
                     .progress = progress,
                     .size = (double)g_bytes_get_size(text),
                     .records = records,
                     .vertices = vertices,
                     .parts = parts};
    for (int kind = 0; kind < KF_RECORD_NONE; kind++)
        reader.lines[kind] = g_array_new(FALSE, FALSE, sizeof(int64_t));

    const bool is_read = read_sections(&reader) && check_complete(&reader);
    g_bytes_unref(g_steal_pointer(&owned));
    KfMesh *mesh = is_read ? build_mesh(&reader) : NULL;
    for (int kind = 0; kind < KF_RECORD_NONE; kind++)
        g_array_unref(reader.lines[kind]);
    return mesh;
}

/* A .tesr or a .msh may hold binary data, so they are recognised before decoding too. */
static GBytes *decode(GBytes *bytes, const char *name, const KfProgress *progress, GError **error)
{
    GCancellable *cancellable = progress ? progress->cancellable : NULL;
    g_autoptr(GBytes) unpacked = kf_bytes_unpack(bytes, name, cancellable, error);
    if (!unpacked || !check_not_other_format(unpacked, name, error))
        return NULL;
    return kf_text_decode(unpacked, name, cancellable, error);
}

KfMesh *kf_tess_parse(GBytes *bytes, const char *name, const KfProgress *progress, GError **error)
{
    GBytes *text = decode(bytes, name, progress, error);
    return text ? parse_text(text, name, progress, error) : NULL;
}

KfMesh *kf_tess_read(GFile *file, const KfProgress *progress, GError **error)
{
    GBytes *bytes = kf_file_load(file, progress ? progress->cancellable : NULL, error);
    if (!bytes)
        return NULL;
    g_autofree char *name = kf_file_dup_name(file);
    GBytes *text = decode(bytes, name, progress, error);
    g_bytes_unref(bytes);
    return text ? parse_text(text, name, progress, error) : NULL;
}
