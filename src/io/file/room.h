/* Limits on what a file may make the program hold, so that it is refused before memory runs out. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* The most that a file may hold, before or after it is unpacked. */
#define KF_MAX_FILE_GIB 8

/* Fails with KF_ERROR_LIMIT where reading a file would take more `bytes` than are available. */
bool kf_check_read_memory(double bytes, GError **error);

/* Fails where `packed` bytes have unpacked to over 64 MiB, and over 100 times their size. */
bool kf_check_expansion(uint64_t packed, uint64_t unpacked, GError **error);

/* Reserves `size` more bytes at the end of `contents`, without changing its length, and returns
 * where they begin. NULL where the limit of a file, or the memory, would be exceeded. */
char *kf_reserve(GString *contents, size_t size, GError **error);
