/* A window that shows the installed manual, with no need of a browser or a network. */
#pragma once

#include <adwaita.h>

#define KF_TYPE_MANUAL (kf_manual_get_type())
G_DECLARE_FINAL_TYPE(KfManual, kf_manual, KF, MANUAL, AdwWindow)

KfManual *kf_manual_new(GtkWindow *parent);

/* `link` is as the README would give it: "docs/window.md#cuts". */
void kf_manual_show(KfManual *self, const char *link);
