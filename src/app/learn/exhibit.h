/* What the lesson has on show: one small mesh with its calculus, and the user's cochain on it.
 * Shared by reference count; its calculus never changes. */
#pragma once

#include "app/learn/lesson.h"

enum {
    KF_MAX_APPLIED = 6
};

typedef struct {
    KfSubdivision *subdivision;
    KfCalculus *calculus;
    KfFigure figure;

    int degree;      /* of the cochain, and of the cells that can be pointed at */
    int32_t pointed; /* or KF_NO_ELEMENT */
    double *cochain;

    int n_applied;
    KfOperator applied[KF_MAX_APPLIED]; /* the first acts first */
    KfSparse *matrix;                   /* their product */
    int result_degree;
} KfExhibit;

KfExhibit *kf_exhibit_new(const KfMesh *mesh);
KfExhibit *kf_exhibit_ref(KfExhibit *exhibit);
void kf_exhibit_unref(KfExhibit *exhibit);

/* Sets out what a step begins with. */
void kf_exhibit_prepare(KfExhibit *exhibit, const KfStep *step);

/* Begins again with the zero cochain of a degree, and points at a cell in plain sight. */
void kf_exhibit_set_degree(KfExhibit *exhibit, int degree);

bool kf_exhibit_can_apply(const KfExhibit *exhibit, KfOperator kind);
void kf_exhibit_apply(KfExhibit *exhibit, KfOperator kind);
void kf_exhibit_take_back(KfExhibit *exhibit);

/* The operators applied, as they are written: "δ*δ". */
KfText kf_exhibit_formula(const KfExhibit *exhibit);
