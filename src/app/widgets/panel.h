/* The base of every widget that shows a part of the document. It finds the document through the
 * "document" property of its window, and follows it. */
#pragma once

#include "app/model/document.h"

#include <adwaita.h>

#define KF_TYPE_PANEL (kf_panel_get_type())
G_DECLARE_DERIVABLE_TYPE(KfPanel, kf_panel, KF, PANEL, AdwBin)

struct _KfPanelClass {
    AdwBinClass parent_class;

    /* Brings the widgets in line with the document, which has a sample. While the panel is hidden,
     * changes are gathered for when it is next shown. */
    void (*refresh)(KfPanel *self, KfChanges changes);

    /* Optional: told of each change at once, even while hidden, and before `refresh`. */
    void (*changed)(KfPanel *self, KfChanges changes);
};

/* NULL while the panel is in no window. */
KfDocument *kf_panel_get_document(KfPanel *self);

/* Its document's. */
KfViewer *kf_panel_get_viewer(KfPanel *self);

/* The document, where a widget's signal comes from the user and should change it. NULL where the
 * signal only echoes a refresh, or no sample is open. */
KfDocument *kf_panel_get_edited(KfPanel *self);

/* Takes the template from ui/NAME.ui. */
void kf_widget_class_set_template(GtkWidgetClass *widget_class, const char *name);

/* The colours for pictures in the present style, light or dark. */
const KfPalette *kf_current_palette(void);

/* Redraws the widget whenever the style changes between light and dark. */
void kf_widget_follow_style(GtkWidget *widget);

void kf_label_printf(GtkLabel *label, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* For a refresh: unless the value is new, it leaves alone what is being typed. */
void kf_spin_button_show(GtkSpinButton *button, double value);
