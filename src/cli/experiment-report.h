/* What `tracer` and `evolve` print, as text or as JSON, with their warnings. */
#pragma once

#include "cli/sample.h"
#include "transport/sweep.h"

void kf_curve_report(const KfSample *sample, const KfCurve *curve, bool as_json);
void kf_damkohler_sweep_report(const KfSample *sample, const KfDamkohlerSweep *sweep, bool as_json);
