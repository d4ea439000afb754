/* What kiteflow-cli flow says about a series. */
#pragma once

#include "cli/sample.h"
#include "flow/series.h"

void kf_flow_report_as_text(const KfSample *sample, const KfFlowSeries *series);

/* `seconds` is the time that the series took to compute. */
void kf_flow_report_as_json(const KfSample *sample, const KfFlowSeries *series, double seconds);
