/* Tells ThreadSanitizer of the order that GLib's locks and counts impose, which it cannot see in a
 * library built without it. Each function stands in front of GLib's own, calls it, and declares
 * only what that one guarantees. Nothing is suppressed: a primitive that is missing here shows up
 * as a false race, and never hides a true one. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */

#include <dlfcn.h>
#include <glib.h>
#include <stdatomic.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): not every compiler has their header installed */
void __tsan_acquire(void *address);
void __tsan_release(void *address);
/* NOLINTEND(bugprone-reserved-identifier) */

/* Relaxed, so that the lookup itself orders nothing. */
static void *find_original(_Atomic(void *) *cache, const char *name)
{
    if (!atomic_load_explicit(cache, memory_order_relaxed))
        atomic_store_explicit(cache, dlsym(RTLD_NEXT, name), memory_order_relaxed);
    return atomic_load_explicit(cache, memory_order_relaxed);
}

#define FIND_ORIGINAL(name)       \
    static _Atomic(void *) cache; \
    __typeof__(name) *const original = find_original(&cache, #name)

void g_mutex_lock(GMutex *mutex)
{
    FIND_ORIGINAL(g_mutex_lock);
    original(mutex);
    __tsan_acquire(mutex);
}

gboolean g_mutex_trylock(GMutex *mutex)
{
    FIND_ORIGINAL(g_mutex_trylock);
    const gboolean locked = original(mutex);
    if (locked)
        __tsan_acquire(mutex);
    return locked;
}

void g_mutex_unlock(GMutex *mutex)
{
    FIND_ORIGINAL(g_mutex_unlock);
    __tsan_release(mutex);
    original(mutex);
}

void g_cond_wait(GCond *cond, GMutex *mutex)
{
    FIND_ORIGINAL(g_cond_wait);
    __tsan_release(mutex);
    original(cond, mutex);
    __tsan_acquire(mutex);
}

typedef struct {
    GOnce *once;
    GThreadFunc function;
    void *argument;
} Initialisation;

static void *initialise(void *data)
{
    const Initialisation *call = data;
    void *result = call->function(call->argument);
    __tsan_release((void *)&call->once->status);
    return result;
}

void *g_once_impl(GOnce *once, GThreadFunc func, void *arg)
{
    FIND_ORIGINAL(g_once_impl);
    void *result = original(once, initialise, &(Initialisation){once, func, arg});
    __tsan_acquire((void *)&once->status);
    return result;
}

static _Thread_local GDestroyNotify clear_box;

static void clear_last_reference(void *box)
{
    __tsan_acquire(box);
    clear_box(box);
}

/* Only the thread that drops the last reference comes after all others. */
void g_atomic_rc_box_release_full(void *mem_block, GDestroyNotify clear_func)
{
    FIND_ORIGINAL(g_atomic_rc_box_release_full);
    __tsan_release(mem_block);
    clear_box = clear_func;
    original(mem_block, clear_last_reference);
}
