/* The state of the lesson's example: one small mesh with its calculus, and the user's cochain on
 * it. Shared by reference count; its calculus never changes. */
#pragma once

#include "app/learn/lesson.h"
#include "canvas/matrix-picture.h"

enum {
    KF_MAX_APPLIED = 6
};

/* What a click has added to the cochain. */
typedef struct {
    int32_t cell;
    int amount;
} KfMove;

/* A student's cochain with its moves, while a step shows something else. */
typedef struct {
    double *cochain; /* NULL where there is none */
    GArray *moves;
    guint n_made;
} KfSetAside;

typedef struct {
    char *name;  /* of the example, for users */
    int32_t hub; /* the cell of the mesh that the others are neighbours of, or KF_NO_ELEMENT */
    KfSubdivision *subdivision;
    KfCalculus *calculus;
    KfFigure figure;
    KfFigure beside; /* to its left, in a step that has two */

    int degree;      /* of the cochain, and of the cells that can be pointed at */
    int32_t pointed; /* or KF_NO_ELEMENT */
    bool held;       /* the cell pointed at stays, wherever the pointer goes */
    double *cochain;
    GArray *moves; /* KfMove */
    guint n_made;  /* the others are undone */

    KfSetAside set_aside[KF_N_DIMENSIONS]; /* by degree */
    const KfStep *step;                    /* that it was last prepared for; or NULL */
    GHashTable *degree_in; /* from a step to the degree of the student's cochain there */
    bool hides_answers;

    int factor_degree; /* of the cell that is the first factor of the cup product */
    int32_t factor;

    int n_applied;
    KfOperator applied[KF_MAX_APPLIED]; /* the first acts first */
    KfSparse *matrix;                   /* their product */
    int result_degree;
} KfExhibit;

KfExhibit *kf_exhibit_new(const KfMesh *mesh, const char *name, int32_t hub);

/* On the step's own example where it has one, and otherwise on the chosen one. */
KfExhibit *kf_exhibit_new_for_step(const KfStep *step, const KfMesh *chosen, const char *name,
                                   int32_t hub);
KfExhibit *kf_exhibit_ref(KfExhibit *exhibit);
void kf_exhibit_unref(KfExhibit *exhibit);

/* Sets up the start of a step. If the student has made a cochain of the step's degree, that one is
 * used. A cochain that is kept gets those of the step's operators that its degree allows. */
void kf_exhibit_prepare(KfExhibit *exhibit, const KfStep *step, bool keep_cochain);

/* Begins again with the zero cochain of a degree, and points at a cell that is easy to see. */
void kf_exhibit_set_degree(KfExhibit *exhibit, int degree);

void kf_exhibit_move(KfExhibit *exhibit, KfMove move);

/* Undoes a move where `direction` is −1, and redoes one where it is +1. */
bool kf_exhibit_can_undo_or_redo(const KfExhibit *exhibit, int direction);
void kf_exhibit_undo_or_redo(KfExhibit *exhibit, int direction);

bool kf_exhibit_can_apply(const KfExhibit *exhibit, KfOperator kind);
void kf_exhibit_apply(KfExhibit *exhibit, KfOperator kind);
void kf_exhibit_take_back(KfExhibit *exhibit);

/* The operators applied, as they are written: "δ*δ". */
KfText kf_exhibit_formula(const KfExhibit *exhibit);

KfMatrixPicture kf_exhibit_get_matrix_picture(const KfExhibit *exhibit);
