/* A set of ensembles among a project's attachments. See docs/projects.md. */
#pragma once

#include "io/project/attachments.h"
#include "io/project/ensemble-set.h"

/* It is replaced whenever the set is stored. */
#define KF_ENSEMBLE_INDEX "ensembles/index.json"

/* The name and the voids of the realisation that was last opened, and which run it is. */
#define KF_OPENED_NAME "ensembles/opened.txt"
#define KF_OPENED_VOIDS "ensembles/opened.csv"
#define KF_OPENED_RUN "ensembles/opened.json"

/* Replaces the set in `*attachments`. The project's `own` tessellation is not stored again. */
void kf_ensemble_set_store(KfEnsembleSet *set, GBytes *own, KfAttachments **attachments);

/* Fills an empty set. After a failure it has all that could be read, and the error is the first. */
bool kf_ensemble_set_load(KfEnsembleSet *set, const KfAttachments *attachments,
                          const KfTessellation *own, GError **error);
