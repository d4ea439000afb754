/* A fabric as voxels: drawn from its voids or, for a twin, made by editing its scan. */
#pragma once

#include "base/progress.h"
#include "flow/solution.h"
#include "scan/scan.h"

typedef enum {
    KF_VOXELS_DRAWN,
    KF_VOXELS_SCAN, /* of a twin that no edit has changed by as much as a voxel */
    KF_VOXELS_EDITED_SCAN,
} KfVoxelSource;

enum {
    KF_N_VOXEL_SOURCES = KF_VOXELS_EDITED_SCAN + 1
};

typedef struct {
    KfScan *scan;
    KfVoxelSource source;
    KfBox box;   /* that the voxels fill, in file units */
    double fill; /* the share of that box which the sample takes; under 1 for a cylinder */
} KfFabricVoxels;

/* `unit` and `voxel` are in metres. Fails where there are no voids, or where the voxels are too
 * many or too large for the sample. */
KfFabricVoxels *kf_fabric_voxels_draw(const KfFabric *fabric, double unit, double voxel,
                                      const KfProgress *progress, GError **error);

/* See kf_scan_apply_edits(). */
KfFabricVoxels *kf_fabric_voxels_from_twin(const KfFabric *fabric, const KfScan *scan,
                                           const KfProgress *progress, GError **error);

void kf_fabric_voxels_free(KfFabricVoxels *voxels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFabricVoxels, kf_fabric_voxels_free)

/* Where the low corner of the voxels lies in the sample's file, in metres. */
KfVec3 kf_fabric_voxels_corner(const KfFabricVoxels *voxels, const KfMesh *mesh, double unit);

/* A voxel size, in metres, that resolves the voids which carry `flow` if time and memory allow it,
 * and else the smallest that they allow. It divides the longest side evenly. `flow` may be NULL. */
double kf_fabric_choose_voxel(const KfFabric *fabric, double unit, const KfSolution *flow,
                              double bytes_per_pore_voxel);

/* The shares of a flow's dissipation where voxels and models may be expected to differ. */
typedef struct {
    double narrow;       /* in voids under four voxels wide */
    double grains;       /* outside the voids */
    double short_cracks; /* in cracks whose aperture is over half of their length */
    double surface;      /* in cracks and channels on the outside of the sample */
} KfUnresolvedFlow;

KfUnresolvedFlow kf_find_unresolved_flow(const KfFabric *fabric, const KfSolution *flow,
                                         double voxel);

/* "drawn", "scan" or "edited-scan", as in JSON. */
const char *kf_voxel_source_name(KfVoxelSource source);
