/* Every parser of users' input, wrapped so that any bytes can be thrown at it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *name; /* also of its folder in seeds/ */

    /* Tells whether the input was accepted. Aborts where a refusal gives no proper message, or
     * where what was accepted breaks the promises of its type. */
    bool (*run)(GBytes *input);
} KfFuzzTarget;

bool kf_fuzz_scan(GBytes *input);
bool kf_fuzz_kept_scan(GBytes *input);

/* The last has no name. */
extern const KfFuzzTarget kf_fuzz_targets[];
