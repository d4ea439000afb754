/* UMFPACK orders with METIS, which was not written for threads: it draws from the C library's one
 * random stream, and takes over signals. Call these around anything that may reach it. */
#pragma once

void kf_metis_enter(void);
void kf_metis_leave(void);
