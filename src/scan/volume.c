#include "scan/volume.h"

#include "base/i18n.h"
#include "scan/memory.h"

#include <math.h>
#include <string.h>

/* Metres. A voxel outside this range comes from a program's default, not from a calibration. */
#define SMALLEST_VOXEL 1e-10
#define LARGEST_VOXEL 5e-3

KfVolume *kf_volume_new(const int64_t size[3], const KfVolumeReader *reader, void *state,
                        GError **error)
{
    if (!kf_scan_check_size(size, error)) {
        reader->free(state);
        return NULL;
    }
    KfVolume *volume = g_new(KfVolume, 1);
    *volume = (KfVolume){
        .size = {(int32_t)size[0], (int32_t)size[1], (int32_t)size[2]},
        .notes = kf_scan_notes_new(),
        .reader = reader,
        .state = state,
    };
    return volume;
}

static bool read_bits(void *state, int32_t z, float *slice, G_GNUC_UNUSED GError **error)
{
    const KfScan *scan = state;
    for (int32_t y = 0; y < scan->size[1]; y++)
        for (int32_t x = 0; x < scan->size[0]; x++)
            *slice++ = kf_scan_is_pore(scan, x, y, z);
    return true;
}

KfVolume *kf_volume_new_for_scan(const KfScan *scan)
{
    static const KfVolumeReader reader = {read_bits, (GDestroyNotify)kf_scan_unref};
    KfVolume *volume = kf_volume_new((int64_t[]){scan->size[0], scan->size[1], scan->size[2]},
                                     &reader, kf_scan_ref(scan), NULL);
    volume->voxel_size =
        (KfVoxelSize){.side = {scan->voxel, scan->voxel, scan->voxel}, .has_unit = scan->voxel > 0};
    volume->is_segmented = true;
    volume->has_pore = true;
    volume->pore = 1;
    return volume;
}

void kf_volume_free(KfVolume *volume)
{
    if (!volume)
        return;
    volume->reader->free(volume->state);
    g_ptr_array_unref(volume->notes);
    g_free(volume->name);
    g_free(volume);
}

KfScanNote *kf_volume_note(KfVolume *volume, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    KfScanNote *note = kf_scan_notes_add_valist(volume->notes, KF_NOTE_GUESS, format, arguments);
    va_end(arguments);
    return note;
}

KfScanNote *kf_volume_warn(KfVolume *volume, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    KfScanNote *note = kf_scan_notes_add_valist(volume->notes, KF_NOTE_WARNING, format, arguments);
    va_end(arguments);
    return note;
}

void kf_volume_mark_synthetic(KfVolume *volume)
{
    volume->is_synthetic = true;
    kf_volume_note(volume, "%s", _("This scan is synthetic: it shows no real rock."));
}

void kf_volume_restore_notes(KfVolume *volume, const GPtrArray *notes, bool is_synthetic)
{
    volume->is_synthetic = is_synthetic;
    kf_scan_notes_extend(volume->notes, notes);
    if (is_synthetic && notes->len == 0)
        kf_volume_mark_synthetic(volume);
}

void kf_volume_set_voxel_size(KfVolume *volume, const double side[3], const double unit[3],
                              const char *source)
{
    double any_unit = 0;
    for (int axis = 2; axis >= 0; axis--)
        any_unit = unit[axis] > 0 ? unit[axis] : any_unit;

    KfVoxelSize size = {.has_unit = any_unit > 0};
    double shortest = INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        const double own_unit = unit[axis] > 0 ? unit[axis] : any_unit;
        const double length = fabs(side[axis]) * (size.has_unit ? own_unit : 1);
        if (isnormal(length)) {
            size.side[axis] = length;
            shortest = fmin(shortest, length);
        }
    }
    if (isinf(shortest))
        return;
    size.has_unit = size.has_unit && shortest >= SMALLEST_VOXEL && shortest <= LARGEST_VOXEL;
    g_autofree char *fitting =
        g_utf8_make_valid(source, MIN(strlen(source), sizeof size.source / 3));
    g_strlcpy(size.source, fitting, sizeof size.source);
    volume->voxel_size = size;
}

float *kf_volume_new_slice(const KfVolume *volume, GError **error)
{
    const int64_t area = (int64_t)volume->size[0] * volume->size[1];
    /* A reader may keep as much again. */
    if (!kf_memory_check(_("One slice"), 2.0 * (double)area * sizeof(float), volume->size, error))
        return NULL;
    return g_new(float, area);
}
