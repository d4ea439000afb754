#include "io/file/room.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/memory.h"

enum {
    NEGLIGIBLE_BYTES = 16 << 20, /* not worth asking the system about */
    LEAST_ALLOWANCE_MIB = 64,
    MOST_EXPANSION = 100,
};

bool kf_check_read_memory(double bytes, GError **error)
{
    const double available = bytes > NEGLIGIBLE_BYTES ? kf_memory_available() : NEGLIGIBLE_BYTES;
    if (bytes <= available)
        return true;
    g_autofree char *needed = g_format_size((guint64)bytes);
    g_autofree char *left = g_format_size((guint64)available);
    return kf_fail(error, KF_ERROR_LIMIT,
                   _("Reading this file needs %s of memory, and %s is free."), needed, left);
}

bool kf_check_expansion(uint64_t packed, uint64_t unpacked, GError **error)
{
    return unpacked <= MAX(packed * MOST_EXPANSION, (uint64_t)LEAST_ALLOWANCE_MIB << 20) ||
           kf_fail(error, KF_ERROR_LIMIT,
                   _("The file unpacks to more than the limit: %d MiB, or %d times its size."),
                   LEAST_ALLOWANCE_MIB, MOST_EXPANSION);
}

char *kf_reserve(GString *contents, size_t size, GError **error)
{
    const size_t length = contents->len;
    if (length + size > (uint64_t)KF_MAX_FILE_GIB << 30) {
        kf_fail(error, KF_ERROR_LIMIT, _("The file is larger than the limit of %d GiB."),
                KF_MAX_FILE_GIB);
        return NULL;
    }
    /* A GString grows to the next power of two. */
    if (length + size >= contents->allocated_len &&
        !kf_check_read_memory((double)((uint64_t)1 << g_bit_storage(length + size)), error))
        return NULL;
    g_string_set_size(contents, length + size);
    return g_string_truncate(contents, length)->str + length;
}
