/* A FILE of the command line, a tessellation or a project, loaded as the shared options say. */
#pragma once

#include "cli/options.h"
#include "io/project/project.h"

typedef struct {
    char *name; /* for messages */
    KfMesh *mesh;
    KfFabric *fabric;
    KfSubdivision *subdivision;
    KfFlowSettings settings;
    bool unit_is_assumed;
    KfAxis axis;          /* where one is needed: as given or saved, else the first usable one */
    GBytes *source;       /* the .tess file */
    JsonObject *view;     /* of a project; else NULL */
    JsonObject *sections; /* of a project: "statistics", "transient" and so on; else NULL */
    double seconds_to_read, seconds_to_subdivide;
} KfSample;

/* Warns where it assumes the unit. */
KfSample *kf_sample_load(const char *path, const KfOptions *options, const KfProgress *progress,
                         GError **error);
void kf_sample_free(KfSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSample, kf_sample_free)

/* The sample as it now is. The project borrows from it. */
KfProject kf_sample_get_project(const KfSample *sample);

static inline int kf_axis_count(const KfMesh *mesh)
{
    return mesh->dimension == KF_FACE ? 2 : KF_N_AXES;
}

/* Lists the axes that --axis asks for and returns their number; or 0, with the reason why the
 * sample has no permeability along them. */
int kf_sample_choose_axes(const KfSample *sample, const KfOptions *options, KfAxis axes[KF_N_AXES],
                          GError **error);
