/* Shows a figure, which can be turned, zoomed and pointed at, and animates its construction. */
#pragma once

#include "canvas/figure.h"

#include <adwaita.h>

#define KF_TYPE_FIGURE_VIEW (kf_figure_view_get_type())
G_DECLARE_FINAL_TYPE(KfFigureView, kf_figure_view, KF, FIGURE_VIEW, GtkDrawingArea)

/* Signals:
 *   "pointed" (double x, double y)  the pointer has moved; both are NAN once it has left
 *   "stepped" (int direction)       a key asks for the next cell, or the one before
 *   "pressed" (int amount)          +1 for a click or a key; −1 for their opposites */

/* The figures are borrowed until the next call. `beside` may be NULL. */
void kf_figure_view_set_figures(KfFigureView *self, KfFigure *figure, const KfFigure *beside);
const KfFigure *kf_figure_view_get_figure(KfFigureView *self);

/* Brings the figure to a layer and an explosion, gradually where `animate` and the settings allow.
 */
void kf_figure_view_go(KfFigureView *self, KfBuilt built, double explosion, bool animate);

/* Undoes all turning and zooming. */
void kf_figure_view_reset(KfFigureView *self);

/* In either figure. */
int32_t kf_figure_view_pick(KfFigureView *self, int p, KfPixel pixel);
