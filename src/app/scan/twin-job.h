/* The job that makes a twin of a scan, and opens it. */
#pragma once

#include "app/model/document.h"
#include "app/scan/opened-scan.h"

typedef struct KfTwinJob KfTwinJob;

KfTwinJob *kf_twin_job_new(KfOpenedScan *scan, const KfScanReading *reading, double depth);
bool kf_twin_job_work(void *twin_job, const KfProgress *progress, GError **error);
void kf_twin_job_free(void *twin_job);

/* After its work has succeeded. */
KfMesh *kf_twin_job_dup_mesh(const KfTwinJob *twin_job);

/* Likewise. The fluid stays the document's. */
void kf_twin_job_propose(const KfTwinJob *twin_job, const char *name, KfDocument *document);
