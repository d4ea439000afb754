/* Saves the files of a series in the background, and tells the user how that went. */
#pragma once

#include "app/model/document.h"
#include "flow/series.h"

typedef enum {
    KF_SERIES_FRAMES, /* for ParaView */
    KF_SERIES_RATES,
    KF_SERIES_HISTORY, /* of the element that is inspected */
} KfFlowSeriesFile;

void kf_flow_series_files_save(KfDocument *document, const KfFlowSeries *series,
                               KfFlowSeriesFile kind, GFile *file);
