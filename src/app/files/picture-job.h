/* Draws a document's picture on a worker: into files, or for a preview. */
#pragma once

#include "app/model/document.h"
#include "io/project/project.h"
#include "render/snapshot.h"
#include "transport/film.h"

/* It owns all that it points to. */
typedef struct {
    KfSnapshot snapshot;
    KfProject *project;
    KfFilm *film;      /* whose frames are drawn; or NULL */
    KfSubject subject; /* its solution may be stale */
    GFile *file;       /* NULL for a preview, which is left in `image` */
    cairo_surface_t *image;
} KfPictureJob;

/* The view is the document's. */
KfPictureJob *kf_picture_job_new(KfDocument *document, const KfSnapshot *snapshot, GFile *file);
bool kf_picture_job_work(void *data, const KfProgress *progress, GError **error);
void kf_picture_job_free(void *data);
