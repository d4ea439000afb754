/* The window's actions "pressure-unit" and "permeability-unit". The state of each is the symbol of
 * a unit, or "auto". */
#pragma once

#include "app/window.h"

void kf_unit_actions_install(KfWindow *window);
