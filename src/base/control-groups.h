/* The limits that containers and batch systems set through Linux's control groups, in version 1 or
 * 2. `root` is "/", or in tests a folder that stands for it. */
#pragma once

/* The bytes that the process's groups can still take; infinite where they have no limit. */
double kf_control_groups_memory(const char *root);

/* The processor time that they may use, in cores; infinite where they have no quota. */
double kf_control_groups_cores(const char *root);

/* The number after `key` in one of the kernel's files, or `otherwise`. */
double kf_kernel_number(const char *folder, const char *name, const char *key, double otherwise);
