/* What a project keeps of its report: the slow measures, and the user's intrusion curve. The Stokes
 * permeabilities have a section of their own. */
#pragma once

#include "report/report.h"

#define KF_REPORT_SECTION "report"
#define KF_INTRUSION_SECTION "intrusion"

/* Takes what `sections`, which may be NULL, have for the report's scan and fabric. Whatever is
 * damaged there is left to be computed again. */
void kf_report_take_saved(KfReport *report, JsonObject *sections);

/* Those two sections. The report must be of a project. */
JsonObject *kf_report_dup_section(const KfReport *report);
JsonObject *kf_measured_intrusion_dup_section(const KfMeasuredIntrusion *measured);
