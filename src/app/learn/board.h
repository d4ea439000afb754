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
} KfBoard;

KfBoard *kf_board_new(const KfMesh *mesh);
KfBoard *kf_board_ref(KfBoard *board);
void kf_board_unref(KfBoard *board);

/* Sets out what a step begins with. */
void kf_board_prepare(KfBoard *board, const KfStep *step);

/* Begins again with the zero cochain of a degree, and points at a cell in plain sight. */
void kf_board_set_degree(KfBoard *board, int degree);

bool kf_board_can_apply(const KfBoard *board, KfOperator kind);
void kf_board_apply(KfBoard *board, KfOperator kind);
void kf_board_take_back(KfBoard *board);

/* The operators applied, as they are written: "δ*δ". */
KfText kf_board_formula(const KfBoard *board);
