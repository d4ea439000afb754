#include "io/table/runs.h"

#include "base/i18n.h"
#include "base/number.h"
#include "ensemble/regression.h"
#include "io/file/text.h"
#include "io/json/statistics.h"
#include "io/table/table.h"

#include <string.h>

typedef enum {
    REALISATION,
    AXIS,
    PERMEABILITY,
    POROSITY,
    PERCOLATES,
    TARGET,
    WIDE_SHARE,
    TESSELLATION,
    SEED,
    ROCK,
    STAND_IN,
    PLACEMENT,
    FINGERPRINT,
    STOKES, /* from here on, a table may lack them */
    MODEL,
    BETTI, /* one for each dimension */
    CAUTIONS = BETTI + KF_N_DIMENSIONS,
    SURFACE,
    FORMATION_FACTOR,
    TORTUOSITY, /* which follows from others, and is not read */
    N_COLUMNS,
} Column;

static const char *const headers[N_COLUMNS + 1] = {
    "realisation",
    "axis",
    "permeability_m2",
    "porosity",
    "percolates",
    "target_porosity",
    "wide_crack_share",
    "tessellation",
    "seed",
    "rock",
    "sizes_stand_in",
    "placement",
    "ensemble",
    "stokes_m2",
    "model",
    "void_b0",
    "void_b1",
    "void_b2",
    "void_b3",
    "cautions",
    "specific_surface_per_m",
    "formation_factor",
    "tortuosity",
};
static const char *const booleans[] = {"false", "true", NULL};
static const char *const axes[] = {"x", "y", "z", NULL};

/* Any larger number in a table is taken for damage. */
static const double largest_value = 1e100;

/* Shards from different machines may differ in the last digits. */
static const double same_result = 1e-6;

/* Ends the row. */
static void append_structure(const KfEnsembleRun *run, GString *text)
{
    const KfPredictor columns[] = {KF_PREDICTOR_SURFACE, KF_PREDICTOR_FORMATION_FACTOR,
                                   KF_PREDICTOR_TORTUOSITY};
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++) {
        const double value = kf_run_predictor(run, columns[i]);
        g_string_append_printf(text, ",%s", isnan(value) ? "" : kf_number_exact(value).text);
    }
    g_string_append_c(text, '\n');
}

GBytes *kf_runs_format(const KfRuns *runs)
{
    const KfRunLabel *label = &runs->label;
    g_autofree char *header = g_strjoinv(",", (char **)headers);
    GString *text = g_string_new(header);
    g_string_append_c(text, '\n');
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        g_string_append_printf(text, "%d,%s,%s,%s,%s,%s,%s,%d,", run->realisation, axes[run->axis],
                               kf_number_exact(run->permeability).text,
                               kf_number_exact(run->porosity).text, booleans[run->percolates],
                               kf_number_exact(run->target_porosity).text,
                               kf_number_exact(run->wide_crack_share).text, run->tessellation);
        g_string_append_printf(text, "%" G_GUINT64_FORMAT ",%s,%s,%s,%s,", label->seed,
                               label->rock == KF_ROCK_OWN ? "" : kf_rock_names[label->rock],
                               booleans[label->has_stand_in], kf_placement_names[label->placement],
                               label->fingerprint);
        const double stokes = label->reference.stokes[run->axis];
        g_string_append_printf(text, "%s,%s", stokes > 0 ? kf_number_exact(stokes).text : "",
                               kf_model_name(label->model));
        for (int d = 0; d < KF_N_DIMENSIONS; d++)
            g_string_append_printf(text, run->has_betti ? ",%d" : ",", run->void_betti.of[d]);
        g_autofree char *cautions = kf_cautions_dup_names(run->cautions);
        g_string_append_printf(text, ",%s", cautions);
        append_structure(run, text);
    }
    return g_string_free_to_bytes(text);
}

typedef struct {
    const KfTable *table;
    const KfRow *row;
    int32_t at[N_COLUMNS];
    GError **error;
} Reader;

static const char *field(const Reader *reader, Column column)
{
    return kf_table_get_field(reader->table, reader->row, reader->at[column]);
}

