/* A series as files: its rates for a spreadsheet, and its frames for ParaView. */
#pragma once

#include "flow/series.h"

/* CSV of rates and pressures, with a row for each reading. Every boundary has a column, whatever
 * the sample. */
bool kf_flow_series_save_rates(const KfFlowSeries *series, GFile *file, GError **error);

/* CSV of the pressure at one node, with a row for each frame. */
bool kf_flow_series_save_history(const KfFlowSeries *series, int32_t node, GFile *file,
                                 GError **error);

/* Saves the index NAME.pvd, last, and a .vtu file for each frame in the folder NAME-frames. */
bool kf_flow_series_save_frames(const KfFlowSeries *series, GFile *index,
                                const KfProgress *progress, GError **error);
