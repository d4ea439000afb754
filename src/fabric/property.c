#include "fabric/property.h"

#include "base/i18n.h"

static const KfPropertyInfo properties[KF_N_PROPERTIES] = {
    [KF_PROPERTY_PERMEABILITY] = {.name = "permeability",
                                  .title = N_("Grain permeability"),
                                  .holder = KF_HELD_BY_CELLS,
                                  .unit = KF_PROPERTY_SQUARE_METRES,
                                  .fallback = NAN,
                                  .is_material = true},
    [KF_PROPERTY_FLOW_FACTOR] = {.name = "flow_factor",
                                 .title = N_("Flow factor"),
                                 .holder = KF_HELD_BY_CRACKS,
                                 .unit = KF_PROPERTY_RATIO,
                                 .fallback = 1,
                                 .aperture_power = 3},
    [KF_PROPERTY_ELECTRICAL_FACTOR] = {.name = "electrical_factor",
                                       .title = N_("Electrical factor"),
                                       .holder = KF_HELD_BY_CRACKS,
                                       .unit = KF_PROPERTY_RATIO,
                                       .fallback = 1,
                                       .aperture_power = 1},
    [KF_PROPERTY_EXTRA_FLUID] = {.name = "extra_fluid_volume",
                                 .title = N_("Extra fluid volume"),
                                 .holder = KF_HELD_BY_CELLS,
                                 .unit = KF_PROPERTY_FILE_VOLUME,
                                 .fallback = 0},
};

const KfPropertyInfo *kf_property_info(KfProperty property)
{
    return &properties[property];
}

bool kf_property_applies(KfProperty property, const KfMesh *mesh, int32_t element)
{
    const int below_cells = (int)mesh->dimension - (int)kf_mesh_dimension_of(mesh, element);
    return below_cells == (properties[property].holder == KF_HELD_BY_CELLS ? 0 : 1);
}

static bool is_same(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

bool kf_property_is_default(KfProperty property, double value)
{
    return is_same(value, properties[property].fallback);
}

bool kf_element_state_equal(const KfElementState *a, const KfElementState *b)
{
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        if (!is_same(a->value[property], b->value[property]))
            return false;
    return a->volume == b->volume;
}

bool kf_element_state_keeps(const KfElementState *state, const KfElementState *earlier)
{
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        if (!kf_property_is_default(property, earlier->value[property]) &&
            earlier->value[property] != state->value[property])
            return false;
    return earlier->volume == 0 || earlier->volume == state->volume;
}

void kf_element_state_resize(KfElementState *state, double volume)
{
    if ((state->volume > 0) != (volume > 0))
        for (int property = 0; property < KF_N_PROPERTIES; property++)
            if (!properties[property].is_material)
                state->value[property] = properties[property].fallback;
    state->volume = volume;
}

void kf_element_state_open(KfElementState *state, double volume)
{
    if (volume <= state->volume)
        return;
    for (int property = 0; property < KF_N_PROPERTIES; property++) {
        const int power = properties[property].aperture_power;
        if (power > 0 && state->value[property] < 1) {
            const double old_share = pow(state->volume / volume, power);
            state->value[property] = state->value[property] * old_share + (1 - old_share);
        }
    }
    kf_element_state_resize(state, volume);
}
