/* Checks a document's displayed fabric by Stokes flow, and keeps the voxels and the flow of the
 * last check. The figures go into the document's sections, and are saved with it. */
#pragma once

#include "app/model/kept-scan.h"
#include "raster/check.h"

#define KF_TYPE_CHECKER (kf_checker_get_type())
G_DECLARE_FINAL_TYPE(KfChecker, kf_checker, KF, CHECKER, GObject)

/* The document's own. Its changes are announced as KF_CHANGED_SCAN, and its progress by the jobs.
 */
KfChecker *kf_document_get_checker(KfDocument *document);

/* For the document, which is not held. Emits "changed". */
KfChecker *kf_checker_new(KfDocument *document);

typedef enum {
    KF_VOXELS_AUTOMATIC,
    KF_VOXELS_SMALLER, /* than those of the last check along the axis */
    KF_VOXELS_LARGER,
} KfVoxelChoice;

/* False while a twin's scan is being unpacked, along an axis that has no permeability, and where
 * there is no last check to differ from. */
bool kf_checker_can_start(KfChecker *self, KfVoxelChoice choice);

/* Checks along the displayed axis, in place of any check under way. */
void kf_checker_start(KfChecker *self, KfVoxelChoice choice);
void kf_checker_cancel(KfChecker *self);

/* False where no check is under way. */
bool kf_checker_get_state(KfChecker *self, KfCheckState *state);

/* The last result along the displayed axis. False where there is none. */
bool kf_checker_get_result(KfChecker *self, KfFabricCheck *check);

/* Whether a result is that of the displayed fabric as it is now. */
bool kf_checker_is_current(KfChecker *self, const KfFabricCheck *check);

/* Of the last check, for as long as it is current; else NULL. Projects keep neither. */
const KfVoxelPicture *kf_checker_get_picture(KfChecker *self);
const KfStokesField *kf_checker_get_field(KfChecker *self);

/* Each starts an export. The voxels are those of the last check if that is current, and are made
 * anew if not. The flow needs kf_checker_get_field(). */
void kf_checker_export_voxels(KfChecker *self, GFile *file);
void kf_checker_export_flow(KfChecker *self, GFile *file);
