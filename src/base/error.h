/* The error domain of the core. Cancellation is G_IO_ERROR_CANCELLED, as in GIO. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define KF_ERROR (kf_error_quark())

typedef enum {
    KF_ERROR_FORMAT,   /* a file does not say what its format requires */
    KF_ERROR_TOPOLOGY, /* the records of a tessellation do not fit together */
    KF_ERROR_LIMIT,    /* larger than the stated limits */
    KF_ERROR_VALUE,    /* a setting or a request that cannot be used */
    KF_ERROR_SOLVER,   /* no trustworthy answer was reached */
    KF_ERROR_GRAPHICS, /* no usable OpenGL */
} KfErrorCode;

GQuark kf_error_quark(void);

/* Sets a KF_ERROR and returns false, so that a check can end in `return kf_fail(...)`. */
bool kf_fail(GError **error, KfErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);
