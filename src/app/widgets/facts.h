/* A small table of names and values. */
#pragma once

#include "app/widgets/grid-bin.h"

#define KF_TYPE_FACTS (kf_facts_get_type())
G_DECLARE_FINAL_TYPE(KfFacts, kf_facts, KF, FACTS, KfGridBin)

/* Starts the table afresh; each call of kf_facts_add() then fills one more row, with plain text. */
void kf_facts_clear(KfFacts *self);
void kf_facts_add(KfFacts *self, const char *name, const char *format, ...) G_GNUC_PRINTF(3, 4);
