#include "io/table/features.h"

#include "base/i18n.h"
#include "base/units.h"
#include "io/file/text.h"
#include "io/table/columns.h"
#include "io/table/trend.h"
#include "statistics/classify.h"

#include <string.h>

enum {
    VOLUME = 3, /* its place after the extents */
    N_MEASURES,
};

typedef struct {
    KfColumns *columns;
    int32_t column[N_MEASURES];
    double unit[N_MEASURES];
    int32_t phase;
    KfFeatureTable *result;
    GError **error;
} Reader;

/* Extents that go together, for tables that have more than three. */
static const char *const families[][3] = {
    {"length", "breadth", "thickness"},
    {"longest|largest", "intermediate", "shortest|smallest"},
    {"major", "^int|intermediate", "minor"},
    {KF_WORD("r1"), KF_WORD("r2"), KF_WORD("r3")},
    {"^l\\b", "^i\\b", "^s\\b"},
    {"length", "width", "thickness"},
    {"length", "width|breadth", "height"},
};

/* How many columns of extents match; the first three go to `found`. */
static int find_extents(const KfColumns *columns, const char *pattern, int32_t found[3])
{
    int count = 0;
    for (int32_t i = 0; i < columns->count; i++) {
        const KfColumn *column = &columns->at[i];
        if ((columns->has_header ? kf_column_is(column, KF_COLUMN_EXTENT) : column->has_numbers) &&
            kf_heading_words_match(&column->heading.words, pattern) && count++ < 3)
            found[count - 1] = i;
    }
    return count;
}

static bool find_family(Reader *reader, const char *const family[3])
{
    for (int i = 0; i < 3; i++) {
        int32_t found[3];
        if (find_extents(reader->columns, family[i], found) != 1)
            return false;
        reader->column[i] = found[0];
    }
    return true;
}

/* ImageJ's Major, Minor and Feret measure a flat outline, and its length twice. */
static bool find_three_extents(Reader *reader)
{
    int32_t found[3];
    if (find_extents(reader->columns, "", reader->column) == 3)
        return find_extents(reader->columns, "^major$|^minor$|^feret$", found) < 3;
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++)
        if (find_family(reader, families[i]))
            return true;
    return false;
}

static bool choose_columns(Reader *reader, const char *choice)
{
    KfColumns *columns = reader->columns;
    int32_t rival = -1;
    reader->column[VOLUME] = kf_columns_find_best(columns, KF_COLUMN_VOLUME, &rival);
    const int n_chosen =
        choice ? kf_columns_choose(columns, choice, reader->column, N_MEASURES, reader->error) : 0;
    if (choice && n_chosen == 0)
        return false;
    if (choice ? n_chosen < 3 : !find_three_extents(reader))
        return kf_columns_ask(columns, KF_SIZES_ERROR_COLUMN, reader->error,
                              _("Three columns of extents are needed."));
    const int32_t volume = reader->column[VOLUME];
    reader->result->has_volumes = volume >= 0;
    if (volume >= 0)
        kf_columns_note(columns, _("The volumes are those in “%s”."), columns->at[volume].title);
    kf_columns_drop_sum(columns, reader->column[volume >= 0 ? VOLUME : 0], true);
    return true;
}

/* A column that names no unit has that of the first extent. */
static bool choose_units(Reader *reader, const KfSizeHints *hints)
{
    const KfColumn *at = reader->columns->at;
    KfFeatureTable *result = reader->result;
    for (int i = 0; i < N_MEASURES && reader->column[i] >= 0; i++) {
        const KfColumn *column = &at[reader->column[i]];
        const bool is_bare = column->heading.unit == KF_UNIT_NONE;
        if (i == 0)
            result->unit_is_assumed = is_bare && hints->unit == 0 && !hints->in_voxels;
        if (i > 0 && is_bare)
            reader->unit[i] = reader->unit[0];
        else if (!kf_columns_find_unit(reader->columns, reader->column[i], i == VOLUME, hints,
                                       &reader->unit[i], reader->error))
            return false;
    }
    result->unit = reader->unit[0];
    result->columns = g_strdup_printf("“%s”, “%s”, “%s”", at[reader->column[0]].title,
                                      at[reader->column[1]].title, at[reader->column[2]].title);
    bool has_halves = false;
    for (int i = 0; i < VOLUME; i++) {
        has_halves |= at[reader->column[i]].heading.is_half;
        reader->unit[i] *= at[reader->column[i]].heading.is_half ? 2 : 1;
    }
    if (has_halves)
        kf_columns_note(reader->columns, _("Radii and semi-axes are doubled."));
    return true;
}

