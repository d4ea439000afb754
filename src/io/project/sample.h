/* A tessellation or a project, loaded and subdivided: what both programs work on. */
#pragma once

#include "io/project/project.h"

typedef struct {
    char *name; /* for messages */
    KfMesh *mesh;
    KfFabric *fabric;
    KfSubdivision *subdivision;
    KfFlowSettings settings;
    bool unit_is_assumed;
    KfAxis axis;          /* as saved, if that is usable; else the first that is */
    GBytes *source;       /* the .tess file */
    JsonObject *view;     /* of a project; else NULL */
    JsonObject *sections; /* of a project: "statistics", "transient" and so on; else NULL */
    KfAttachments *attachments;
    GFile *file;            /* or NULL */
    KfFabric *saved_fabric; /* as a project had it; else NULL */
    double seconds_to_read, seconds_to_subdivide;
} KfSample;

/* `voids`, `unit` (in m) and `weights` replace those of the file, unless they are NULL or 0. */
KfSample *kf_sample_read(GFile *file, GFile *voids, double unit, const KfWeights *weights,
                         const KfProgress *progress, GError **error);
void kf_sample_free(KfSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSample, kf_sample_free)

/* The sample as it now is. The project borrows from it. */
KfProject kf_sample_get_project(const KfSample *sample);

/* Call before saving the sample as a project. Its own project may then be replaced, although that
 * is an input, provided that it loses none of its voids and properties. */
void kf_sample_allow_update(const KfSample *sample);
