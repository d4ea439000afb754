/* What kiteflow-cli flow says about a run. */
#pragma once

#include "cli/sample.h"
#include "flow/run.h"

void kf_flow_report_as_text(const KfSample *sample, const KfRun *run);

/* `seconds` is the time that the run took to compute. */
void kf_flow_report_as_json(const KfSample *sample, const KfRun *run, double seconds);
