/* Shows the diagram of the cochain complex, and hides while that has no spaces. */
#pragma once

#include "canvas/complex-diagram.h"

#include <gtk/gtk.h>

#define KF_TYPE_DIAGRAM_VIEW (kf_diagram_view_get_type())
G_DECLARE_FINAL_TYPE(KfDiagramView, kf_diagram_view, KF, DIAGRAM_VIEW, GtkDrawingArea)

void kf_diagram_view_show(KfDiagramView *self, const KfDiagram *diagram);
const KfDiagram *kf_diagram_view_get_diagram(KfDiagramView *self);
