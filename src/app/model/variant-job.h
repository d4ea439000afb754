/* Reads a variant on a worker thread and, if asked, solves the flow through it. */
#pragma once

#include "flow/baseline.h"
#include "io/project/variants.h"

/* It owns all that it points to. */
typedef struct {
    int32_t id;
    char *name;

    /* The fabric is given, or comes from the variant, or else is the unedited twin of the project
     * with these attachments. */
    KfFabric *fabric;
    KfVariant *variant;
    KfAttachments *attachments;

    KfSubdivision *own;         /* the document's */
    KfSubdivision *subdivision; /* the fabric's, once that is there */

    bool solves;
    KfBaselineRequest request;
    KfBaseline *baseline;
} KfVariantJob;

bool kf_variant_job_work(void *data, const KfProgress *progress, GError **error);
void kf_variant_job_free(void *data);
