/* A FILE of the command line, a tessellation or a project, loaded as the shared options say. */
#pragma once

#include "cli/options.h"
#include "io/project/sample.h"

/* Warns where it assumes the unit. */
KfSample *kf_sample_load(const char *path, const KfOptions *options, const KfProgress *progress,
                         GError **error);

static inline int kf_axis_count(const KfMesh *mesh)
{
    return mesh->dimension == KF_FACE ? 2 : KF_N_AXES;
}

/* Lists the axes that --axis asks for and returns their number; or 0, with the reason why the
 * sample has no permeability along them. */
int kf_sample_choose_axes(const KfSample *sample, const KfOptions *options, KfAxis axes[KF_N_AXES],
                          GError **error);
