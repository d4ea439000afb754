#pragma once

/* The bytes that this process can still take: the least of what the system has free, and of what
 * its control groups, its limit of address space and KITEFLOW_MEMORY (in MB) allow. */
double kf_memory_available(void);

/* Returns freed memory to the system, between two large pieces of work that could not share it. */
void kf_memory_give_back(void);
