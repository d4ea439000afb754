#include "canvas/scale.h"

#include <float.h>
#include <glib.h>
#include <math.h>
#include <string.h>

/* Lets a value that misses a round one by rounding error count as it. */
static const double slack = 1e-9;

KfScale kf_scale_between(double min, double max, bool logarithmic)
{
    if (!isfinite(min) || !isfinite(max))
        min = max = logarithmic ? 1 : 0;
    if (logarithmic && max <= 0)
        max = 1;
    if (logarithmic && min <= 0)
        min = max * 1e-4;
    if (max - min > slack * fabs(max))
        return (KfScale){min, max, logarithmic};
    if (logarithmic)
        return (KfScale){max / 10, max * 10, true};
    const double margin = max != 0 ? fabs(max) / 2 : 1;
    return (KfScale){max != 0 ? max - margin : 0, max + margin, false};
}

double kf_round_number(double value)
{
    const double decade = pow(10, floor(log10(value)));
    const double lead = value / decade;
    if (lead < 1.5)
        return decade;
    if (lead < 3.3)
        return 2 * decade;
    return lead < 7 ? 5 * decade : 10 * decade;
}

KfScale kf_scale_round(KfScale scale)
{
    if (scale.logarithmic)
        return kf_scale_between(pow(10, floor(log10(scale.min) + slack)),
                                pow(10, ceil(log10(scale.max) - slack)), true);
    const double step = kf_round_number((scale.max - scale.min) / 6);
    return kf_scale_between(floor(scale.min / step + slack) * step,
                            ceil(scale.max / step - slack) * step, false);
}

double kf_scale_position(KfScale scale, double value)
{
    if (scale.logarithmic)
        return (log(fmax(value, DBL_MIN)) - log(scale.min)) / log(scale.max / scale.min);
    return (value - scale.min) / (scale.max - scale.min);
}

double kf_scale_value(KfScale scale, double position)
{
    if (scale.logarithmic)
        return scale.min * pow(scale.max / scale.min, position);
    return scale.min + position * (scale.max - scale.min);
}

static void add_tick(KfTicks *ticks, double value, KfText label)
{
    if (ticks->count == KF_MAX_TICKS)
        return;
    ticks->value[ticks->count] = value;
    ticks->label[ticks->count++] = label;
}

static KfTicks decade_ticks(KfScale scale, int wanted)
{
    const int lowest = (int)ceil(log10(scale.min) - slack);
    const int highest = (int)floor(log10(scale.max) + slack);
    const int stride = MAX(1, (highest - lowest + wanted) / (wanted + 1));
    const bool plain = lowest >= -3 && highest <= 4;
    KfTicks ticks = {0};
    for (int exponent = lowest + (highest - lowest) % stride; exponent <= highest;
         exponent += stride) {
        const double value = pow(10, exponent);
        add_tick(&ticks, value,
                 plain ? kf_number_brief(value, 6) : kf_number_power_of_ten(exponent));
    }
    return ticks;
}

/* Where one label needs a power of ten, all get one. */
static KfTicks in_one_notation(KfTicks ticks)
{
    bool has_power = false;
    for (int i = 0; i < ticks.count; i++)
        has_power |= strstr(ticks.label[i].text, "×") != NULL;
    for (int i = 0; has_power && i < ticks.count; i++)
        ticks.label[i] = kf_number_scientific(ticks.value[i], 10);
    return ticks;
}

/* 1, 2 and 5 in each decade. */
static KfTicks third_decade_ticks(KfScale scale)
{
    const double leads[] = {1, 2, 5};
    KfTicks ticks = {0};
    for (int exponent = (int)floor(log10(scale.min)); exponent <= log10(scale.max) + slack;
         exponent++) {
        for (size_t i = 0; i < G_N_ELEMENTS(leads); i++) {
            const double value = leads[i] * pow(10, exponent);
            if (value >= scale.min * (1 - slack) && value <= scale.max * (1 + slack))
                add_tick(&ticks, value, kf_number_brief(value, 1));
        }
    }
    return in_one_notation(ticks);
}

static KfTicks even_ticks(KfScale scale, int wanted)
{
    const double step = kf_round_number((scale.max - scale.min) / wanted);
    const double first = ceil(scale.min / step - slack);
    KfTicks ticks = {0};
    for (int i = 0; i < KF_MAX_TICKS && first + i <= scale.max / step + slack; i++) {
        const double value = (first + i) * step + 0.0; /* adding 0 turns −0 into 0 */
        add_tick(&ticks, value, kf_number_brief(value, 10));
    }
    return in_one_notation(ticks);
}

KfTicks kf_scale_ticks(KfScale scale, int wanted)
{
    wanted = CLAMP(wanted, 2, KF_MAX_TICKS / 2);
    if (!scale.logarithmic || scale.max / scale.min < 7)
        return even_ticks(scale, wanted);
    const KfTicks decades = decade_ticks(scale, wanted);
    const KfTicks thirds = third_decade_ticks(scale);
    return decades.count < 2 || (decades.count < 3 && thirds.count <= wanted + 1) ? thirds
                                                                                  : decades;
}

KfTicks kf_scale_ticks_in_unit(KfScale scale, double unit, int wanted)
{
    KfTicks ticks =
        kf_scale_ticks((KfScale){scale.min / unit, scale.max / unit, scale.logarithmic}, wanted);
    for (int i = 0; i < ticks.count; i++)
        ticks.value[i] *= unit;
    return ticks;
}

double kf_scale_contour_step(KfScale scale)
{
    return kf_round_number((scale.max - scale.min) / 10);
}
