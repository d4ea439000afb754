/* One slice of a crop, in grey with its pores marked, within the faded rest of the scan. A slider
 * moves it through the crop. */
#pragma once

#include "base/vec3.h"
#include "scan/survey.h"

#include <gtk/gtk.h>

#define KF_TYPE_SECTION_VIEW (kf_section_view_get_type())
G_DECLARE_FINAL_TYPE(KfSectionView, kf_section_view, KF, SECTION_VIEW, GtkBox)

/* NULL surveys show nothing. */
void kf_section_view_show(KfSectionView *self, KfAxis across, const KfSurvey *cropped,
                          const KfSurvey *whole, const KfPoreRule *rule);
