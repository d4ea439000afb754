/* One slice of a survey, in grey, with its pores marked and its crop outlined. A slider moves it.
 */
#pragma once

#include "base/vec3.h"
#include "scan/survey.h"

#include <gtk/gtk.h>

#define KF_TYPE_SECTION_VIEW (kf_section_view_get_type())
G_DECLARE_FINAL_TYPE(KfSectionView, kf_section_view, KF, SECTION_VIEW, GtkBox)

/* A NULL `survey` shows nothing. */
void kf_section_view_show(KfSectionView *self, KfAxis across, const KfSurvey *survey,
                          const KfPoreRule *rule, const KfCrop *crop);
