#include "io/file/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

enum {
    N_SLOTS = 16 /* saves at one time; any more go unguarded */
};

/* A signal handler can neither lock nor follow a pointer that another thread may free. */
static struct {
    atomic_bool is_used;
    char path[PATH_MAX];
} slots[N_SLOTS];
G_LOCK_DEFINE_STATIC(slots);

int kf_temporary_create(char *path, int mode)
{
    const int flags = O_WRONLY | O_CLOEXEC;
    G_LOCK(slots);
    int i = 0;
    while (i < N_SLOTS && slots[i].is_used)
        i++;
    if (i == N_SLOTS || g_strlcpy(slots[i].path, path, PATH_MAX) >= PATH_MAX) {
        G_UNLOCK(slots);
        return g_mkstemp_full(path, flags, mode);
    }
    /* The name is completed in the slot, so the handler knows it before the file exists. */
    slots[i].is_used = true;
    const int descriptor = g_mkstemp_full(slots[i].path, flags, mode);
    const int code = errno;
    slots[i].is_used = descriptor >= 0;
    memcpy(path, slots[i].path, strlen(path));
    G_UNLOCK(slots);
    errno = code;
    return descriptor;
}

void kf_temporary_forget(const char *path)
{
    G_LOCK(slots);
    for (int i = 0; i < N_SLOTS; i++)
        if (slots[i].is_used && g_str_equal(slots[i].path, path))
            slots[i].is_used = false;
    G_UNLOCK(slots);
}

void kf_temporaries_remove(void)
{
    for (int i = 0; i < N_SLOTS; i++)
        if (slots[i].is_used)
            (void)unlink(slots[i].path);
}

static void on_signal(int number)
{
    kf_temporaries_remove();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

void kf_temporaries_guard(void)
{
    static const int signals[] = {SIGTERM, SIGINT, SIGHUP, SIGXCPU, SIGXFSZ};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL)
            (void)sigaction(signals[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
}