/* Programs write these where a feature is too small to fit an ellipsoid to. */
static bool is_unmeasured(const char *text)
{
    return kf_field_is_absent(text) || g_ascii_strcasecmp(text, "NaN") == 0;
}

/* The volume of a feature that lacks a measure is left at 0. */
static bool read_feature(const Reader *reader, guint row, KfFeature *feature)
{
    const KfTable *table = reader->columns->table;
    double value[N_MEASURES] = {0};
    for (int i = 0; i < N_MEASURES && reader->column[i] >= 0; i++) {
        if (is_unmeasured(
                kf_table_get_field(table, kf_table_get_row(table, row), reader->column[i])))
            return true;
        if (!kf_columns_read(reader->columns, row, reader->column[i], &value[i], reader->error))
            return false;
        if (value[i] <= 0)
            return true;
        value[i] *= i == VOLUME ? pow(reader->unit[i], 3) : reader->unit[i];
    }
    const double ellipsoid = G_PI / 6 * value[0] * value[1] * value[2];
    *feature = (KfFeature){{value[0], value[1], value[2]},
                           reader->result->has_volumes ? value[VOLUME] : ellipsoid};
    return true;
}

typedef enum {
    PHASE_UNKNOWN,
    PHASE_GRAIN,
    PHASE_VOID,
} Phase;

static Phase phase_of(const Reader *reader, guint row)
{
    const KfTable *table = reader->columns->table;
    g_autofree char *phase =
        g_ascii_strdown(kf_table_get_field(table, kf_table_get_row(table, row), reader->phase), -1);
    if (strstr(phase, "void") || strstr(phase, "pore") || strstr(phase, "crack"))
        return PHASE_VOID;
    return strstr(phase, "grain") || strstr(phase, "solid") || strstr(phase, "particle")
               ? PHASE_GRAIN
               : PHASE_UNKNOWN;
}

/* A column that marks any row as a grain or a void must mark them all. */
static bool check_phases(const Reader *reader)
{
    const KfColumns *columns = reader->columns;
    const guint count = kf_columns_count_rows(columns);
    guint unknown = count;
    bool marks_any = false;
    for (guint row = count; row-- > 0;) {
        if (phase_of(reader, row) == PHASE_UNKNOWN)
            unknown = row;
        else
            marks_any = true;
    }
    return !marks_any || unknown == count ||
           kf_table_reject(columns->table, kf_table_get_row(columns->table, unknown), reader->phase,
                           _("“%s” marks neither a “grain” nor a “void”."), reader->error);
}

static bool read_voids(const Reader *reader, GArray *voids)
{
    KfFeatureTable *result = reader->result;
    double smallest_grain = INFINITY;
    int n_unmeasured = 0;
    long long first_unmeasured = 0;
    for (guint row = 0; row < kf_columns_count_rows(reader->columns); row++) {
        KfFeature feature = {0};
        if (!read_feature(reader, row, &feature))
            return false;
        if (feature.volume == 0) {
            if (n_unmeasured++ == 0)
                first_unmeasured = kf_table_get_row(reader->columns->table, row)->line;
        } else if (feature.volume * (1 + 1e-12) < KF_LEAST_VOXELS * pow(result->voxel, 3)) {
            result->n_dropped++;
        } else if (phase_of(reader, row) == PHASE_GRAIN) {
            result->n_grains++;
            smallest_grain = fmin(smallest_grain, feature.volume);
        } else {
            g_array_append_val(voids, feature);
        }
    }
    if (n_unmeasured > 0)
        kf_columns_note(
            reader->columns,
            ngettext(
                "%d row lacks an extent or a volume, and is left out: line %lld.",
                "%d rows lack an extent or a volume, and are left out: the first is line %lld.",
                n_unmeasured),
            n_unmeasured, first_unmeasured);
    if (result->smallest_grain == 0 && result->n_grains > 0)
        result->smallest_grain = smallest_grain;
    return voids->len > 0 ||
           kf_fail_at(reader->error, reader->columns->table->name, 0,
                      _("No feature is a void of at least %d voxels."), KF_LEAST_VOXELS);
}

