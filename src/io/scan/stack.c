/* A scan with one file for each slice. */
#include "io/scan/formats.h"

#include "io/scan/series.h"

typedef struct {
    KfFolder *folder;
    GPtrArray *names; /* borrowed from the folder */
    int32_t size[2];
    uint32_t palette; /* of the first slice */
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
    else if (slice && stack->size[0] > 0 && slice->palette != stack->palette)
        kf_fail(error, KF_ERROR_FORMAT,
                _("This slice has another palette than the first, so their labels cannot be "
                  "compared. Save the slices in grey."));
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

KfVolume *kf_stack_open(KfFolder *folder, const GPtrArray *images, GError **error)
{
    g_autoptr(GPtrArray) notes = kf_scan_notes_new();
    g_autoptr(GPtrArray) names = kf_slice_series_choose(images, notes, error);
    Stack stack = {.folder = folder, .names = names};
    g_autoptr(KfVolume) first = names ? open_slice(&stack, 0, error) : NULL;
    if (!first)
        return NULL;
    stack = (Stack){kf_folder_ref(folder),
                    g_ptr_array_ref(names),
                    {first->size[0], first->size[1]},
                    first->palette};
    g_autoptr(KfVolume) volume =
        kf_volume_new((int64_t[]){first->size[0], first->size[1], names->len}, &reader,
                      g_memdup2(&stack, sizeof stack), error);
    if (!volume)
        return NULL;
    volume->voxel_size = first->voxel_size;
    volume->is_inverted = first->is_inverted;
    kf_scan_notes_extend(volume->notes, notes);
    kf_scan_notes_extend(volume->notes, first->notes);
    if (!kf_skyscan_read_log(folder, names->pdata[0], volume, error))
        return NULL;
    return g_steal_pointer(&volume);
}
