#include "watch.h"

#include <math.h>
#include <time.h>

typedef struct {
    double processor, wall;
} Instant;

static KfWatch seen;
static int n_drawings;
static Instant turn_began, drawing_began;
static Instant drawn; /* the time spent drawing in this turn */

static double read_clock(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static Instant now(void)
{
    return (Instant){read_clock(CLOCK_THREAD_CPUTIME_ID), read_clock(CLOCK_MONOTONIC)};
}

static void end_turn(void)
{
    const Instant end = now();
    const Instant taken = {end.processor - turn_began.processor, end.wall - turn_began.wall};
    seen.hold_processor = fmax(seen.hold_processor, taken.processor - drawn.processor);
    seen.hold_wall = fmax(seen.hold_wall, taken.wall - drawn.wall);
    seen.frame_processor = fmax(seen.frame_processor, taken.processor);
    seen.frame_wall = fmax(seen.frame_wall, taken.wall);
    drawn = (Instant){0};
    turn_began = end;
}

static int poll_between_turns(GPollFD *descriptors, guint count, int timeout)
{
    end_turn();
    const int n_ready = g_poll(descriptors, count, timeout);
    turn_began = now();
    return n_ready;
}

static gboolean before_drawing(G_GNUC_UNUSED GSignalInvocationHint *hint, G_GNUC_UNUSED guint count,
                               G_GNUC_UNUSED const GValue *values, G_GNUC_UNUSED void *data)
{
    drawing_began = now();
    return TRUE;
}

static void after_drawing(void)
{
    const Instant end = now();
    const double taken = end.wall - drawing_began.wall;
    drawn.processor += end.processor - drawing_began.processor;
    drawn.wall += taken;
    seen.mean_drawing += (taken - seen.mean_drawing) / ++n_drawings;
}

/* A hook runs before the handler with which GTK draws. */
void kf_watch_install(GtkWidget *window)
{
    g_signal_add_emission_hook(g_signal_lookup("paint", GDK_TYPE_FRAME_CLOCK), 0, before_drawing,
                               NULL, NULL);
    g_signal_connect_after(gtk_widget_get_frame_clock(window), "paint", after_drawing, NULL);
    g_main_context_set_poll_func(NULL, poll_between_turns);
    turn_began = now();
}

KfWatch kf_watch_take(void)
{
    end_turn();
    const KfWatch taken = seen;
    seen = (KfWatch){0};
    n_drawings = 0;
    return taken;
}
