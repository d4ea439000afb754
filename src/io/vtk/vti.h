/* The Stokes flow in a scan as a VTK image (.vti), for ParaView. It is in SI units, for water
 * (1 mPa s) under a mean gradient of 1 Pa/m. */
#pragma once

#include "base/progress.h"
#include "stokes/field.h"

/* Up to one flow for each axis, all in one scan. Where there are several, the names of their arrays
 * end in the axis. `corner` is that of the first voxel, in metres. Saves whole or not at all. */
bool kf_vti_save_all(KfStokesField *const *fields, int n_fields, KfVec3 corner, GFile *file,
                     const KfProgress *progress, GError **error);

static inline bool kf_vti_save(const KfStokesField *field, GFile *file, const KfProgress *progress,
                               GError **error)
{
    return kf_vti_save_all((KfStokesField *[]){(KfStokesField *)field}, 1, kf_vec3(0, 0, 0), file,
                           progress, error);
}
