/* The steps of the lesson, from a polyhedron to Darcy's law. */
#pragma once

#include "canvas/figure.h"
#include "forman/calculus.h"
#include "mesh/examples.h"

typedef enum {
    KF_TOPIC_CONSTRUCTION,
    KF_TOPIC_PAIR,
    KF_TOPIC_COCHAIN,
    KF_TOPIC_FORMS,
    KF_TOPIC_HOLE,
    KF_TOPIC_CUP,
    KF_TOPIC_INNER_PRODUCT,
    KF_TOPIC_FLOW,
    KF_TOPIC_PATCH_TEST,
} KfTopic;

/* The example mesh on which a step is shown. */
typedef enum {
    KF_ON_CHOSEN, /* the user's example */
    KF_ON_RING,
    KF_ON_PYRAMID,
    KF_ON_CUBES,
    KF_ON_VORONOI,
} KfStepExample;

enum {
    KF_N_STEP_EXAMPLES = KF_ON_VORONOI + 1
};

typedef struct {
    const char *title, *text;         /* marked with N_() */
    const char *hint;                 /* likewise: what to do with the pointer; may be NULL */
    const char *formula;              /* may be NULL */
    const char *text_2d, *formula_2d; /* where they differ */
    KfTopic topic;
    KfStepExample setting;
    KfBuilt built;    /* of a step of the construction; any other shows the whole */
    double explosion; /* at first */
    bool only_3d;
    bool continues; /* it shares its cochain with the step before */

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

/* Whether going from one step to the other keeps the student's cochain. */
bool kf_lesson_keeps_cochain(int from, int to);

/* The text is translated, and the formula may be NULL. */
char *kf_step_dup_text(const KfStep *step, KfDimension dimension);
const char *kf_step_get_formula(const KfStep *step, KfDimension dimension);

/* The example of a step that brings its own, for a lesson in this dimension. */
KfExample kf_step_get_example(const KfStep *step, KfDimension dimension);

/* Translated. */
const char *kf_example_title(KfExample example);

static inline bool kf_step_has_cochain(const KfStep *step)
{
    return step->topic == KF_TOPIC_COCHAIN || step->topic == KF_TOPIC_FORMS ||
           step->topic == KF_TOPIC_HOLE;
}

static inline bool kf_step_has_pointing(const KfStep *step)
{
    return step->topic != KF_TOPIC_CONSTRUCTION && step->topic != KF_TOPIC_FLOW &&
           step->topic != KF_TOPIC_PATCH_TEST;
}

static inline bool kf_step_has_two_figures(const KfStep *step)
{
    return step->topic == KF_TOPIC_FORMS || step->topic == KF_TOPIC_PATCH_TEST;
}

static inline KfBuilt kf_step_get_built(const KfStep *step)
{
    return step->topic == KF_TOPIC_CONSTRUCTION ? step->built : KF_BUILT_CORNERS;
}
