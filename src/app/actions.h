/* The window's actions for editing and viewing. Those for files are in files/. */
#pragma once

#include "app/window.h"

void kf_actions_install(KfWindow *window, AdwViewStack *pages);
