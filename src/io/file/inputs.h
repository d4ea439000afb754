/* The files that this process has read. kf_save_stream() refuses to write to any of them, by
 * whatever path or link, so no command or export can destroy its own input. For any thread. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* kf_file_load() and kf_archive_open() call this; so must any other reader of users' files. */
void kf_inputs_add(GFile *file);

/* Lets an input be replaced. For what holds all that was read from it, such as more of its runs. */
void kf_inputs_release(GFile *file);

/* Fails with KF_ERROR_VALUE where `output` is an input. The error does not name the output. */
bool kf_inputs_check_output(GFile *output, GError **error);
