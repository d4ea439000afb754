/* Makes realisations again on a worker thread, and draws a small picture of each. */
#pragma once

#include "canvas/image.h"
#include "io/project/ensemble-plan.h"
#include "render/view.h"

enum {
    KF_THUMBNAIL_SIDE = 168 /* logical pixels */
};

typedef struct {
    KfEnsembleRun run;
    cairo_surface_t *image; /* NULL until it is drawn */
} KfThumbnail;

/* It owns all that it points to. */
typedef struct {
    KfEnsemblePlan *plan;
    KfEnsemble *ensemble; /* NULL until the work prepares it; the next job may take it over */
    KfView view;
    KfMesh *view_mesh; /* that the view was chosen for */
    const KfPalette *palette;
    int scale;          /* device pixels to a logical one */
    GArray *thumbnails; /* of KfThumbnail */
} KfThumbnailJob;

/* The pictures show the fabric, with the view's camera, cuts and grains. */
KfThumbnailJob *kf_thumbnail_job_new(const KfEnsemblePlan *plan, const KfView *view,
                                     const KfMesh *view_mesh, const KfPalette *palette, int scale);
bool kf_thumbnail_job_work(void *data, const KfProgress *progress, GError **error);
void kf_thumbnail_job_free(void *data);
