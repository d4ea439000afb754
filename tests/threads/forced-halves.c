/* Takes the place of kf_halves_run() at link time. That one leaves both halves to its caller on a
 * busy machine, where a race between them would then go unseen. This one always uses two threads.
 */
#include "base/halves.h"

#include <glib.h>

enum {
    LEAST_SIZE = 2000 /* a thread for every half of a tiny sample would take too long */
};

typedef struct {
    KfHalfFunc work;
    void *data;
} Task;

static void *do_second_half(void *data)
{
    const Task *task = data;
    task->work(1, task->data);
    return NULL;
}

void run_on_two_threads(KfHalfFunc work, void *data, int32_t size) __asm__("__wrap_kf_halves_run");

void run_on_two_threads(KfHalfFunc work, void *data, int32_t size)
{
    Task task = {work, data};
    GThread *other = size >= LEAST_SIZE ? g_thread_new("half", do_second_half, &task) : NULL;
    work(0, data);
    if (other)
        g_thread_join(other);
    else
        work(1, data);
}
