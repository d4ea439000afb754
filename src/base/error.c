#include "base/error.h"

GQuark kf_error_quark(void)
{
    return g_quark_from_static_string("kf-error-quark");
}

bool kf_fail(GError **error, KfErrorCode code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(KF_ERROR, (int)code, format, arguments));
    va_end(arguments);
    return false;
}
