/* What OpenBLAS needs of its callers. With another BLAS, these do no harm. */
#pragma once

#include <stdbool.h>

/* Under a limit of address space, starts the program afresh with one thread for OpenBLAS. Call
 * first of all. Before main() it starts one for each core, with 128 MiB each, and a thread that
 * cannot get them tries for ever. */
void kf_blas_limit_threads(char **argv);

/* Whether kf_blas_enter() would succeed now. */
bool kf_blas_has_room(void);

/* Brackets work that may call the BLAS. Fails where a limit of address space leaves no room for its
 * buffer. Under such a limit threads take turns, so that one buffer serves them all. */
bool kf_blas_enter(void);
void kf_blas_leave(void);
