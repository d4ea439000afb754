/* The voxels that `render` shows. */
#include "cli/scan-options.h"

#include "io/file/text.h"
#include "stokes/stokes.h"

KfVoxelPicture *kf_sample_dup_voxels(const KfSample *sample, bool is_speed,
                                     const KfProgress *progress, GError **error)
{
    g_autoptr(KfScan) scan = kf_sample_dup_scan(sample, error);
    if (!scan || !is_speed)
        return scan ? kf_voxel_picture_new(scan) : NULL;
    KfStokesResult result;
    g_autoptr(KfStokesField) field = NULL;
    KfVoxelPicture *picture = kf_stokes_solve(scan, &(KfStokesRequest){.axis = sample->axis},
                                              &result, &field, progress, error)
                                  ? kf_voxel_picture_new_for_flow(field, error)
                                  : NULL;
    if (!picture)
        kf_error_locate(error, sample->name, 0);
    return picture;
}
