/* Translation: _(), N_(), C_() and ngettext() in the project's domain. */
#pragma once

#include <glib/gi18n-lib.h>

/* Adopts the user's locale and finds the catalogues. Call once, first in main(). */
void kf_i18n_init(void);
