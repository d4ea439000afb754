/* The window's actions that belong to the displayed page: "undo", "redo" and "export-page". Also
 * "learn-inspected", which leads from one page to another. */
#pragma once

#include "app/window.h"

/* A page exports itself where it has an action "page.export". */
void kf_page_actions_install(KfWindow *window, AdwViewStack *pages);
