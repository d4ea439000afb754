#include "flow/field-table.h"

#include "base/i18n.h"
#include "base/quantity.h"
#include "flow/fields.h"
#include "structure/invasion.h"

#include <string.h>

static void fill_pressure(const KfFieldInputs *inputs, double *value)
{
    memcpy(value, inputs->solution->pressure, (size_t)inputs->subdivision->n_nodes * sizeof *value);
}

static void fill_conductivity(const KfFieldInputs *inputs, double *value)
{
    kf_element_conductivities(inputs->fabric, inputs->subdivision, inputs->settings, value);
}

static void fill_aperture(const KfFieldInputs *inputs, double *value)
{
    const KfFabric *fabric = inputs->fabric;
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        value[a] = fabric->volume[a] > 0 && !kf_fabric_is_covered(fabric, a)
                       ? kf_void_width(fabric->mesh, a, fabric->volume[a]) * inputs->settings->unit
                       : NAN;
}

static void fill_flow_rate(const KfFieldInputs *inputs, double *value)
{
    kf_element_flow_rates(inputs->solution, value);
}

static void fill_sensitivity(const KfFieldInputs *inputs, double *value)
{
    kf_element_sensitivities(inputs->fabric, inputs->solution, value);
}

static void fill_wide_cracks(const KfFieldInputs *inputs, double *value)
{
    const KfFabric *fabric = inputs->fabric;
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        value[a] = fabric->volume[a] > 0 && kf_fabric_is_wide_crack(fabric, a);
}

/* Differences below this share of the largest value are the solver's rounding. */
static void subtract(const double *other, int32_t count, double *value)
{
    const double least_share = 1e-6;
    double largest = 0;
    for (int32_t a = 0; a < count; a++)
        largest = fmax(largest, fabs(other[a]));
    for (int32_t a = 0; a < count; a++)
        value[a] = fabs(value[a] - other[a]) > least_share * largest ? value[a] - other[a] : 0;
}

static void fill_pressure_difference(const KfFieldInputs *inputs, double *value)
{
    fill_pressure(inputs, value);
    subtract(inputs->other_solution->pressure, inputs->subdivision->n_nodes, value);
}

static void fill_flow_difference(const KfFieldInputs *inputs, double *value)
{
    g_autofree double *other = g_new(double, inputs->subdivision->n_nodes);
    kf_element_flow_rates(inputs->other_solution, other);
    fill_flow_rate(inputs, value);
    subtract(other, inputs->subdivision->n_nodes, value);
}

static bool has_other_fabric(const KfFieldInputs *inputs)
{
    return inputs->other_fabric != NULL;
}

static bool has_other_flow(const KfFieldInputs *inputs)
{
    return inputs->other_solution && inputs->settings->law == KF_LAW_DARCY;
}

static void fill_mercury(const KfFieldInputs *inputs, double *value)
{
    const KfFabric *fabric = inputs->fabric;
    g_autofree double *diameter = kf_fabric_dup_filling_diameters(fabric);
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        value[a] = fabric->volume[a] > 0 && diameter[a] > 0
                       ? kf_washburn(diameter[a] * inputs->settings->unit)
                       : NAN;
}

static KfText describe_pressure(double pascals)
{
    return kf_quantity_readable(KF_QUANTITY_PRESSURE, pascals, 3);
}

static KfText describe_share(double share)
{
    KfText result = kf_number_readable(100 * share, 3);
    g_strlcat(result.text, "\u202f%", sizeof result.text);
    return result;
}

static bool is_of_flow(const KfFieldInputs *inputs)
{
    return inputs->settings->law == KF_LAW_DARCY;
}

/* The rows of conduction differ only in their words and units. */
#define POTENTIAL(name_, title_, unit_, vtk_name_)                                             \
    {                                                                                          \
        .name = (name_), .title = (title_), .origin = KF_FROM_FLOW, .fill = fill_pressure,     \
        .unit = (unit_), .nodal = true, .range = KF_RANGE_APPLIED, .grain_tone = KF_TONE_PALE, \
        .inspected = true, .vtk_name = (vtk_name_),                                            \
    }