static bool reject(const Reader *reader, Column column)
{
    const char *text = field(reader, column);
    g_autofree char *excerpt = kf_text_dup_excerpt(text, strchr(text, '\0'));
    return kf_fail_at(reader->error, reader->table->name, reader->row->line,
                      _("“%s” cannot stand in the column “%s”."), excerpt, headers[column]);
}

/* The name of the first column that the row lacks; NULL where it is the header. */
static const char *match_header(Reader *reader)
{
    for (int column = 0; column < N_COLUMNS; column++) {
        int32_t *at = &reader->at[column];
        for (*at = reader->row->n_fields - 1; *at >= 0; --*at)
            if (g_ascii_strcasecmp(field(reader, column), headers[column]) == 0)
                break;
        if (*at < 0 && column < STOKES)
            return headers[column];
    }
    return NULL;
}

static bool read_number(const Reader *reader, Column column, double most, double *value)
{
    return (kf_table_read_number(reader->table, reader->row, reader->at[column], value, NULL) &&
            *value >= 0 && *value <= most) ||
           reject(reader, column);
}

static bool read_whole(const Reader *reader, Column column, double least, double most,
                       double *value)
{
    return read_number(reader, column, most, value) &&
           ((*value >= least && *value == floor(*value)) || reject(reader, column));
}

static bool read_choice(const Reader *reader, Column column, const char *const *choices, int *index)
{
    for (*index = 0; choices[*index]; ++*index)
        if (g_ascii_strcasecmp(field(reader, column), choices[*index]) == 0)
            return true;
    return reject(reader, column);
}

static bool read_betti(const Reader *reader, KfEnsembleRun *run)
{
    run->has_betti = *field(reader, BETTI) != '\0';
    for (int d = 0; run->has_betti && d < KF_N_DIMENSIONS; d++) {
        double number = 0;
        if (!read_whole(reader, BETTI + d, 0, INT32_MAX, &number))
            return false;
        run->void_betti.of[d] = (int32_t)number;
    }
    return true;
}

/* The formation factor is empty where nothing conducts. */
static bool read_structure(const Reader *reader, KfEnsembleRun *run)
{
    run->has_structure = *field(reader, SURFACE) != '\0';
    if (!run->has_structure)
        return true;
    run->formation_factor = NAN;
    return read_number(reader, SURFACE, largest_value, &run->specific_surface) &&
           (!*field(reader, FORMATION_FACTOR) ||
            read_number(reader, FORMATION_FACTOR, largest_value, &run->formation_factor));
}

static bool read_run(const Reader *reader, KfEnsembleRun *run)
{
    double realisation = 0;
    double tessellation = 0;
    int axis = 0;
    int percolates = 0;
    if (!read_whole(reader, REALISATION, 1, KF_MAX_REALISATIONS, &realisation) ||
        !read_choice(reader, AXIS, axes, &axis) ||
        !read_number(reader, PERMEABILITY, largest_value, &run->permeability) ||
        !read_number(reader, POROSITY, 2, &run->porosity) ||
        !read_choice(reader, PERCOLATES, booleans, &percolates) ||
        !read_number(reader, TARGET, 1, &run->target_porosity) ||
        !read_number(reader, WIDE_SHARE, 1, &run->wide_crack_share) ||
        !read_whole(reader, TESSELLATION, 0, INT32_MAX, &tessellation) ||
        !read_betti(reader, run) || !read_structure(reader, run))
        return false;
    run->realisation = (int32_t)realisation;
    run->tessellation = (int32_t)tessellation;
    run->axis = (KfAxis)axis;
    run->percolates = percolates;
    run->cautions = kf_cautions_from_names(field(reader, CAUTIONS));
    return run->target_porosity > 0 || reject(reader, TARGET);
}

