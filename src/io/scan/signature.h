/* Tells a file's format from its first bytes and its name. */
#pragma once

#include "io/scan/formats.h"

#define KF_RAW_EXTENSIONS "|raw|ubc|vol|img|"

/* The bytes that a signature may need. */
#define KF_HEAD_SIZE 4096

typedef struct {
    KfVolume *(*open)(const KfScanInput *input, GError **error); /* NULL where it is not read */
    bool has_arrays;                                             /* to choose among */
    const char *refusal; /* untranslated: its name, and how to convert it */
} KfScanFormat;

/* By bytes that raw values cannot be expected to begin with by chance; or NULL. */
const KfScanFormat *kf_scan_format_by_signature(const char *head, size_t size);

/* By the few letters that begin a file of that format, or what is left of them; or NULL. */
const KfScanFormat *kf_scan_format_by_beginning(const char *head, size_t size);

/* For the formats whose files need not have a signature; or NULL. */
const KfScanFormat *kf_scan_format_by_name(const char *name);
