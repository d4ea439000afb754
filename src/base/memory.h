#pragma once

#include <glib.h>
#include <stdbool.h>

/* Call before any thread starts. Under a limit of address space (ulimit -v) it makes threads share
 * one heap, since each would otherwise reserve 64 MiB that no estimate knows of. */
void kf_memory_init(void);

/* The bytes that this process can still take: the least of what the system has free, and of what
 * its control groups, its limit of address space and KITEFLOW_MEMORY (in MB) allow. */
double kf_memory_available(void);

/* What is left of the limit of address space; infinite where there is none. */
double kf_memory_address_space(void);

/* For work on a tessellation, before it allocates: fails with KF_ERROR_LIMIT where `bytes` are not
 * available. `work` begins the message: _("The flow"). */
bool kf_memory_require(const char *work, double bytes, GError **error);

/* The last resort, where an estimate was too low or is missing: `handler` is called in a thread
 * whose allocation has failed. If it returns, GLib ends the program. */
void kf_memory_on_exhaustion(void (*handler)(void));

/* Returns freed memory to the system, between two large pieces of work that could not share it. */
void kf_memory_give_back(void);
