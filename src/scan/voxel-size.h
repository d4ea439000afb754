/* The size of a scan's voxels, from what its file and its user say. */
#pragma once

#include "scan/volume.h"

enum {
    KF_MAX_STRETCH = 20, /* a voxel's longest side over its shortest; more is a wrong unit */
};

/* The cubes to which a volume's voxels are resampled. */
typedef struct {
    double side;       /* m, the shortest side of a voxel; or 0 where it is not known */
    double stretch[3]; /* the sides of a voxel over that; exactly 1 along an axis that needs none */
} KfCubes;

/* The sides in `given` are the user's, in metres, and overrule the file's. They may all be 0. */
KfCubes kf_cubes_choose(const KfVolume *volume, const double given[3]);

/* Says where the size came from, and what is done about it. Fails beyond KF_MAX_STRETCH. */
bool kf_cubes_explain(const KfVolume *volume, const double given[3], GPtrArray *notes,
                      GError **error);
