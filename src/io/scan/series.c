#include "io/scan/series.h"

#include "base/error.h"
#include "base/i18n.h"

#include <string.h>

#define DIGITS "0123456789"

enum {
    MOST_PREVIEWS = 3, /* images of like names; more are a series of their own */
};

/* What the names of one series share: "rock_#.tif". */
static char *dup_pattern(const char *name)
{
    GString *pattern = g_string_new(NULL);
    for (; *name; name++)
        if (!g_ascii_isdigit(*name))
            g_string_append_c(pattern, g_ascii_tolower(*name));
        else if (!g_ascii_isdigit(name[1]))
            g_string_append_c(pattern, '#');
    return g_string_free(pattern, FALSE);
}

/* A list of lists of names, in the order of their first names. */
static GPtrArray *group_by_pattern(const GPtrArray *images)
{
    GPtrArray *all = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) by_pattern = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < images->len; i++) {
        g_autofree char *pattern = dup_pattern(images->pdata[i]);
        GPtrArray *series = g_hash_table_lookup(by_pattern, pattern);
        if (!series) {
            series = g_ptr_array_new();
            g_ptr_array_add(all, series);
            g_hash_table_insert(by_pattern, g_steal_pointer(&pattern), series);
        }
        g_ptr_array_add(series, images->pdata[i]);
    }
    return all;
}

static bool is_named(const GPtrArray *series, const char *expression)
{
    g_autofree char *name = g_filename_display_name(series->pdata[0]);
    return g_regex_match_simple(expression, name, G_REGEX_CASELESS, 0);
}

static bool is_named_as_projections(const GPtrArray *series)
{
    return is_named(series, "(?<![a-z])(proj|projections?|radios?|sino|sinograms?)(?![a-z])[^/]*$");
}

/* Scanners keep their X-ray projections beside the reconstructed slices, and there are often more
 * of them. So the name comes before the length. */
static int64_t rank(const GPtrArray *series)
{
    int standing = 1;
    if (series->len > 1 && is_named(series, "(?<![a-z])rec(on|o)?(?![a-z])[^/]*$"))
        standing = 2;
    else if (series->len == 1 || is_named_as_projections(series))
        standing = series->len > 1 ? 0 : -1;
    return (int64_t)standing * G_MAXUINT + series->len;
}

static bool fail_for_two_series(const char *first, const char *second, GError **error)
{
    g_autofree char *one = g_filename_display_name(first);
    g_autofree char *other = g_filename_display_name(second);
    return kf_fail(
        error, KF_ERROR_FORMAT,
        _("There are two series of slices, from %s and from %s. Give each its own folder."), one,
        other);
}

/* The number that comes `place`th in a name, from 0; or −1 where there are fewer. */
static int64_t get_number(const char *name, int place)
{
    name += strcspn(name, DIGITS);
    for (; place > 0; place--) {
        name += strspn(name, DIGITS);
        name += strcspn(name, DIGITS);
    }
    return *name ? g_ascii_strtoll(name, NULL, 10) : -1;
}

/* How many names from the first on have a number at `place` that rises, or that stays the same. */
static guint count_while(const GPtrArray *series, int place, bool rises)
{
    guint count = 1;
    for (; count < series->len; count++) {
        const int64_t before = get_number(series->pdata[count - 1], place);
        const int64_t number = get_number(series->pdata[count], place);
        if (rises ? number <= before : number != before)
            break;
    }
    return count;
}

/* Finds the number that counts the slices, or −1. Where several vary and none counts them all, as
 * in core1_0000 … core2_0000, the names are of several samples, channels or times. */
static bool find_counter(const GPtrArray *series, int *counter, GError **error)
{
    int first_varying = -1, n_varying = 0;
    *counter = -1;
    for (int place = 0; get_number(series->pdata[0], place) >= 0; place++) {
        if (*counter < 0 && count_while(series, place, true) == series->len)
            *counter = place;
        if (count_while(series, place, false) < series->len && n_varying++ == 0)
            first_varying = place;
    }
    if (*counter >= 0 || n_varying < 2)
        return true;
    /* Either the samples follow each other, or the channels of each slice do. */
    const guint block = count_while(series, first_varying, false);
    const guint second = block * block >= series->len ? block : 1;
    return fail_for_two_series(series->pdata[0], series->pdata[second], error);
}

static void note_gaps(const GPtrArray *series, int counter, GPtrArray *notes)
{
    int64_t least = INT64_MAX, most = 0;
    guint after_gap = 0;
    for (guint z = 1; z < series->len; z++) {
        const int64_t step =
            get_number(series->pdata[z], counter) - get_number(series->pdata[z - 1], counter);
        after_gap = step > most ? z : after_gap;
        least = MIN(least, step);
        most = MAX(most, step);
    }
    if (most <= least)
        return;
    g_autofree char *name = g_filename_display_name(series->pdata[after_gap]);
    kf_scan_notes_add(notes, KF_NOTE_WARNING, _("By their numbers, slices are missing before %s."),
                      name);
}

static void note_passed_over(const GPtrArray *chosen, const GPtrArray *rival, guint n_images,
                             GPtrArray *notes)
{
    g_autofree char *first = g_filename_display_name(chosen->pdata[0]);
    g_autofree char *other = g_filename_display_name(rival->pdata[0]);
    const bool is_as_likely = rival->len > MOST_PREVIEWS && rank(chosen) - rank(rival) < G_MAXINT;
    const guint n_others = n_images - chosen->len;
    KfScanNote *note = kf_scan_notes_add(
        notes, is_as_likely ? KF_NOTE_WARNING : KF_NOTE_GUESS,
        ngettext("The %u slices from %s on are read. %u other image, %s, is passed over.",
                 "The %u slices from %s on are read. %u other images, such as %s, are passed over.",
                 n_others),
        chosen->len, first, n_others, other);
    const char *advice = _("To read those, give them a folder of their own.");
    if (is_as_likely)
        kf_scan_note_advise(note, (KfAdvice){advice, advice});
}

GPtrArray *kf_slice_series_choose(const GPtrArray *images, GPtrArray *notes, GError **error)
{
    g_autoptr(GPtrArray) all = group_by_pattern(images);
    GPtrArray *chosen = all->pdata[0], *rival = NULL;
    for (guint i = 1; i < all->len; i++) {
        GPtrArray *series = all->pdata[i];
        if (rank(series) > rank(chosen)) {
            rival = chosen;
            chosen = series;
        } else if (!rival || rank(series) > rank(rival)) {
            rival = series;
        }
    }
    if (chosen->len == 1) {
        kf_scan_notes_add(notes, KF_NOTE_WARNING, "%s",
                          _("The images are not numbered as one series. All of them are stacked, "
                            "in the order of their names."));
        return g_ptr_array_copy((GPtrArray *)images, NULL, NULL);
    }
    if (rival && rank(rival) == rank(chosen)) {
        fail_for_two_series(chosen->pdata[0], rival->pdata[0], error);
        return NULL;
    }
    int counter = -1;
    if (!find_counter(chosen, &counter, error))
        return NULL;
    if (rival)
        note_passed_over(chosen, rival, images->len, notes);
    if (is_named_as_projections(chosen))
        kf_scan_notes_add(notes, KF_NOTE_WARNING, "%s",
                          _("By their names, the images are X-ray projections. A scan must be "
                            "reconstructed into slices first."));
    if (counter >= 0)
        note_gaps(chosen, counter, notes);
    return g_ptr_array_ref(chosen);
}
