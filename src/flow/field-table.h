/* The one list of fields. Pictures, the view, its options, the inspector and VTK files all read it.
 * To add a field, give it a name here and a row in the table of field-table.c. */
#pragma once

#include "base/number.h"
#include "flow/solution.h"

typedef enum {
    KF_FIELD_FABRIC,
    KF_FIELD_PRESSURE,
    KF_FIELD_CONDUCTIVITY,
    KF_FIELD_APERTURE,
    KF_FIELD_FLOW_RATE,
    KF_FIELD_SENSITIVITY,
    KF_FIELD_CLUSTERS,
    KF_FIELD_WIDE_CRACKS,
    KF_FIELD_MERCURY, /* the pressure at which intruding mercury fills each void */
    KF_FIELD_SCAN,
    KF_FIELD_SPEED,
    KF_FIELD_STOKES_PRESSURE,
    KF_FIELD_CONCENTRATION,
    KF_FIELD_CHANGE,
    KF_FIELD_POTENTIAL, /* these six take the places of pressure and flow rate in conduction */
    KF_FIELD_CURRENT,
    KF_FIELD_TEMPERATURE,
    KF_FIELD_HEAT_FLOW,
    KF_FIELD_SOLUTE_LEVEL,
    KF_FIELD_SOLUTE_FLOW,
    KF_FIELD_DIFFERENCE,
    KF_FIELD_PRESSURE_DIFFERENCE,
    KF_FIELD_FLOW_DIFFERENCE,

    KF_N_FIELDS
} KfFieldKind;

/* The values of some fields on the elements of one mesh, in SI units. Immutable once it is shared,
 * which is by reference count. */
typedef struct {
    int32_t n_elements;
    double *of[KF_N_FIELDS]; /* n_elements each; NULL for a field that it does not hold */

    /* The range to colour by, where one must hold for several pictures; else both are 0. */
    double lowest[KF_N_FIELDS], highest[KF_N_FIELDS];
} KfFieldValues;

KfFieldValues *kf_field_values_new(const KfMesh *mesh);

/* Makes room for a field, and returns its values to fill in. They start as NAN, for "none". */
double *kf_field_values_add(KfFieldValues *values, KfFieldKind kind);

KfFieldValues *kf_field_values_ref(const KfFieldValues *values);
void kf_field_values_unref(KfFieldValues *values);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFieldValues, kf_field_values_unref)

/* What fields are computed from. Borrowed. */
typedef struct {
    const KfFabric *fabric;
    const KfSubdivision *subdivision;
    const KfFlowSettings *settings;
    const KfSolution *solution;    /* or NULL */
    const KfFieldValues *supplied; /* or NULL */

    /* For fields of differences: another fabric on the same mesh, and the same flow through it.
     * Either may be NULL. */
    const KfFabric *other_fabric;
    const KfSolution *other_solution;
} KfFieldInputs;

typedef enum {
    KF_FROM_FABRIC,
    KF_FROM_FLOW,
    KF_FROM_SUPPLIED, /* its values come ready-made, in KfFieldInputs.supplied */
    KF_FROM_VOXELS,   /* it colours voxels, and has no values on the elements */
} KfFieldOrigin;

/* The range of the colour scale, until the user fixes one. */
typedef enum {
    KF_RANGE_TYPICAL,   /* leaves out the highest and the lowest 2% */
    KF_RANGE_PEAK,      /* the three decades below the highest value */
    KF_RANGE_APPLIED,   /* the solution's own, from `lowest` to `highest` */
    KF_RANGE_SYMMETRIC, /* as far below 0 as above, for values of either sign */
} KfFieldRange;

/* Which colour map a field starts with. */
typedef enum {
    KF_DEFAULT_MAP_COOL,
    KF_DEFAULT_MAP_WARM,
    KF_DEFAULT_MAP_DIVERGING,
} KfDefaultColourMap;

