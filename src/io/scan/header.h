/* What the formats with a header of text have in common. */
#pragma once

#include "io/scan/formats.h"

/* Fields by their names in lower case; both are the table's own strings. */
GHashTable *kf_fields_new(void);

/* Adds a line of the form "name = value", split at the first of `separators`. */
void kf_fields_add(GHashTable *fields, const char *line, const char *separators);

/* The value of the first of `names`, given as "a|b", that there is; or "". */
const char *kf_fields_get(GHashTable *fields, const char *names);

/* Reads numbers between spaces, commas and brackets, up to the first other thing, and returns how
 * many there were. Only `room` of them are kept. */
int kf_header_read_numbers(const char *text, double *numbers, int room);

/* Reads two or three whole numbers; further ones, for channels or time, must be 1. */
bool kf_header_read_size(const char *text, int64_t size[3], GError **error);

/* Reads a number of bytes or lines to skip, or −1. An empty text is 0. */
bool kf_header_read_skip(const char *text, int64_t *skip, GError **error);

/* The length in metres of the unit that `text` begins with, perhaps in quotes; or 0. */
double kf_header_read_unit(const char *text);

/* Fails, quoting a field whose value cannot be read. An empty value counts as missing. */
bool kf_header_refuse(const char *field, const char *value, GError **error);

/* The file that a header names for its data, or the header's own for NULL. It is unpacked only as
 * far as `layout` needs, unless that is NULL. */
KfSource *kf_header_open_data(const KfScanInput *input, const char *name, const KfLayout *layout,
                              GError **error);

/* Whether the name of a header's data stands for many files: "LIST", or "slice%03d.raw 1 40 1". */
bool kf_header_lists_files(const char *data_file);

/* `layout` has the size of the whole, and describes each file otherwise. */
KfVolume *kf_header_open_files(const KfScanInput *input, const char *data_file,
                               const KfLayout *layout, GError **error);

/* Amira gives the centres of the first and the last voxel along each axis. */
void kf_header_read_bounding_box(const char *text, const int32_t size[3], double spacing[3]);
