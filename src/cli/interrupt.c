#include "cli/interrupt.h"

#include "io/file/temporary.h"

#include <glib-unix.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* A shell starts its background jobs so, to shield them from a Ctrl-C meant for another. */
static bool is_ignored(void)
{
    struct sigaction action;
    return sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

/* Removing the source gives the signal its usual effect back. */
static gboolean cancel(void *cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_REMOVE;
}

/* The main thread is busy with the work, so another waits for the signal. */
static void *wait_for_cancellation(void *cancellable)
{
    while (!g_cancellable_is_cancelled(cancellable))
        g_main_context_iteration(NULL, TRUE);
    kf_temporaries_guard(); /* against a second Ctrl-C */
    return NULL;
}

GCancellable *kf_interrupt_watch(void)
{
    static GCancellable *cancellable;
    cancellable = g_cancellable_new();
    if (!is_ignored()) {
        g_unix_signal_add(SIGINT, cancel, cancellable);
        g_thread_unref(g_thread_new("interrupt", wait_for_cancellation, cancellable));
    }
    kf_temporaries_guard();
    return cancellable;
}

void kf_interrupt_exit(void)
{
    fflush(stdout);
    signal(SIGINT, SIG_DFL);
    raise(SIGINT);
    _Exit(128 + SIGINT);
}
