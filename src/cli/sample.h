/* A FILE of the command line, loaded as the shared options say. */
#pragma once

#include "cli/options.h"
#include "fabric/fabric.h"
#include "io/json.h"

typedef struct {
    char *name; /* for messages */
    KfMesh *mesh;
    KfFabric *fabric;
    KfSubdivision *subdivision;
    KfFlowSettings settings;
    bool unit_is_assumed;
    JsonObject *sections; /* of a project: "view", "statistics" and so on; else NULL */
    double seconds_to_read, seconds_to_subdivide;
} KfSample;

/* Warns where it assumes the unit. */
KfSample *kf_sample_load(const char *path, const KfOptions *options, const KfProgress *progress,
                         GError **error);
void kf_sample_free(KfSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSample, kf_sample_free)

static inline int kf_axis_count(const KfMesh *mesh)
{
    return mesh->dimension == KF_FACE ? 2 : KF_N_AXES;
}

/* Lists the axes that --axis asks for and returns their number; or 0, with the reason why the
 * sample has no permeability along them. */
int kf_sample_choose_axes(const KfSample *sample, const KfOptions *options, KfAxis axes[KF_N_AXES],
                          GError **error);
