/* Offers back the work that a crash left behind. */
#pragma once

#include "app/files/draft.h"

#include <gtk/gtk.h>

/* Asks about each abandoned draft, the newest first, until one is chosen for `recover`. A draft is
 * deleted only where the user says so twice. */
void kf_recovery_offer(GtkWindow *window, void (*recover)(GtkWindow *window, KfDraft *draft));