#define RATE(name_, title_, unit_, vtk_name_)                                               \
    {                                                                                       \
        .name = (name_), .title = (title_), .origin = KF_FROM_FLOW, .fill = fill_flow_rate, \
        .unit = (unit_), .range = KF_RANGE_PEAK, .default_map = KF_DEFAULT_MAP_WARM,        \
        .logarithmic = true, .grain_tone = KF_TONE_PALE, .inspected = true,                 \
        .vtk_name = (vtk_name_),                                                            \
    }

static const KfFieldInfo fields[KF_N_FIELDS] = {
    [KF_FIELD_FABRIC] = {.name = "fabric", .title = N_("Fabric")},
    [KF_FIELD_PRESSURE] =
        {
            .name = "pressure",
            .title = N_("Pressure"),
            .origin = KF_FROM_FLOW,
            .fill = fill_pressure,
            .unit = "Pa",
            .nodal = true,
            .range = KF_RANGE_APPLIED,
            .grain_tone = KF_TONE_PALE,
            .inspected = true,
            .describe = describe_pressure,
            .vtk_name = "pressure",
        },
    [KF_FIELD_CONDUCTIVITY] =
        {
            .name = "conductivity",
            .title = N_("Conductivity"),
            .fill = fill_conductivity,
            .applies = is_of_flow,
            .unit = "m²/(Pa·s)",
            .default_map = KF_DEFAULT_MAP_WARM,
            .logarithmic = true,
            .grain_tone = KF_TONE_BLANK,
            .inspected = true,
            .vtk_name = "conductivity",
        },
    [KF_FIELD_APERTURE] =
        {
            .name = "aperture",
            .title = N_("Aperture"),
            .fill = fill_aperture,
            .unit = "µm",
            .unit_in_si = 1e-6,
            .logarithmic = true,
            .vtk_name = "aperture",
            .vtk_zero_for_none = true,
        },
    [KF_FIELD_FLOW_RATE] =
        {
            .name = "flow-rate",
            .title = N_("Flow rate"),
            .origin = KF_FROM_FLOW,
            .fill = fill_flow_rate,
            .unit = "m³/s",
            .range = KF_RANGE_PEAK,
            .default_map = KF_DEFAULT_MAP_WARM,
            .logarithmic = true,
            .grain_tone = KF_TONE_PALE,
            .inspected = true,
            .vtk_name = "flow_rate",
        },
    [KF_FIELD_SENSITIVITY] =
        {
            .name = "sensitivity",
            .title = N_("Sensitivity"),
            .origin = KF_FROM_FLOW,
            .fill = fill_sensitivity,
            .applies = is_of_flow,
            .unit = "∂ ln k / ∂ ln g",
            .range = KF_RANGE_PEAK,
            .default_map = KF_DEFAULT_MAP_WARM,
            .logarithmic = true,
            .grain_tone = KF_TONE_PALE,
            .inspected = true,
            .describe = describe_share,
            .vtk_name = "sensitivity",
        },
    [KF_FIELD_CLUSTERS] = {.name = "clusters", .title = N_("Clusters")},
    [KF_FIELD_WIDE_CRACKS] =
        {
            .name = "wide-cracks",
            .title = N_("Wide cracks"),
            .fill = fill_wide_cracks,
            .unmarked = N_("Other voids"),
            .marked = N_("Wider than long"),
        },
    [KF_FIELD_MERCURY] =
        {
            .name = "mercury",
            .title = N_("Mercury pressure"),
            .fill = fill_mercury,
            .unit = "kPa",
            .unit_in_si = 1e3,
            .logarithmic = true,
            .describe = describe_pressure,
        },
    [KF_FIELD_SCAN] = {.name = "scan", .title = N_("Scan"), .origin = KF_FROM_VOXELS},
    [KF_FIELD_SPEED] =
        {
            .name = "speed",
            .title = N_("Stokes speed"),
            .origin = KF_FROM_VOXELS,
            .unit = "|u| / ⟨|u|⟩",
            .default_map = KF_DEFAULT_MAP_WARM,
            .logarithmic = true,
        },
    [KF_FIELD_STOKES_PRESSURE] =
        {
            .name = "stokes-pressure",
            .title = N_("Stokes pressure"),
            .origin = KF_FROM_VOXELS,
            .unit = "p / Δp",
        },
    [KF_FIELD_CONCENTRATION] =
        {
            .name = "concentration",
            .title = N_("Concentration"),
            .origin = KF_FROM_SUPPLIED,
            .unit = "C / C₀",
            .inspected = true,
            .describe = describe_share,
            .vtk_name = "concentration",
        },
    [KF_FIELD_CHANGE] =
        {
            .name = "change",
            .title = N_("Change of volume"),
            .origin = KF_FROM_SUPPLIED,
            .unit = "V / V₀",
            .default_map = KF_DEFAULT_MAP_WARM,
            .logarithmic = true,
            .inspected = true,
            .vtk_name = "volume_ratio",
        },
    [KF_FIELD_POTENTIAL] = POTENTIAL("potential", N_("Potential"), "V", "potential"),
    [KF_FIELD_CURRENT] = RATE("current", N_("Current"), "A", "current"),
    [KF_FIELD_TEMPERATURE] = POTENTIAL("temperature", N_("Temperature"), "K", "temperature"),
    [KF_FIELD_HEAT_FLOW] = RATE("heat-flow", N_("Heat flow"), "W", "heat_flow"),
    [KF_FIELD_SOLUTE_LEVEL] = POTENTIAL("solute", N_("Solute"), "mol/m³", "solute"),
    [KF_FIELD_SOLUTE_FLOW] = RATE("solute-flow", N_("Solute flow"), "mol/s", "solute_flow"),
    [KF_FIELD_DIFFERENCE] =
        {
            .name = "difference",
            .title = N_("Void difference"),
            .applies = has_other_fabric,
            .is_difference = true,
            .compared = KF_FIELD_FABRIC,
        },
    [KF_FIELD_PRESSURE_DIFFERENCE] =
        {
            .name = "pressure-difference",
            .title = N_("Pressure difference"),
            .origin = KF_FROM_FLOW,
            .fill = fill_pressure_difference,
            .applies = has_other_flow,
            .unit = "Pa",
            .nodal = true,
            .range = KF_RANGE_SYMMETRIC,
            .default_map = KF_DEFAULT_MAP_DIVERGING,
            .is_difference = true,
            .compared = KF_FIELD_PRESSURE,
        },
    [KF_FIELD_FLOW_DIFFERENCE] =
        {
            .name = "flow-difference",
            .title = N_("Flow difference"),
            .origin = KF_FROM_FLOW,
            .fill = fill_flow_difference,
            .applies = has_other_flow,
            .unit = "m³/s",
            .range = KF_RANGE_SYMMETRIC,
            .default_map = KF_DEFAULT_MAP_DIVERGING,
            .is_difference = true,
            .compared = KF_FIELD_FLOW_RATE,
        },
};

