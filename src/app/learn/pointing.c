#include "app/learn/pointing.h"

bool kf_pointing_is_free(const KfExhibit *exhibit, const KfStep *step)
{
    return kf_step_has_pointing(step) && !exhibit->held;
}

/* A cell that is being read about stays when the pointer leaves it. */
bool kf_pointing_move(KfExhibit *exhibit, const KfStep *step, int32_t cell)
{
    if (cell == exhibit->pointed || (cell == KF_NO_ELEMENT && !kf_step_has_cochain(step)))
        return false;
    exhibit->pointed = cell;
    return true;
}

void kf_pointing_advance(KfExhibit *exhibit, int direction)
{
    const int32_t count = exhibit->calculus->subdivided->cells[exhibit->degree].count;
    if (exhibit->pointed == KF_NO_ELEMENT)
        exhibit->pointed = direction > 0 ? 0 : count - 1;
    else
        exhibit->pointed = (exhibit->pointed + direction + count) % count;
}

void kf_pointing_press(KfExhibit *exhibit, const KfStep *step, int amount)
{
    if (step->topic == KF_TOPIC_CUP) {
        exhibit->factor_degree = exhibit->degree;
        exhibit->factor = exhibit->pointed;
    } else if (!kf_step_has_cochain(step)) {
        exhibit->held = !exhibit->held;
    } else if (exhibit->pointed != KF_NO_ELEMENT) {
        kf_exhibit_move(exhibit, (KfMove){exhibit->pointed, amount});
    }
}