static bool read_label(const Reader *reader, KfRunLabel *label)
{
    double seed = 0;
    int stand_in = 0;
    int placement = 0;
    if (!read_whole(reader, SEED, 0, (double)KF_MAX_SEED, &seed) ||
        !read_choice(reader, STAND_IN, booleans, &stand_in) ||
        !read_choice(reader, PLACEMENT, kf_placement_names, &placement))
        return false;
    g_autofree char *rock = g_ascii_strdown(field(reader, ROCK), -1);
    *label = (KfRunLabel){.seed = (uint64_t)seed,
                          .rock = kf_rock_from_name(rock),
                          .placement = (KfPlacement)placement,
                          .has_stand_in = stand_in};
    if (*rock && label->rock == KF_ROCK_OWN)
        return reject(reader, ROCK);
    if (*field(reader, MODEL) && !kf_model_parse(field(reader, MODEL), &label->model))
        return reject(reader, MODEL);
    g_strlcpy(label->fingerprint, field(reader, FINGERPRINT), sizeof label->fingerprint);
    if (label->rock < KF_ROCK_TWIN) {
        g_autoptr(KfStatistics) statistics = kf_statistics_new_for_rock(label->rock);
        label->reference = statistics->reference;
    }
    return true;
}

static bool check_ensemble(const Reader *reader, KfRunLabel *label)
{
    const char *fingerprint = field(reader, FINGERPRINT);
    if (strlen(fingerprint) != KF_FINGERPRINT_SIZE - 1 || !g_str_is_ascii(fingerprint) ||
        strpbrk(fingerprint, ",\"\n"))
        return reject(reader, FINGERPRINT);
    if (!*label->fingerprint)
        return read_label(reader, label);
    return g_ascii_strcasecmp(fingerprint, label->fingerprint) == 0 ||
           kf_fail_at(reader->error, reader->table->name, reader->row->line,
                      _("This run belongs to another ensemble: its seed, statistics, "
                        "tessellations, axes, model or flow settings differ."));
}

/* A figure that is already known stays: it is the newer one. */
static bool read_stokes(const Reader *reader, double *stokes)
{
    return *stokes > 0 || !*field(reader, STOKES) ||
           read_number(reader, STOKES, largest_value, stokes);
}

static bool take_run(const Reader *reader, KfRuns *runs, GArray *repeated)
{
    KfEnsembleRun run = {0};
    if (!read_run(reader, &run) || !check_ensemble(reader, &runs->label) ||
        !read_stokes(reader, &runs->label.reference.stokes[run.axis]))
        return false;
    if (kf_runs_add(runs, &run))
        return true;
    if (repeated)
        g_array_append_val(repeated, run);
    return fabs(kf_runs_find(runs, &run)->permeability - run.permeability) <=
               same_result * run.permeability ||
           kf_fail_at(reader->error, reader->table->name, reader->row->line,
                      _("Realisation %d along %s is repeated with another result."),
                      run.realisation, axes[run.axis]);
}

/* A header may recur, as it does where shards were joined with cat. */
bool kf_runs_parse(GBytes *bytes, const char *name, KfRuns *runs, GArray *repeated, GError **error)
{
    g_autoptr(KfTable) table = kf_table_parse(bytes, name, 0, error);
    if (!table)
        return false;
    Reader reader = {.table = table, .error = error};
    bool has_header = false;
    for (guint i = 0; i < table->rows->len; i++) {
        reader.row = kf_table_get_row(table, i);
        Reader trial = reader;
        if (!match_header(&trial)) {
            reader = trial;
            has_header = true;
        } else if (has_header && !take_run(&reader, runs, repeated)) {
            return false;
        }
    }
    if (has_header || table->rows->len == 0)
        return true;
    reader.row = kf_table_get_row(table, 0);
    return kf_fail_at(error, name, reader.row->line,
                      _("This is not a table of runs: it has no column “%s”."),
                      match_header(&reader));
}

KfRuns *kf_runs_parse_whole(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(KfRuns) runs = kf_runs_new(&(KfRunLabel){0});
    if (!kf_runs_parse(bytes, name, runs, NULL, error))
        return NULL;
    if (runs->list->len > 0)
        return g_steal_pointer(&runs);
    kf_fail_at(error, name, 0, _("This table holds no runs."));
    return NULL;
}

bool kf_runs_recognise(GBytes *bytes)
{
    g_autoptr(KfTable) table = kf_table_parse(bytes, "", 0, NULL);
    Reader reader = {.table = table};
    for (guint i = 0; table && i < table->rows->len; i++) {
        reader.row = kf_table_get_row(table, i);
        if (match_header(&reader) != headers[REALISATION])
            return true;
    }
    return false;
}
