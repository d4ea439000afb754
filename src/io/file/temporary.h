/* The hidden files in which a save is prepared. They do not outlast a signal that ends the program,
 * such as the SIGTERM of a batch system. For any thread. */
#pragma once

/* As g_mkstemp_full(), for writing: fills in the XXXXXX of `path`, and returns a descriptor or −1.
 */
int kf_temporary_create(char *path, int mode);

/* Call once the file has been renamed or removed. */
void kf_temporary_forget(const char *path);

/* Removes those that exist now. Safe in a signal handler. */
void kf_temporaries_remove(void);

/* From now on, SIGTERM, SIGINT, SIGHUP and the signals of exceeded limits remove them before they
 * end the program. A signal that is ignored or handled already stays as it is. */
void kf_temporaries_guard(void);
