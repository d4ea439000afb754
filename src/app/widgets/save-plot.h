/* Saves a plot, or any bytes, in the background. */
#pragma once

#include "app/model/document.h"
#include "app/widgets/chooser.h"
#include "canvas/plot-style.h"

/* The question for kf_choose_file(). */
KfFileRequest kf_plot_choice(const char *suggested);

/* The file's ending chooses SVG, PDF or PNG. The plot is copied. */
void kf_document_save_plot(KfDocument *document, const KfPlot *plot, const KfPlotStyle *style,
                           GFile *file);

void kf_document_save_bytes(KfDocument *document, GBytes *bytes, GFile *file);