typedef struct {
    KfFieldKind potential, rate;
} Pair;

static const Pair of_flow = {KF_FIELD_PRESSURE, KF_FIELD_FLOW_RATE};
static const Pair of_carrier[KF_N_CARRIERS] = {
    [KF_CARRIER_CHARGE] = {KF_FIELD_POTENTIAL, KF_FIELD_CURRENT},
    [KF_CARRIER_HEAT] = {KF_FIELD_TEMPERATURE, KF_FIELD_HEAT_FLOW},
    [KF_CARRIER_SOLUTE] = {KF_FIELD_SOLUTE_LEVEL, KF_FIELD_SOLUTE_FLOW},
};

static Pair pair_of(const KfFlowSettings *settings)
{
    return settings->law == KF_LAW_DARCY ? of_flow : of_carrier[settings->conductivities.carrier];
}

KfFieldKind kf_field_of_potential(const KfFlowSettings *settings)
{
    return pair_of(settings).potential;
}

KfFieldKind kf_field_of_rate(const KfFlowSettings *settings)
{
    return pair_of(settings).rate;
}

KfFieldKind kf_field_counterpart(KfFieldKind kind, const KfFlowSettings *settings)
{
    if (fields[kind].fill == fill_pressure)
        return kf_field_of_potential(settings);
    return fields[kind].fill == fill_flow_rate ? kf_field_of_rate(settings) : kind;
}

