/* Calibrates a document's twin in a worker, while the user goes on painting it. */
#pragma once

#include "app/model/document.h"
#include "io/project/twin-status.h"

#define KF_TYPE_CALIBRATOR (kf_calibrator_get_type())
G_DECLARE_FINAL_TYPE(KfCalibrator, kf_calibrator, KF, CALIBRATOR, GObject)

/* The document's own. Its start and its end are announced as KF_CHANGED_SCAN. */
KfCalibrator *kf_document_get_calibrator(KfDocument *document);

/* For the document, which is not held. Signals:
 *   "changed"
 *   "out-of-memory" (const char *message)   there was no room for the flow on the voxels */
KfCalibrator *kf_calibrator_new(KfDocument *document);

/* Fits the flow factors or the electrical factors, in place of any calibration under way. The
 * result is no undo step: the fabric and its history become what they would have been, had the twin
 * been calibrated before it was edited. Another sample cancels it. */
void kf_calibrator_start(KfCalibrator *self, KfProperty factor);
void kf_calibrator_cancel(KfCalibrator *self);

bool kf_calibrator_is_running(KfCalibrator *self);
bool kf_calibrator_is_fitting(KfCalibrator *self, KfProperty factor);

/* What it is doing, while it runs. */
const char *kf_calibrator_get_stage(KfCalibrator *self, double *fraction);

/* Of `fabric`, which is the document's or is displayed in its place. */
KfTwinStatus kf_document_get_twin_status(KfDocument *document, const KfFabric *fabric);
