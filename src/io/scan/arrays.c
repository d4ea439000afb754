#include "io/scan/arrays.h"

#include "base/advice.h"

#include <string.h>

enum {
    MOST_LISTED = 12, /* in a message */
};

typedef struct {
    GStrv names;
} KfArrayErrorPrivate;

static void kf_array_error_private_init(KfArrayErrorPrivate *choices)
{
    choices->names = NULL;
}

static void kf_array_error_private_copy(const KfArrayErrorPrivate *choices,
                                        KfArrayErrorPrivate *copy)
{
    copy->names = g_strdupv(choices->names);
}

static void kf_array_error_private_clear(KfArrayErrorPrivate *choices)
{
    g_strfreev(choices->names);
}

GQuark kf_array_error_quark(void);
G_DEFINE_EXTENDED_ERROR(KfArrayError, kf_array_error)

const char *const *kf_error_get_arrays(const GError *error)
{
    return error && error->domain == kf_array_error_quark()
               ? (const char *const *)kf_array_error_get_private(error)->names
               : NULL;
}

static void clear_array(void *data)
{
    KfArray *array = data;
    g_free(array->name);
    g_free(array->obstacle);
}

GArray *kf_arrays_new(void)
{
    GArray *arrays = g_array_new(FALSE, FALSE, sizeof(KfArray));
    g_array_set_clear_func(arrays, clear_array);
    return arrays;
}

KfArray *kf_arrays_add(GArray *arrays, const char *name, const int64_t *lengths, int rank)
{
    KfArray array = {.layout.size = {rank >= 0, rank >= 0, rank >= 0}};
    int n_long = 0;
    for (int i = 0; i < rank; i++) {
        if (lengths[i] < 1)
            return NULL;
        if (lengths[i] > 1 && n_long++ < 3)
            array.layout.size[n_long - 1] = lengths[i];
    }
    if (rank >= 0 && n_long < 2)
        return NULL;
    if (rank == 3)
        memcpy(array.layout.size, lengths, sizeof array.layout.size);
    if (n_long > 3) {
        memset(array.layout.size, 0, sizeof array.layout.size);
        array.obstacle = g_strdup_printf(
            _("It has %d dimensions, but a scan has three. Save one channel or time alone."),
            n_long);
    }
    array.name = g_utf8_make_valid(name, -1);
    g_array_append_val(arrays, array);
    return &g_array_index(arrays, KfArray, arrays->len - 1);
}

static bool is_flat(const KfArray *array)
{
    const int64_t *size = array->layout.size;
    return size[0] == 1 || size[1] == 1 || size[2] == 1;
}

static void append_description(GString *text, const KfArray *array)
{
    const int64_t *size = array->layout.size;
    g_string_append_printf(text, _("“%s”"), array->name);
    if (size[0] > 0)
        g_string_append_printf(text, " (%lld × %lld × %lld)", (long long)size[0],
                               (long long)size[1], (long long)size[2]);
}

/* `question` is followed by the list of the arrays, with those of three dimensions first. */
static void ask(const GArray *arrays, const char *question, GError **error)
{
    g_autoptr(GString) text = g_string_new(question);
    GStrv names = g_new0(char *, arrays->len + 1);
    guint count = 0;
    for (guint pass = 0; pass < 2 * arrays->len; pass++) {
        const KfArray *array = &g_array_index(arrays, KfArray, pass % arrays->len);
        if (is_flat(array) != (pass >= arrays->len))
            continue;
        if (count < MOST_LISTED)
            append_description(g_string_append(text, count > 0 ? ", " : " "), array);
        names[count++] = g_strdup(array->name);
    }
    g_string_append(text, count > MOST_LISTED ? ", …" : ".");
    GError *failure = g_error_new_literal(kf_array_error_quark(), 0, text->str);
    kf_array_error_get_private(failure)->names = names;
    kf_error_advise(&failure, (KfAdvice){_("Choose one with --array."), _("Choose one of them.")});
    g_propagate_error(error, failure);
}

static const char *last_part(const char *name)
{
    const char *slash = strrchr(name, '/');
    return slash ? slash + 1 : name;
}

/* The last part of a path will do, where no other array shares it. */
static const KfArray *find_named(const GArray *arrays, const char *wanted, GError **error)
{
    const KfArray *found = NULL;
    int n_found = 0;
    for (guint i = 0; i < arrays->len; i++) {
        const KfArray *array = &g_array_index(arrays, KfArray, i);
        if (g_str_equal(array->name, wanted) || g_str_equal(array->name, wanted + (*wanted == '/')))
            return array;
        if (g_str_equal(last_part(array->name), wanted) && n_found++ == 0)
            found = array;
    }
    if (n_found == 1)
        return found;
    g_autofree char *question =
        g_strdup_printf(_("There is no array “%s” of two or three dimensions. There are:"), wanted);
    ask(arrays, question, error);
    return NULL;
}

static const KfArray *find_only(const GArray *arrays, GError **error)
{
    const KfArray *solid = NULL;
    int n_solids = 0;
    for (guint i = 0; i < arrays->len; i++)
        if (!is_flat(&g_array_index(arrays, KfArray, i)) && n_solids++ == 0)
            solid = &g_array_index(arrays, KfArray, i);
    if (n_solids == 1 || arrays->len == 1)
        return solid ? solid : &g_array_index(arrays, KfArray, 0);
    ask(arrays, _("Several arrays could be the scan:"), error);
    return NULL;
}

const KfArray *kf_arrays_choose(const GArray *arrays, const char *wanted, GError **error)
{
    if (arrays->len == 0) {
        kf_fail(error, KF_ERROR_FORMAT,
                _("The file holds no array of numbers in two or three dimensions."));
        return NULL;
    }
    const KfArray *array = *wanted ? find_named(arrays, wanted, error) : find_only(arrays, error);
    if (array && array->obstacle) {
        kf_fail(error, KF_ERROR_FORMAT, _("The array “%s” cannot be read. %s"), array->name,
                array->obstacle);
        return NULL;
    }
    return array && kf_scan_check_size(array->layout.size, error) ? array : NULL;
}

KfVolume *kf_arrays_note_choice(const GArray *arrays, const KfArray *chosen, const char *wanted,
                                KfVolume *volume)
{
    if (volume && !*wanted && arrays->len > 1)
        kf_volume_note(volume, _("Of the arrays, only “%s” has three dimensions, and it is read."),
                       chosen->name);
    return volume;
}
