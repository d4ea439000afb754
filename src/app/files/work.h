/* A document's work as a value: to hand to a thread, to save, and to compare with what was saved.
 */
#pragma once

#include "app/model/document.h"
#include "io/project/ensemble-set.h"
#include "io/project/project.h"

/* The document as it now is. It shares nothing that changes. */
KfProject *kf_document_dup_project(KfDocument *document);

/* Borrowed. */
KfTessellation kf_document_get_tessellation(KfDocument *document);

/* Those of its attachments. With an error, it still has all that could be read. */
KfEnsembleSet *kf_document_dup_ensembles(KfDocument *document, GError **error);

/* The document's state when it was opened or saved, to tell whether it has unsaved changes. Changes
 * of the view or of the displayed axis do not count. */
typedef struct KfSavePoint KfSavePoint;

KfSavePoint *kf_save_point_new(KfDocument *document);
void kf_save_point_free(KfSavePoint *save_point);
bool kf_save_point_matches(const KfSavePoint *save_point, KfDocument *document);
bool kf_save_point_matches_voids(const KfSavePoint *save_point, KfDocument *document);

/* A text that changes whenever the file does; NULL where it is no ordinary file, or has none. */
char *kf_file_dup_stamp(GFile *file);

/* The data of the job that saves a project file. */
typedef struct {
    GFile *file;
    KfProject *project;
    KfSavePoint *save_point;
    char *expected; /* the stamp that the file must still have; or NULL */
    bool written;   /* even if the job was cancelled just afterwards */
    char *stamp;    /* of the file as it was written */
} KfSaving;

KfSaving *kf_saving_new(KfDocument *document, GFile *file, const char *expected);

/* The work of a job. Fails with G_IO_ERROR_WRONG_ETAG where the file is not as expected. */
bool kf_saving_work(void *data, const KfProgress *progress, GError **error);
void kf_saving_free(void *data);
