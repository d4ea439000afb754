/* A sample that is about to be opened. A worker reads it, and it waits while the user is asked
 * about any unsaved work that it would replace. Shared by reference count. */
#pragma once

#include "app/files/draft.h"
#include "app/files/examples.h"
#include "app/model/document.h"
#include "io/project/sample.h"

typedef enum {
    KF_FROM_FILE,
    KF_FROM_EXAMPLE,
    KF_FROM_DRAFT,
    KF_FROM_PROGRAM,
} KfSampleSource;

typedef struct {
    KfSampleSource source_kind;
    GFile *file;                   /* NULL for an example, and from the program */
    KfDraft *draft;                /* or NULL */
    const KfReadyExample *example; /* or NULL */
    char *name;

    KfSample *sample; /* NULL until it is loaded */
    char *stamp;      /* of the file, before it was read; or NULL */
    KfView view;
    bool has_view, has_settings, is_drawn, continues;
} KfIncomingSample;

/* These three are yet to be loaded. */
KfIncomingSample *kf_incoming_sample_new_for_file(GFile *file);
KfIncomingSample *kf_incoming_sample_new_for_example(const KfReadyExample *example);
KfIncomingSample *kf_incoming_sample_new_for_draft(KfDraft *draft);

KfIncomingSample *kf_incoming_sample_new_for_opening(const KfSampleOpening *opening);
KfIncomingSample *kf_incoming_sample_ref(KfIncomingSample *incoming);
void kf_incoming_sample_unref(KfIncomingSample *incoming);

/* The work of a job. */
bool kf_incoming_sample_load(void *data, const KfProgress *progress, GError **error);

void kf_incoming_sample_open(const KfIncomingSample *incoming, KfDocument *document);
