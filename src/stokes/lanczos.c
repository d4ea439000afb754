#include "stokes/lanczos.h"

#include <math.h>

enum {
    N_INVERSE_ITERATIONS = 8
};

KfLanczos *kf_lanczos_new(double norm)
{
    KfLanczos *lanczos = g_new0(KfLanczos, 1);
    lanczos->steps[0] = lanczos->steps[1] = (KfLanczosStep){.norm = 1, .pivot = 1, .cosine = 1};
    lanczos->residual = kf_lanczos_current(lanczos)->norm = norm;
    return lanczos;
}

void kf_lanczos_take_diagonal(KfLanczos *lanczos, double diagonal)
{
    KfLanczosStep *step = kf_lanczos_current(lanczos);
    const double beside = lanczos->n_steps > 0 ? step->norm : 0;
    step->diagonal = diagonal;
    step->second_superdiagonal = step[-2].sine * beside;
    step->superdiagonal = step[-1].sine * diagonal + step[-2].cosine * step[-1].cosine * beside;
    step->pivot = step[-1].cosine * diagonal - step[-2].cosine * step[-1].sine * beside;
}

void kf_lanczos_take_norm(KfLanczos *lanczos, double next_norm)
{
    KfLanczosStep *step = kf_lanczos_current(lanczos);
    const double pivot = hypot(step->pivot, next_norm);
    step->cosine = step->pivot / pivot;
    step->sine = next_norm / pivot;
    step->pivot = pivot;
    step->right_side = step->cosine * lanczos->residual;
    lanczos->residual *= -step->sine;
    step[1].norm = next_norm;
    lanczos->n_steps++;
}

/* These two solve with R and with its transpose, in place. `y` has two zeros before and after it.
 */
static void solve_upper(const KfLanczos *lanczos, double *y)
{
    const KfLanczosStep *step = lanczos->steps + 2;
    for (int i = lanczos->n_steps - 1; i >= 0; i--) {
        const double far =
            i + 2 < lanczos->n_steps ? step[i + 2].second_superdiagonal * y[i + 2] : 0;
        y[i] = (y[i] - step[i + 1].superdiagonal * y[i + 1] - far) / step[i].pivot;
    }
}

static void solve_lower(const KfLanczos *lanczos, double *y)
{
    const KfLanczosStep *step = lanczos->steps + 2;
    for (int i = 0; i < lanczos->n_steps; i++)
        y[i] = (y[i] - step[i].superdiagonal * y[i - 1] - step[i].second_superdiagonal * y[i - 2]) /
               step[i].pivot;
}

double kf_lanczos_estimate(const KfLanczos *lanczos)
{
    const KfLanczosStep *step = lanczos->steps + 2;
    g_autofree double *y = g_new0(double, lanczos->n_steps + 2);
    for (int i = 0; i < lanczos->n_steps; i++)
        y[i] = step[i].right_side;
    solve_upper(lanczos, y);
    double estimate = 2 * step[0].norm * y[0];
    for (int i = 0; i < lanczos->n_steps; i++)
        estimate -= y[i] * (step[i].diagonal * y[i] + 2 * step[i + 1].norm * y[i + 1]);
    return estimate;
}

/* The least singular value of R, by inverse iteration. */
double kf_lanczos_least_eigenvalue(const KfLanczos *lanczos)
{
    g_autofree double *padded = g_new0(double, lanczos->n_steps + 4);
    double *y = padded + 2;
    y[lanczos->n_steps - 1] = 1;
    double growth = 1;
    for (int round = 0; round < N_INVERSE_ITERATIONS; round++) {
        solve_lower(lanczos, y);
        solve_upper(lanczos, y);
        double square = 0;
        for (int i = 0; i < lanczos->n_steps; i++)
            square += y[i] * y[i];
        growth = sqrt(square);
        for (int i = 0; i < lanczos->n_steps; i++)
            y[i] /= growth;
    }
    return 1 / sqrt(growth);
}
