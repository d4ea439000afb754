/* METIS reports its own failures by raising SIGABRT or SIGTERM, with a handler that jumps out of
 * the ordering. So it would swallow a SIGTERM from outside, or crash where another thread got it.
 * The dynamic linker prefers the program's handler of the same name, which passes that one on. */
#define _GNU_SOURCE /* NOLINT: the C library asks for this name */
#include "solver/metis.h"

#include <dlfcn.h>
#include <glib.h>
#include <signal.h>

G_LOCK_DEFINE_STATIC(metis);
static struct sigaction on_termination; /* outside METIS */
static union {
    void *symbol;
    void (*call)(int);
} their_handler;

void gk_sigthrow(int number);
void gk_sigthrow(int number)
{
    if (number != SIGTERM) {
        their_handler.call(number);
        return;
    }
    sigaction(SIGTERM, &on_termination, NULL);
    raise(SIGTERM);
}

/* SuiteSparse 7 has its own copy of METIS, under other names. */
void SuiteSparse_metis_gk_sigthrow(int number);
void SuiteSparse_metis_gk_sigthrow(int number)
{
    gk_sigthrow(number);
}

void kf_metis_enter(void)
{
    G_LOCK(metis);
    their_handler.symbol = dlsym(RTLD_NEXT, "SuiteSparse_metis_gk_sigthrow");
    if (!their_handler.symbol)
        their_handler.symbol = dlsym(RTLD_NEXT, "gk_sigthrow");
    sigaction(SIGTERM, NULL, &on_termination);
}

/* METIS gives a handler back, but not its flags. */
void kf_metis_leave(void)
{
    sigaction(SIGTERM, &on_termination, NULL);
    G_UNLOCK(metis);
}
