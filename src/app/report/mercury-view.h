/* The curve of mercury intrusion, with a slider for the pressure and a picture of the voids that
 * are full at that pressure. It emits "load" (GFile *) when the user has chosen a measured curve.
 */
#pragma once

#include "app/widgets/panel.h"
#include "report/report.h"

#define KF_TYPE_MERCURY_VIEW (kf_mercury_view_get_type())
G_DECLARE_FINAL_TYPE(KfMercuryView, kf_mercury_view, KF, MERCURY_VIEW, KfPanel)

void kf_mercury_view_show(KfMercuryView *self, const KfReport *report);
