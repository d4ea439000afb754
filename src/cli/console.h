/* The terminal: results on standard output, warnings and progress on standard error. */
#pragma once

#include "io/json/json.h"

#include <glib.h>

/* Call after kf_i18n_init(). From then on g_print() writes results for users, in their encoding,
 * and the program ends with status 1 if standard output did not take all that was written. */
void kf_console_init(void);

/* A line of results: a label, and its value in a second column. */
void kf_console_row(const char *label, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A line on standard error, after the name of the program. */
void kf_console_warn(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The `report` of a KfProgress, for any thread. It keeps one line up to date where standard error
 * is a terminal; any other output takes that line away first. */
void kf_console_show_progress(const char *stage, double fraction, void *data);

void kf_console_write_json(JsonObject *object);
