/* The sizes of a scan's pores, and mercury intrusion into them, by the balls that fit inside
 * (Hilpert and Miller 2001). See docs/report-method.md. */
#pragma once

#include "base/progress.h"
#include "base/vec3.h"
#include "scan/scan.h"
#include "structure/size-curve.h"

/* In m, or in voxels where a scan has no voxel size. */
typedef struct {
    GArray *sizes, *intrusion; /* size curves; empty where there are no pores, or no walls */
    /* The widest way from the inlet to the outlet; NAN where there is none. */
    double critical_diameter[KF_N_AXES];
} KfPoreSizes;

/* With empty curves. */
KfPoreSizes *kf_pore_sizes_new(void);
void kf_pore_sizes_free(KfPoreSizes *sizes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPoreSizes, kf_pore_sizes_free)

/* The diameters are every whole number of voxels up to 20, and then about a tenth apart. */
KfPoreSizes *kf_scan_measure_pore_sizes(const KfScan *scan, const KfProgress *progress,
                                        GError **error);
