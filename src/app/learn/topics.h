/* What each topic marks in the exhibit's figure, and says about it. */
#pragma once

#include "app/learn/exhibit.h"
#include "app/learn/notes.h"

typedef struct {
    KfExhibit *exhibit;
    const KfStep *step;
    const KfPalette *palette;
    KfNotes *notes;
} KfShowing;

/* Replaces the figure's marks and the notes. */
void kf_topic_show(const KfShowing *showing);

/* Its parts. Each adds to the marks and notes. */
void kf_topic_show_pair(const KfShowing *showing);
void kf_topic_show_inner_product(const KfShowing *showing);
void kf_topic_show_cochain(const KfShowing *showing);
void kf_topic_show_flow(const KfShowing *showing);

/* What the kind of p-cell is called, in the plural. */
const char *kf_topic_kind_title(const KfMesh *mesh, int p, KfDimension lower);

/* Marks a cell. `label` may be NULL. */
KfMark *kf_topic_mark(const KfShowing *showing, int p, int32_t cell, KfColour colour,
                      const char *label);
