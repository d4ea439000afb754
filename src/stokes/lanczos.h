/* The scalar half of MINRES (Paige and Saunders 1975) on K x = b: the tridiagonal matrix of the
 * Lanczos process, its factor R, and what they tell about b · K⁻¹ b. */
#pragma once

#include <glib.h>

enum {
    KF_MAX_LANCZOS_STEPS = 2000
};

typedef struct {
    double norm, diagonal; /* of the step's Lanczos vector, and of the tridiagonal matrix */
    double pivot, superdiagonal, second_superdiagonal; /* its column of R */
    double cosine, sine;                               /* of its Givens rotation */
    double right_side; /* its entry of the rotated right-hand side */
} KfLanczosStep;

typedef struct {
    int n_steps;     /* that are complete */
    double residual; /* its norm in the inner product of M⁻¹, with a sign */
    /* Two blank steps stand before the first, so that every step has two to look back on. */
    KfLanczosStep steps[KF_MAX_LANCZOS_STEPS + 3];
} KfLanczos;

/* For g_free(). `norm` is that of b. */
KfLanczos *kf_lanczos_new(double norm);

/* The step under way. */
static inline KfLanczosStep *kf_lanczos_current(KfLanczos *lanczos)
{
    return &lanczos->steps[lanczos->n_steps + 2];
}

/* The two halves of a step. The first sets the superdiagonals, and the second the rest. */
void kf_lanczos_take_diagonal(KfLanczos *lanczos, double diagonal);
void kf_lanczos_take_norm(KfLanczos *lanczos, double next_norm);

/* 2 b · x − x · K x for the present x. Its error is r · K⁻¹ r: of second order in the residual. */
double kf_lanczos_estimate(const KfLanczos *lanczos);

/* Approaches the least size of an eigenvalue of M⁻¹ K from above. The error of the estimate is at
 * most the square of the residual over that size. */
double kf_lanczos_least_eigenvalue(const KfLanczos *lanczos);
