#include "solver/blas.h"

#include "base/memory.h"

#include <dlfcn.h>
#include <glib.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define BUFFER_SIZE (130.0 * (1 << 20))

/* Each is NULL with another BLAS. */
static struct {
    void (*set_threads)(int);
    void *(*take_buffer)(int);
    void (*return_buffer)(void *);
} openblas;

static pthread_once_t is_set_up = PTHREAD_ONCE_INIT;
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static bool is_limited; /* in address space, with OpenBLAS */
static atomic_bool has_buffer;

/* `function` points to a pointer to a function. */
static void find(const char *name, void *function)
{
    void *program = dlopen(NULL, RTLD_LAZY);
    void *symbol = program ? dlsym(program, name) : NULL;
    memcpy(function, &symbol, sizeof symbol);
    if (program)
        dlclose(program);
}

/* No library has been initialised yet, so this uses neither GLib nor getenv() nor the heap. */
void kf_blas_limit_threads(G_GNUC_UNUSED int argc, char **argv, char **environment)
{
    static char one_thread[] = "OPENBLAS_NUM_THREADS=1";
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return;
    size_t count = 0;
    for (; environment[count]; count++)
        if (strcmp(environment[count], one_thread) == 0)
            return;

    char **changed = g_newa(char *, count + 2);
    size_t n_kept = 0;
    for (size_t i = 0; i < count; i++)
        if (strncmp(environment[i], one_thread, strlen(one_thread) - 1) != 0)
            changed[n_kept++] = environment[i];
    changed[n_kept] = one_thread;
    changed[n_kept + 1] = NULL;
    char program[PATH_MAX] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) > 0)
        execve(program, argv, changed);
}

/* Callers solve on every core already, and threads would also make the rounding vary. */
static void set_up(void)
{
    find("openblas_set_num_threads", &openblas.set_threads);
    find("blas_memory_alloc", &openblas.take_buffer);
    find("blas_memory_free", &openblas.return_buffer);
    if (openblas.set_threads)
        openblas.set_threads(1);
    is_limited =
        isfinite(kf_memory_address_space()) && openblas.take_buffer && openblas.return_buffer;
}

void kf_blas_end_threads(void)
{
    pthread_once(&is_set_up, set_up);
    int (*end_threads)(void);
    find("blas_thread_shutdown_", &end_threads);
    if (end_threads)
        end_threads();
}

bool kf_blas_has_room(void)
{
    pthread_once(&is_set_up, set_up);
    return !is_limited || has_buffer || kf_memory_address_space() > BUFFER_SIZE;
}

bool kf_blas_enter(void)
{
    if (!kf_blas_has_room())
        return false;
    if (!is_limited)
        return true;
    pthread_mutex_lock(&turn);
    /* It is taken before the caller can use up its room. OpenBLAS keeps it for the next call. */
    if (!has_buffer)
        openblas.return_buffer(openblas.take_buffer(0));
    has_buffer = true;
    return true;
}

void kf_blas_leave(void)
{
    if (is_limited)
        pthread_mutex_unlock(&turn);
}
