/* Offers back the work that a crash left behind. */
#pragma once

#include "app/files/draft.h"

#include <gtk/gtk.h>

typedef void (*KfRecover)(GObject *owner, KfDraft *draft);

/* Asks about each abandoned draft, the newest first, until one is chosen for `recover`. A draft is
 * deleted only where the user says so twice. The owner must last as long as the window. */
void kf_recovery_offer(GtkWindow *window, KfRecover recover, GObject *owner);
