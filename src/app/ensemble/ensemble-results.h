/* A document's ensembles. It solves them, keeps them among the attachments, and opens their runs.
 */
#pragma once

#include "app/ensemble/ensemble-job.h"
#include "app/model/document.h"

#define KF_TYPE_ENSEMBLE_RESULTS (kf_ensemble_results_get_type())
G_DECLARE_FINAL_TYPE(KfEnsembleResults, kf_ensemble_results, KF, ENSEMBLE_RESULTS, GObject)

/* Signals:
 *   "changed"  in the set, the selection or the progress
 *   "opened"   a realisation is in the document, or has been proposed to it */
KfEnsembleResults *kf_ensemble_results_new(KfDocument *document);

/* Reloads the ensembles from the attachments, if other code has changed those. */
void kf_ensemble_results_follow(KfEnsembleResults *self, KfChanges changes);

/* The set and its members last until the next "changed". After changing them, call
 * kf_ensemble_results_commit(). */
KfEnsembleSet *kf_ensemble_results_get_set(KfEnsembleResults *self);
void kf_ensemble_results_commit(KfEnsembleResults *self);

/* NULL where there is none. */
KfKeptEnsemble *kf_ensemble_results_get_selected(KfEnsembleResults *self);
void kf_ensemble_results_select(KfEnsembleResults *self, const KfKeptEnsemble *kept);

/* Solves those of the first `count` realisations that are missing. Stopping keeps what is done. */
void kf_ensemble_results_solve(KfEnsembleResults *self, const KfEnsemblePlan *plan, int32_t count,
                               KfRunDetail detail);
void kf_ensemble_results_stop(KfEnsembleResults *self);

/* NULL unless it is solving. */
const KfEnsembleJob *kf_ensemble_results_get_job(KfEnsembleResults *self);

/* Takes ownership of `remade`, regenerates that realisation, and opens it. */
void kf_ensemble_results_open(KfEnsembleResults *self, KfRemadeRun *remade);

/* The same, but keeps the realisation as a variant, and shows it beside the present fabric. */
void kf_ensemble_results_compare(KfEnsembleResults *self, KfRemadeRun *remade);

/* Where the open realisation is one of an ensemble, selects that ensemble and finds the run after
 * it, or with a `direction` of -1 the one before; NULL at the end. Else it returns false. */
bool kf_ensemble_results_find_next(KfEnsembleResults *self, int direction,
                                   const KfEnsembleRun **next);
