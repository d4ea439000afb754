/* Finds columns by their roles, and by what the user calls them. */
#include "base/i18n.h"
#include "io/table/columns.h"

bool kf_column_is(const KfColumn *column, KfColumnRole role)
{
    return column->heading.role == role && column->has_numbers == (role != KF_COLUMN_PHASE);
}

int32_t kf_columns_find_role(const KfColumns *columns, KfColumnRole role)
{
    for (int32_t i = 0; i < columns->count; i++)
        if (kf_column_is(&columns->at[i], role))
            return i;
    return -1;
}

/* Each reason outweighs all those after it. */
static int rate_claim(const KfColumn *column)
{
    const KfHeading *heading = &column->heading;
    const bool reasons[] = {
        column->has_ranges,
        heading->is_named,
        heading->unit != KF_UNIT_VOXELS,
        kf_heading_words_match(&heading->words, "(?<![a-z])eq"),
    };
    int claim = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(reasons); i++)
        claim = 2 * claim + reasons[i];
    return claim;
}

int32_t kf_columns_find_best(const KfColumns *columns, KfColumnRole role, int32_t *rival)
{
    int32_t best = *rival = -1;
    int strongest = -1;
    for (int32_t i = 0; i < columns->count; i++) {
        const int claim = kf_column_is(&columns->at[i], role) ? rate_claim(&columns->at[i]) : -2;
        if (claim > strongest) {
            best = i;
            strongest = claim;
            *rival = -1;
        } else if (claim == strongest && (*rival < 0 || !columns->at[i].heading.is_upper)) {
            *rival = i;
        }
    }
    return best;
}

typedef enum {
    BY_HEADER,
    BY_PLACE,
    BY_BEGINNING,
    N_WAYS,
} Way;

/* Drops the spaces, so that a name matches however its words are joined. */
static char *dup_letters(const KfHeadingWords *words)
{
    GString *letters = g_string_new(words->text);
    g_string_replace(letters, " ", "", 0);
    return g_string_free(letters, FALSE);
}

static bool is_called(const KfColumns *columns, int32_t column, const char *choice, Way way)
{
    g_autofree char *header = dup_letters(&columns->at[column].heading.words);
    g_autofree char *number = g_strdup_printf("%d", column + 1);
    if (way == BY_PLACE)
        return g_ascii_strcasecmp(columns->at[column].letter, choice) == 0 ||
               g_str_equal(number, choice);
    return way == BY_HEADER ? g_str_equal(header, choice) : g_str_has_prefix(header, choice);
}

static int32_t find_called(const KfColumns *columns, const char *choice)
{
    const KfHeadingWords words = kf_heading_words_of(choice);
    g_autofree char *letters = dup_letters(&words);
    for (Way way = 0; way < N_WAYS && *letters; way++)
        for (int32_t i = 0; i < columns->count; i++)
            if (columns->at[i].has_numbers && is_called(columns, i, letters, way))
                return i;
    return -1;
}

int kf_columns_choose(const KfColumns *columns, const char *choice, int32_t *chosen, int room,
                      GError **error)
{
    g_auto(GStrv) names = g_strsplit(choice, ",", find_called(columns, choice) >= 0 ? 1 : room);
    for (int count = 0;; count++) {
        if (count > 0 && !names[count])
            return count;
        chosen[count] = names[count] ? find_called(columns, names[count]) : -1;
        if (chosen[count] < 0)
            return kf_columns_ask(columns, KF_SIZES_ERROR_COLUMN, error,
                                  _("There is no column “%s” of numbers."),
                                  names[count] ? names[count] : choice);
    }
}
