/* A scan with one file for each slice. */
#include "io/scan/formats.h"

#include <string.h>

typedef struct {
    KfFolder *folder;
    GPtrArray *names; /* borrowed from the folder */
    int32_t size[2];
} Stack;

static KfVolume *open_slice(const Stack *stack, guint z, GError **error)
{
    const char *name = stack->names->pdata[z];
    g_autoptr(KfVolume) slice = kf_member_open(stack->folder, name, &(KfRawShape){0}, NULL, error);
    if (slice && slice->size[2] > 1)
        kf_fail(error, KF_ERROR_FORMAT,
                _("This is a whole stack, and there are more. Open one of them alone."));
    else if (slice && stack->size[0] > 0 &&
             (slice->size[0] != stack->size[0] || slice->size[1] != stack->size[1]))
        kf_fail(error, KF_ERROR_FORMAT, _("Slice %u has %u × %u pixels, the first %u × %u."), z + 1,
                slice->size[0], slice->size[1], stack->size[0], stack->size[1]);
    else if (slice)
        return g_steal_pointer(&slice);
    kf_error_name_member(error, name);
    return NULL;
}

static bool read_slice(void *state, int32_t z, float *values, GError **error)
{
    const Stack *stack = state;
    g_autoptr(KfVolume) slice = open_slice(stack, z, error);
    if (!slice)
        return false;
    if (kf_volume_read(slice, 0, values, error))
        return true;
    kf_error_name_member(error, stack->names->pdata[z]);
    return false;
}

static void free_stack(void *state)
{
    Stack *stack = state;
    g_ptr_array_unref(stack->names);
    kf_folder_unref(stack->folder);
    g_free(stack);
}

static const KfVolumeReader reader = {read_slice, free_stack};

/* What the names of one series share: "rock_#.tif". */
static char *dup_series(const char *name)
{
    GString *series = g_string_new(NULL);
    for (; *name; name++)
        if (!g_ascii_isdigit(*name))
            g_string_append_c(series, g_ascii_tolower(*name));
        else if (!g_ascii_isdigit(name[1]))
            g_string_append_c(series, '#');
    return g_string_free(series, FALSE);
}

/* The longest series, since scanners put previews beside their slices; or all, if there is none. */
static GPtrArray *choose_series(const GPtrArray *images, GError **error)
{
    g_autoptr(GHashTable) all =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    GPtrArray *longest = NULL, *rival = NULL;
    for (guint i = 0; i < images->len; i++) {
        g_autofree char *key = dup_series(images->pdata[i]);
        GPtrArray *series = g_hash_table_lookup(all, key);
        if (!series) {
            series = g_ptr_array_new();
            g_hash_table_insert(all, g_steal_pointer(&key), series);
        }
        g_ptr_array_add(series, images->pdata[i]);
        rival = longest && series != longest && series->len == longest->len ? series : rival;
        longest = !longest || series->len > longest->len ? series : longest;
    }
    if (!longest || longest->len == 1)
        return g_ptr_array_copy((GPtrArray *)images, NULL, NULL);
    if (!rival || rival == longest || rival->len < longest->len)
        return g_ptr_array_ref(longest);
    g_autofree char *one = g_filename_display_name(longest->pdata[0]);
    g_autofree char *other = g_filename_display_name(rival->pdata[0]);
    kf_fail(error, KF_ERROR_FORMAT,
            _("There are two series of slices, from %s and from %s. Give each its own folder."),
            one, other);
    return NULL;
}

/* The last number in a name, before its extension. */
static int64_t number_of(const char *name)
{
    const char *end = strrchr(name, '.');
    while (end > name && !g_ascii_isdigit(end[-1]))
        end--;
    while (end > name && g_ascii_isdigit(end[-1]))
        end--;
    return g_ascii_isdigit(*end) ? g_ascii_strtoll(end, NULL, 10) : 0;
}

static void note_gaps(const GPtrArray *names, KfVolume *volume)
{
    int64_t least = INT64_MAX;
    for (guint z = 1; z < names->len; z++)
        least = MIN(least, number_of(names->pdata[z]) - number_of(names->pdata[z - 1]));
    for (guint z = 1; z < names->len && least > 0; z++)
        if (number_of(names->pdata[z]) - number_of(names->pdata[z - 1]) > least) {
            g_autofree char *name = g_filename_display_name(names->pdata[z]);
            kf_volume_note(volume, _("By their numbers, slices are missing before %s."), name);
            return;
        }
}

KfVolume *kf_stack_open(KfFolder *folder, const GPtrArray *images, GError **error)
{
    g_autoptr(GPtrArray) names = choose_series(images, error);
    Stack stack = {.folder = folder, .names = names};
    g_autoptr(KfVolume) first = names ? open_slice(&stack, 0, error) : NULL;
    if (!first)
        return NULL;
    stack =
        (Stack){kf_folder_ref(folder), g_ptr_array_ref(names), {first->size[0], first->size[1]}};
    KfVolume *volume = kf_volume_new((int64_t[]){first->size[0], first->size[1], names->len},
                                     &reader, g_memdup2(&stack, sizeof stack), error);
    if (!volume)
        return NULL;
    volume->voxel = first->voxel;
    volume->spacing = first->spacing;
    if (names->len < images->len)
        kf_volume_note(volume,
                       ngettext("%u image is not named like the slices, and is passed over.",
                                "%u images are not named like the slices, and are passed over.",
                                images->len - names->len),
                       images->len - names->len);
    note_gaps(names, volume);
    return volume;
}
