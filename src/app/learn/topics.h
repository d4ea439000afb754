/* What each topic marks in the exhibit's figure, and says about it. */
#pragma once

#include "app/learn/exhibit.h"
#include "app/learn/notes.h"
#include "canvas/complex-diagram.h"
#include "flow/solution.h"

enum {
    KF_LESSON_DIGITS = 3
};

typedef struct {
    KfExhibit *exhibit;
    const KfStep *step;
    const KfPalette *palette;
    KfFigure *figure; /* the one of the exhibit's that is being marked */
    GArray *notes;
    KfDiagram *diagram; /* empty in a step that has no diagram */
} KfShowing;

/* Replaces the figures' marks and the diagram, and returns the notes. */
GArray *kf_topic_show(KfExhibit *exhibit, const KfStep *step, const KfPalette *palette,
                      KfDiagram *diagram);

/* Its parts. Each adds to the marks and notes. */
void kf_topic_show_pair(const KfShowing *showing);
void kf_topic_show_inner_product(const KfShowing *showing);
void kf_topic_show_cochain(const KfShowing *showing);
void kf_topic_show_forms(const KfShowing *showing);
void kf_topic_show_hole(const KfShowing *showing);
void kf_topic_show_cup(const KfShowing *showing);
void kf_topic_show_flow(const KfShowing *showing);
void kf_topic_show_patch_test(const KfShowing *showing);

/* Marks the cochain under a name, and the cell that is pointed at. */
void kf_topic_mark_cochain(const KfShowing *showing, const char *name);

/* Marks a cell with a value, in the colour of its sign. That is an answer, which may be hidden. */
KfFigureMark *kf_topic_mark_value(const KfShowing *showing, int p, int32_t cell, double value);

/* Marks a cell. `label` may be NULL. */
KfFigureMark *kf_topic_mark(const KfShowing *showing, int p, int32_t cell, KfColour colour,
                            const char *label);

/* The flow along x through the exhibit; or NULL, with the reason in the notes. */
KfSolution *kf_topic_solve(const KfShowing *showing, const KfFabric *fabric,
                           const KfFlowSettings *settings);
