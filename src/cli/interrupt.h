/* Ctrl-C as cancellation. */
#pragma once

#include <gio/gio.h>

/* From now on, one Ctrl-C cancels the result, and a second ends the program at once, as SIGTERM
 * does, leaving no temporary file. Call once. The result lives as long as the program. */
GCancellable *kf_interrupt_watch(void);

/* Ends the program by SIGINT, which tells a shell to leave the loop or script that ran it. */
G_NORETURN void kf_interrupt_exit(void);
