/* The files that were opened or saved lately, in the desktop's own list. */
#pragma once

#include <gio/gio.h>

void kf_recent_add(GFile *file, const char *mime_type);

/* It keeps itself up to date. Its items activate win.open-recent with a URI. */
GMenuModel *kf_recent_menu_new(void);
