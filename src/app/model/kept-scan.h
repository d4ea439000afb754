/* The scan that a document's twin keeps: unpacked, given to the picture, and checked by Stokes. */
#pragma once

#include "app/model/document.h"
#include "stokes/stokes.h"

#define KF_TYPE_KEPT_SCAN (kf_kept_scan_get_type())
G_DECLARE_FINAL_TYPE(KfKeptScan, kf_kept_scan, KF, KEPT_SCAN, GObject)

/* The document's own. Its changes are announced as KF_CHANGED_SCAN, and its progress by the jobs.
 */
KfKeptScan *kf_document_get_kept_scan(KfDocument *document);

/* For the document, which is not held. Emits "changed". */
KfKeptScan *kf_kept_scan_new(KfDocument *document);

/* NULL where the sample has none, or while it is being unpacked. */
const KfScan *kf_kept_scan_get_scan(KfKeptScan *self);

/* The Stokes results that the document has for its scan. Those that it lacks have a `refine` of 0.
 */
void kf_kept_scan_get_results(KfKeptScan *self, KfStokesResult results[KF_N_AXES]);

/* Solves along the document's axis, in place of any check under way. The result goes into the
 * document's sections. With `all_axes`, the other two come first. */
void kf_kept_scan_start_check(KfKeptScan *self, int32_t refine, bool all_axes);
void kf_kept_scan_cancel_check(KfKeptScan *self);

typedef struct {
    KfAxis axis;
    const char *stage;
    double fraction;
    double estimate; /* m², or NAN */
} KfCheckState;

/* False where no check is under way. */
bool kf_kept_scan_get_check(KfKeptScan *self, KfCheckState *state);

/* Keeps a flow that was solved elsewhere, and its picture, as if a check had found them. They are
 * passed over where the voxel size has changed since. */
void kf_kept_scan_offer_flow(KfKeptScan *self, const KfStokesField *field,
                             const KfVoxelPicture *speed);

/* The flow of the last check; or NULL. Projects do not keep it. */
const KfStokesField *kf_kept_scan_get_field(KfKeptScan *self);
