/* The frames of an experiment, within a budget of memory. Whenever the film is full, every second
 * frame is dropped, so the frames stay evenly spaced in steps. The first and the last are kept. */
#pragma once

#include "transport/experiment.h"

enum {
    KF_FILM_MAX_FRAMES = 160,
    KF_FILM_MIN_FRAMES = 4,     /* which a very large sample gets, even beyond the budget */
    KF_FILM_BUDGET = 256 << 20, /* bytes */
};

typedef struct {
    GPtrArray *states; /* of KfFabricState */
    GArray *steps;     /* of guint: the point of the curve that each frame shows */
    guint stride;      /* in steps; the last frame may come sooner */
    guint capacity;
} KfFilm;

/* For an experiment of that process on that subdivision. */
KfFilm *kf_film_new(const KfSubdivision *subdivision, KfProcess process);

/* The copy shares the frames, and may be handed to another thread. */
KfFilm *kf_film_copy(const KfFilm *film);
void kf_film_free(KfFilm *film);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFilm, kf_film_free)

static inline const KfFabricState *kf_film_state(const KfFilm *film, guint frame)
{
    return g_ptr_array_index(film->states, frame);
}

static inline guint kf_film_step(const KfFilm *film, guint frame)
{
    return g_array_index(film->steps, guint, frame);
}

/* Advances the experiment until it ends, or until g_get_monotonic_time() reaches `deadline`, by at
 * least one step. `film` may be NULL; otherwise it keeps frames, also when this fails. */
bool kf_experiment_run(KfExperiment *experiment, KfFilm *film, gint64 deadline,
                       const KfProgress *progress, GError **error);
