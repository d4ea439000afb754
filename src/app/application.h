/* The application: one window for each file, and what is common to them all. */
#pragma once

#include <adwaita.h>

#define KF_TYPE_APPLICATION (kf_application_get_type())
G_DECLARE_FINAL_TYPE(KfApplication, kf_application, KF, APPLICATION, AdwApplication)

KfApplication *kf_application_new(void);
