/* Newton's backward differences. Adding the first k of them continues a polynomial of degree k, and
 * the next one is what that would have missed the last step by. */
#include "flow/forecast.h"

#include "base/halves.h"

#include <math.h>
#include <string.h>

enum {
    N_DIFFERENCES = 7
};

typedef struct {
    double before; /* the step */
    double difference[N_DIFFERENCES];
} Past;

struct KfForecast {
    int32_t n_nodes;
    Past *past; /* per node */
    bool has_guessed;
    int degree;
};

typedef struct {
    KfForecast *forecast;
    double *guess;
    const double *truth;
    double miss[2][N_DIFFERENCES]; /* of each half, at each degree: the sum of squares */
} Step;

KfForecast *kf_forecast_new(int32_t n_nodes)
{
    KfForecast *forecast = g_new(KfForecast, 1);
    *forecast = (KfForecast){.n_nodes = n_nodes, .past = g_new0(Past, n_nodes)};
    return forecast;
}

void kf_forecast_free(KfForecast *forecast)
{
    if (!forecast)
        return;
    g_free(forecast->past);
    g_free(forecast);
}

static void guess_half(int half, void *data)
{
    const Step *step = data;
    const KfRange nodes = kf_range_half((KfRange){0, step->forecast->n_nodes}, half);
    for (int32_t node = nodes.first; node < nodes.end; node++) {
        Past *past = &step->forecast->past[node];
        double change = 0;
        for (int k = 0; k < step->forecast->degree; k++)
            change += past->difference[k];
        past->before = step->guess[node];
        step->guess[node] += change;
    }
}

void kf_forecast_guess(KfForecast *forecast, double *potential)
{
    kf_halves_run(guess_half, &(Step){.forecast = forecast, .guess = potential}, forecast->n_nodes);
    forecast->has_guessed = true;
}

static void learn_half(int half, void *data)
{
    Step *step = data;
    const KfRange nodes = kf_range_half((KfRange){0, step->forecast->n_nodes}, half);
    double miss[N_DIFFERENCES] = {0};
    for (int32_t node = nodes.first; node < nodes.end; node++) {
        Past *past = &step->forecast->past[node];
        double next = step->truth[node] - past->before;
        for (int k = 0; k < N_DIFFERENCES; k++) {
            const double old = past->difference[k];
            past->difference[k] = next;
            miss[k] += next * next;
            next -= old;
        }
    }
    memcpy(step->miss[half], miss, sizeof miss);
}

void kf_forecast_learn(KfForecast *forecast, const double *potential)
{
    if (!forecast->has_guessed)
        return;
    Step step = {.forecast = forecast, .truth = potential};
    kf_halves_run(learn_half, &step, forecast->n_nodes);

    /* After a jump all degrees have about the same error, and the lowest is taken. */
    double least = INFINITY;
    for (int degree = 0; degree < N_DIFFERENCES; degree++) {
        const double miss = step.miss[0][degree] + step.miss[1][degree];
        if (miss < least / 2) {
            least = miss;
            forecast->degree = degree;
        }
    }
}