bool kf_field_find_carrier(KfFieldKind kind, KfCarrier *carrier)
{
    for (int each = 0; each < KF_N_CARRIERS; each++) {
        if (kind == of_carrier[each].potential || kind == of_carrier[each].rate) {
            *carrier = each;
            return true;
        }
    }
    return false;
}

const KfFieldInfo *kf_field_info(KfFieldKind kind)
{
    return &fields[kind];
}

const char *kf_field_title(KfFieldKind kind)
{
    return _(fields[kind].title);
}

bool kf_field_is_offered(KfFieldKind kind, const KfFieldInputs *inputs)
{
    const KfFieldInfo *info = &fields[kind];
    if (info->origin == KF_FROM_SUPPLIED && !(inputs->supplied && inputs->supplied->of[kind]))
        return false;
    if (kf_field_counterpart(kind, inputs->settings) != kind)
        return false;
    return !info->applies || info->applies(inputs);
}

bool kf_field_is_available(KfFieldKind kind, const KfFieldInputs *inputs)
{
    return !kf_field_shows_voxels(kind) && (inputs->solution || !kf_field_needs_solution(kind)) &&
           kf_field_is_offered(kind, inputs);
}

void kf_field_fill(KfFieldKind kind, const KfFieldInputs *inputs, double *value)
{
    if (fields[kind].origin == KF_FROM_SUPPLIED)
        memcpy(value, inputs->supplied->of[kind],
               (size_t)inputs->supplied->n_elements * sizeof *value);
    else
        fields[kind].fill(inputs, value);
}

KfText kf_field_describe(KfFieldKind kind, double value)
{
    const KfFieldInfo *info = &fields[kind];
    if (info->describe)
        return info->describe(value);
    KfText result;
    if (info->unit)
        g_snprintf(result.text, sizeof result.text, "%s %s",
                   kf_number_readable(value / kf_field_unit_in_si(kind), 3).text, info->unit);
    else
        g_strlcpy(result.text, _(value > 0 ? info->marked : info->unmarked), sizeof result.text);
    return result;
}

KfFieldValues *kf_field_values_new(const KfMesh *mesh)
{
    KfFieldValues *values = g_atomic_rc_box_new0(KfFieldValues);
    values->n_elements = mesh->n_elements;
    return values;
}

double *kf_field_values_add(KfFieldValues *values, KfFieldKind kind)
{
    double *value = values->of[kind] = g_renew(double, values->of[kind], values->n_elements);
    for (int32_t a = 0; a < values->n_elements; a++)
        value[a] = NAN;
    return value;
}

KfFieldValues *kf_field_values_ref(const KfFieldValues *values)
{
    return values ? g_atomic_rc_box_acquire((KfFieldValues *)values) : NULL;
}

static void clear_values(void *data)
{
    KfFieldValues *values = data;
    for (int kind = 0; kind < KF_N_FIELDS; kind++)
        g_free(values->of[kind]);
}

void kf_field_values_unref(KfFieldValues *values)
{
    if (values)
        g_atomic_rc_box_release_full(values, clear_values);
}
