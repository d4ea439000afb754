#include "strokes.h"

#include "app/hand.h"
#include "statistics/distribution.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    N_STROKES = 15
};

typedef struct {
    KfDocument *document;
    KfViewport *viewport;
    double picture, first, both; /* ms on the monotonic clock, or 0 until they are on the screen */
} Answer;

static double now(void)
{
    return (double)g_get_monotonic_time() / 1e3;
}

/* The first picture may be a draft, without antialiasing. The last one is not. */
static void on_painted(Answer *answer)
{
    if (answer->both > 0 ||
        !kf_scene_cache_is_current(kf_viewport_get_scene_cache(answer->viewport)))
        return;
    if (answer->picture == 0)
        answer->picture = now();
    const bool is_exact = kf_document_get_solution(answer->document) != NULL;
    if (answer->first == 0 &&
        (is_exact || kf_live_flow_get_estimate(kf_document_get_flow(answer->document))))
        answer->first = now();
    if (is_exact && kf_viewport_is_settled(answer->viewport))
        answer->both = now();
}

/* All of the stroke is made at once, so that no solve has a head start. Returns whether it changed
 * the voids, and then the times count from its beginning. */
static bool time_stroke(KfWindow *window, GRand *random, Answer *answer)
{
    *answer = (Answer){kf_window_get_document(window), kf_drive_find(window, "viewport"), 0, 0, 0};
    const uint64_t revision = kf_document_get_fabric(answer->document)->revision;
    const double across = g_rand_double_range(random, 0.35, 0.6);
    const KfPixel from = kf_hand_aim(window, across, g_rand_double_range(random, 0.35, 0.65));
    const double start = now();
    kf_hand_press(window, from);
    kf_hand_release(window, (KfPixel){40, 0});
    if (kf_document_get_fabric(answer->document)->revision == revision)
        return false;

    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_painted), answer);
    kf_drive_until(answer->both > 0);
    g_signal_handlers_disconnect_by_data(clock, answer);
    answer->picture -= start;
    answer->first -= start;
    answer->both -= start;
    return true;
}

static void measure(KfWindow *window, const char *field, const char *tool, GRand *random)
{
    kf_hand_act(window, "win.field", field);
    kf_hand_act(window, "win.tool", tool);
    double picture[N_STROKES];
    double first[N_STROKES];
    double both[N_STROKES];
    size_t count = 0;
    for (int i = 0; i < N_STROKES; i++) {
        Answer answer;
        kf_drive_settle(window);
        if (time_stroke(window, random, &answer)) {
            picture[count] = answer.picture;
            first[count] = answer.first;
            both[count++] = answer.both;
        }
    }
    if (count == 0)
        g_error("No stroke of the %s tool has changed the voids.", tool);
    qsort(picture, count, sizeof *picture, kf_compare_doubles);
    qsort(first, count, sizeof *first, kf_compare_doubles);
    qsort(both, count, sizeof *both, kf_compare_doubles);
    printf("%-9s %-11s %8zu %14.0f %14.0f %14.0f %14.0f\n", field, tool, count, picture[count / 2],
           first[count / 2], both[count / 2], both[count - 1]);
    fflush(stdout);
}

void kf_measure_strokes(KfWindow *window)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    printf("%-21s %8s %14s %14s %14s %14s\n", "From a stroke, in ms", "strokes", "voids, median",
           "flow, median", "exact, median", "exact, longest");
    measure(window, "fabric", "crack", random);
    measure(window, "fabric", "pore", random);
    measure(window, "pressure", "crack", random);
    measure(window, "pressure", "pore", random);
}
