/* What OpenBLAS needs of its callers. With another BLAS, these do no harm. */
#pragma once

#include <stdbool.h>

/* Under a limit of address space, starts the program afresh with one thread for OpenBLAS. As that
 * library is loaded, it takes 128 MiB for each core, and tries for ever if it cannot get them. So a
 * program states KF_BLAS_LIMIT_THREADS at file scope, which has this called before then. */
void kf_blas_limit_threads(int argc, char **argv, char **environment);

#define KF_BLAS_LIMIT_THREADS                                                                  \
    __attribute__((section(".preinit_array"),                                                  \
                   used)) static __typeof__(kf_blas_limit_threads) *const limit_blas_threads = \
        kf_blas_limit_threads

/* Ends the threads that OpenBLAS has started. They are never used, but would spin for a tenth of a
 * second, on the cores that a short command needs. Call it before anything is solved. */
void kf_blas_end_threads(void);

/* Whether kf_blas_enter() would succeed now. */
bool kf_blas_has_room(void);

/* Brackets work that may call the BLAS. Fails where a limit of address space leaves no room for its
 * buffer. Under such a limit threads take turns, so that one buffer serves them all. */
bool kf_blas_enter(void);
void kf_blas_leave(void);
