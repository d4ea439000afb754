/* The steps of the lesson, from a polyhedron to Darcy's law. */
#pragma once

#include "canvas/figure.h"
#include "forman/calculus.h"
#include "mesh/examples.h"

typedef enum {
    KF_TOPIC_CONSTRUCTION,
    KF_TOPIC_PAIR,
    KF_TOPIC_INNER_PRODUCT,
    KF_TOPIC_COCHAIN,
    KF_TOPIC_FLOW,
} KfTopic;

typedef struct {
    const char *title, *text; /* marked with N_() */
    const char *text_2d;      /* where it differs */
    KfTopic topic;
    KfBuilt built;    /* of a step of the construction; any other shows the whole */
    double explosion; /* at first */
    bool only_3d;
    bool has_example; /* it needs `example`, whichever the user chose */
    KfExample example;

    int degree;        /* of the cell that is pointed at, or has a value, at first */
    KfDimension lower; /* the dimension of that cell's lower element */
    int n_operators;   /* how often `applied` is applied */
    KfOperator applied;
    int n_voids; /* the first so many KfVoidKinds are present */
} KfStep;

int kf_lesson_count_steps(void);
const KfStep *kf_lesson_get_step(int index);

/* The first step from `index` on, going by `direction`, that suits the dimension; or −1. */
int kf_lesson_find_step(int index, int direction, KfDimension dimension);
