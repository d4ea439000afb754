/* The pressure along the axis of a permeability test, averaged over cross-sections. */
#pragma once

#include "flow/solution.h"

typedef struct {
    double position;        /* m from the low side */
    double mean, deviation; /* Pa, by area */
} KfProfilePoint;

/* Fills `count` ≥ 2 evenly spaced cross-sections, from one side of the sample to the other. They
 * cut the field that pictures show, which is linear on each flag. */
void kf_pressure_profile(const KfSolution *solution, int count, KfProfilePoint *profile);
