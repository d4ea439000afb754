/* Guesses the potentials after a step in time from their changes in the steps before, which were
 * equally long. A good guess saves the solver most of its iterations. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct KfForecast KfForecast;

KfForecast *kf_forecast_new(int32_t n_nodes);
void kf_forecast_free(KfForecast *forecast);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfForecast, kf_forecast_free)

/* Given the potentials before a step, adds the change that it expects. */
void kf_forecast_guess(KfForecast *forecast, double *potential);

/* Given the true potentials after that step, notes the change. Before any guess it does nothing. */
void kf_forecast_learn(KfForecast *forecast, const double *potential);
