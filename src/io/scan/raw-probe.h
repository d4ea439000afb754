/* Tells how a file with no header is laid out, by whether neighbouring voxels agree. In a rock they
 * mostly do; with a wrong type or shape they differ as much as any two voxels. */
#pragma once

#include "io/scan/source.h"
#include "io/scan/values.h"

enum {
    KF_PROBE_FEWEST_VALUES = 2048, /* from which anything can be told */
};

typedef struct KfRawProbe KfRawProbe;

/* Borrows `source`, which must hold at least that many values of `type`. */
KfRawProbe *kf_raw_probe_new(const KfSource *source, KfValueType type);

/* Finds the sign, the byte order and, from 4 bytes on, whether the values are floats. NULL where
 * the values do not show it. */
KfRawProbe *kf_raw_probe_new_for_bytes(const KfSource *source, int bytes);

void kf_raw_probe_free(KfRawProbe *probe);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfRawProbe, kf_raw_probe_free)

KfValueType kf_raw_probe_get_type(const KfRawProbe *probe);

/* Whether successive values agree, and whether they differ as in noise. Neither may hold. */
bool kf_raw_probe_is_smooth(const KfRawProbe *probe);
bool kf_raw_probe_is_noise(const KfRawProbe *probe);

/* Whether the values seem to be parts of wider ones: they agree best with those 2, 4 or 8 bytes on,
 * or come in equal pairs like the bytes of 0 and 65535. */
bool kf_raw_probe_is_too_narrow(const KfRawProbe *probe);

/* Whether in this shape each row agrees with the next, and each slice with the next. */
bool kf_raw_probe_lines_up(const KfRawProbe *probe, const int32_t size[3]);

/* Whether rows and slices agree clearly better in `size` than in `other`. */
bool kf_raw_probe_prefers(const KfRawProbe *probe, const int32_t size[3], const int32_t other[3]);

/* Looks among all shapes that have the right number of voxels. False where none stands out. */
bool kf_raw_probe_find_shape(const KfRawProbe *probe, int32_t size[3]);