static bool gather_kind(const GArray *voids, KfVoidKind kind, KfFeatureTable *result,
                        GError **error)
{
    g_autofree double *volumes = g_new(double, voids->len);
    for (guint i = 0; i < voids->len; i++) {
        const KfFeature feature = g_array_index(voids, KfFeature, i);
        if (kf_feature_classify(feature, result->smallest_grain) == kind) {
            volumes[result->count[kind]++] = feature.volume;
            result->total[kind] += feature.volume;
        }
    }
    if (result->count[kind] == 0)
        return true;
    result->sizes[kind] = kf_distribution_new_list(volumes, result->count[kind], error);
    return result->sizes[kind] != NULL;
}

KfFeatureTable *kf_feature_table_parse(GBytes *bytes, const char *name, const KfSizeHints *hints,
                                       double smallest_grain, GError **error)
{
    g_autoptr(KfColumns) columns = kf_columns_parse(bytes, name, hints->sheet, error);
    if (!columns)
        return NULL;
    g_autoptr(KfFeatureTable) features = g_new(KfFeatureTable, 1);
    *features = (KfFeatureTable){.voxel = hints->voxel, .smallest_grain = smallest_grain};
    Reader reader = {columns, .phase = kf_columns_find_role(columns, KF_COLUMN_PHASE), features,
                     error};
    g_autoptr(GArray) voids = g_array_new(FALSE, FALSE, sizeof(KfFeature));
    if (!choose_columns(&reader, hints->column) || !choose_units(&reader, hints) ||
        !check_phases(&reader) || !read_voids(&reader, voids)) {
        kf_table_name_sheet(columns->table, error);
        return NULL;
    }
    features->notes = g_strdup(columns->notes->str);
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        if (!gather_kind(voids, kind, features, error)) {
            kf_error_locate(error, name, 0);
            return NULL;
        }
    }
    return g_steal_pointer(&features);
}

void kf_feature_table_free(KfFeatureTable *features)
{
    if (!features)
        return;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++)
        g_clear_pointer(&features->sizes[kind], kf_distribution_unref);
    g_free(features->columns);
    g_free(features->notes);
    g_free(features);
}

char *kf_feature_table_describe(const KfFeatureTable *features)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    features->unit_is_assumed
                        ? _("Columns %s are read as extents in units of %s (assumed).")
                        : _("Columns %s are read as extents in units of %s."),
                    features->columns, kf_length_readable(features->unit).text);
    g_string_append_printf(text, "%s ", features->notes);
    g_string_append_printf(
        text, _("Pores: %d. Cracks: %d. Channels: %d. Grains: %d. Too small to resolve: %d."),
        features->count[KF_PORE], features->count[KF_CRACK], features->count[KF_CHANNEL],
        features->n_grains, features->n_dropped);
    if (!features->has_volumes)
        g_string_append_printf(text, " %s", _("Volumes are taken to be those of ellipsoids."));
    if (features->voxel == 0)
        g_string_append_printf(text, " %s", _("Without the side of a voxel, none is dropped."));
    if (features->smallest_grain == 0)
        g_string_append_printf(text, " %s",
                               _("Without the smallest grain, shape alone decides the kind."));
    return g_string_free(text, FALSE);
}

void kf_feature_table_apply(const KfFeatureTable *features, const char *origin,
                            KfStatistics *statistics)
{
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++)
        kf_statistics_set_sizes(statistics, kind, features->sizes[kind], origin,
                                features->total[kind]);
}
