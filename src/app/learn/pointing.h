/* What the pointer and the keys do to the exhibit, which depends on the step. */
#pragma once

#include "app/learn/exhibit.h"

/* Whether moving the pointer may change the cell that is pointed at. */
bool kf_pointing_is_free(const KfExhibit *exhibit, const KfStep *step);

/* `cell` may be KF_NO_ELEMENT. Returns whether anything has changed. */
bool kf_pointing_move(KfExhibit *exhibit, const KfStep *step, int32_t cell);

/* To the next cell where `direction` is +1, and the one before where it is −1. */
void kf_pointing_advance(KfExhibit *exhibit, int direction);

/* `amount` is +1 for a click, and −1 for its opposite. */
void kf_pointing_press(KfExhibit *exhibit, const KfStep *step, int amount);
