/* The values of one cell, face or edge, and its void. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_INSPECTOR (kf_inspector_get_type())
G_DECLARE_FINAL_TYPE(KfInspector, kf_inspector, KF, INSPECTOR, KfPanel)
