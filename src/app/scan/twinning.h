/* The job that makes a twin of a scan, and opens it. */
#pragma once

#include "app/model/document.h"
#include "app/scan/opened-scan.h"

typedef struct KfTwinning KfTwinning;

KfTwinning *kf_twinning_new(KfOpenedScan *scan, const KfScanReading *reading, double depth);
bool kf_twinning_work(void *twinning, const KfProgress *progress, GError **error);
void kf_twinning_free(void *twinning);

/* After its work has succeeded. */
KfMesh *kf_twinning_dup_mesh(const KfTwinning *twinning);

/* Likewise. The fluid stays the document's. */
void kf_twinning_propose(const KfTwinning *twinning, const char *name, KfDocument *document);