/* How grains are set apart from the voids in a field of values. */
typedef enum {
    KF_TONE_FULL,  /* they are not */
    KF_TONE_PALE,  /* their colours are veiled */
    KF_TONE_BLANK, /* they share one value, for which the scale is not stretched */
} KfGrainTone;

typedef struct {
    const char *name;  /* in projects and on the command line: "flow-rate" */
    const char *title; /* for users; not yet translated */
    KfFieldOrigin origin;
    KfFieldKind compared; /* of a difference: the field that it is a difference in */

    /* Fills n_elements values in SI units, with NAN where there is none. NULL for a field whose
     * values are supplied, and for one that has no values on the elements. */
    void (*fill)(const KfFieldInputs *inputs, double *value);

    /* Optional: whether the field exists for these inputs, beyond what its origin needs. It is
     * also asked while there is no solution yet. */
    bool (*applies)(const KfFieldInputs *inputs);

    /* A field has either a unit and a colour scale, or categories. */
    const char *unit;
    double unit_in_si; /* the size of `unit`; 0 stands for 1 */
    KfFieldRange range;
    KfDefaultColourMap default_map;
    KfGrainTone grain_tone;
    bool nodal; /* linear on each flag, rather than constant on each element */
    bool logarithmic;
    bool is_difference; /* between the fabric and another */
    bool inspected;     /* the inspector lists it */

    /* Of a field that picks out some voids: the labels for the values 0 and 1, not yet translated.
     */
    const char *unmarked, *marked;

    KfText (*describe)(double value); /* optional: in place of the number and its unit */

    const char *vtk_name; /* NULL for a field that is not exported */
    bool vtk_zero_for_none;
} KfFieldInfo;

const KfFieldInfo *kf_field_info(KfFieldKind kind);

/* What drives the transport that the settings are for, and its rate: pressure and flow rate, or
 * their counterparts in conduction. */
KfFieldKind kf_field_of_potential(const KfFlowSettings *settings);
KfFieldKind kf_field_of_rate(const KfFlowSettings *settings);

/* The counterpart of a potential or a rate under these settings. Any other field is its own. */
KfFieldKind kf_field_counterpart(KfFieldKind kind, const KfFlowSettings *settings);

/* Whether the field is one of conduction, and if so, of which carrier. */
bool kf_field_find_carrier(KfFieldKind kind, KfCarrier *carrier);

/* Whether the field belongs in a list of choices, though it may be waiting for a solve or for
 * voxels. */
bool kf_field_is_offered(KfFieldKind kind, const KfFieldInputs *inputs);

/* Whether the field can be shown on the elements. One that colours voxels cannot. */
bool kf_field_is_available(KfFieldKind kind, const KfFieldInputs *inputs);

/* Fills n_elements values of an available field that is not one of categories. */
void kf_field_fill(KfFieldKind kind, const KfFieldInputs *inputs, double *value);

/* Text for users: a value in SI units, with its unit. */
KfText kf_field_describe(KfFieldKind kind, double value);

/* Translated. */
const char *kf_field_title(KfFieldKind kind);

static inline const char *kf_field_name(KfFieldKind kind)
{
    return kf_field_info(kind)->name;
}

/* NULL for a field of categories. */
static inline const char *kf_field_unit(KfFieldKind kind)
{
    return kf_field_info(kind)->unit;
}

static inline double kf_field_unit_in_si(KfFieldKind kind)
{
    const double size = kf_field_info(kind)->unit_in_si;
    return size > 0 ? size : 1;
}

static inline bool kf_field_needs_solution(KfFieldKind kind)
{
    return kf_field_info(kind)->origin == KF_FROM_FLOW;
}

static inline bool kf_field_is_difference(KfFieldKind kind)
{
    return kf_field_info(kind)->is_difference;
}

static inline bool kf_field_shows_voxels(KfFieldKind kind)
{
    return kf_field_info(kind)->origin == KF_FROM_VOXELS;
}
