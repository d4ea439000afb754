/* A series of .vtu files with an index, which ParaView plays as a film. */
#pragma once

#include "io/vtk/vtu.h"

typedef struct {
    guint n_frames;
    KfVtuPart part;

    /* Fills in a frame's subject, and returns its time. Times must rise. */
    double (*describe)(const void *data, guint frame, KfVtuSubject *subject);
    const void *data;

    const char *warnings; /* their names, for a comment in the index; or NULL */
} KfVtuSeries;

/* The frames of NAME.pvd go into the folder NAME-frames beside it. The index is written last. */
bool kf_vtu_series_save(const KfVtuSeries *series, GFile *index, const KfProgress *progress,
                        GError **error);
