#include "transport/film.h"

/* A tracer's frames differ in the concentration alone. Any other has a fabric, a medium and a flow.
 */
static size_t frame_size(const KfSubdivision *subdivision, KfProcess process)
{
    const size_t n_nodes = (size_t)subdivision->n_nodes;
    if (process == KF_PROCESS_TRACER)
        return n_nodes * sizeof(double);
    const size_t per_node =
        (5 + KF_N_PROPERTIES) * sizeof(double); /* a void, a pressure, a block and two fields */
    const size_t per_link = 2 * sizeof(double) + sizeof(bool);
    return n_nodes * per_node + (size_t)subdivision->n_links * per_link;
}

static GPtrArray *states_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)kf_fabric_state_unref);
}

KfFilm *kf_film_new(const KfSubdivision *subdivision, KfProcess process)
{
    const size_t affordable = KF_FILM_BUDGET / frame_size(subdivision, process);
    KfFilm *film = g_new(KfFilm, 1);
    *film = (KfFilm){states_new(), g_array_new(FALSE, FALSE, sizeof(guint)), 1,
                     (guint)CLAMP(affordable, KF_FILM_MIN_FRAMES, KF_FILM_MAX_FRAMES)};
    return film;
}

KfFilm *kf_film_copy(const KfFilm *film)
{
    KfFilm *copy = g_new(KfFilm, 1);
    *copy = (KfFilm){states_new(), g_array_copy(film->steps), film->stride, film->capacity};
    for (guint frame = 0; frame < film->states->len; frame++)
        g_ptr_array_add(copy->states, kf_fabric_state_ref(kf_film_state(film, frame)));
    return copy;
}

void kf_film_free(KfFilm *film)
{
    if (!film)
        return;
    g_ptr_array_unref(film->states);
    g_array_unref(film->steps);
    g_free(film);
}

static void drop_frames_off_stride(KfFilm *film)
{
    for (guint frame = film->states->len; frame-- > 0;) {
        if (kf_film_step(film, frame) % film->stride != 0) {
            g_ptr_array_remove_index(film->states, frame);
            g_array_remove_index(film->steps, frame);
        }
    }
}

static void add_frame(KfFilm *film, KfExperiment *experiment, guint step)
{
    drop_frames_off_stride(film);
    if (film->states->len == film->capacity) {
        film->stride *= 2;
        drop_frames_off_stride(film);
    }
    g_ptr_array_add(film->states, kf_experiment_dup_state(experiment));
    g_array_append_val(film->steps, step);
}

bool kf_experiment_run(KfExperiment *experiment, KfFilm *film, gint64 deadline,
                       const KfProgress *progress, GError **error)
{
    const KfCurve *curve = kf_experiment_get_curve(experiment);
    for (bool is_last = false; !is_last;) {
        if (!kf_experiment_advance(experiment, progress, error))
            return false;
        const guint step = curve->points->len - 1;
        is_last = curve->ending != KF_ENDING_NONE || g_get_monotonic_time() >= deadline;
        if (film && (is_last || step % film->stride == 0))
            add_frame(film, experiment, step);
    }
    return true;
}
