/* What an experiment has measured: one point for each step, and how far to trust them. In SI units.
 */
#pragma once

#include "flow/cautions.h"
#include "transport/inputs.h"

typedef enum {
    KF_READOUT_TIME,
    KF_READOUT_PORE_VOLUMES,
    KF_READOUT_POROSITY,
    KF_READOUT_STRESS,
    KF_READOUT_PERMEABILITY,
    KF_READOUT_OUTLET,
} KfReadout;

enum {
    KF_N_READOUTS = KF_READOUT_OUTLET + 1
};

/* "time_s", as in JSON and tables; and for users, without a unit. */
const char *kf_readout_name(KfReadout readout);
const char *kf_readout_title(KfReadout readout);

/* What does not apply to a process is NAN. */
typedef union {
    struct {
        double time;
        double pore_volumes; /* injected, in units of the fluid volume at the start */
        double porosity;
        double stress; /* the largest in size of its components */
        double permeability;
        double outlet; /* the concentration there, as a fraction of the injected one */
    };
    double of[KF_N_READOUTS];
} KfCurvePoint;

typedef enum {
    KF_ENDING_NONE,     /* it can go on */
    KF_ENDING_COMPLETE, /* all of its steps are done */
    KF_ENDING_TARGET,   /* the permeability has changed by the factor that was asked for */
    KF_ENDING_NOT_PERCOLATING,
    KF_ENDING_CLOGGED,
    KF_ENDING_NO_REACTION, /* no reactant reaches any wall */
} KfEnding;

enum {
    KF_N_ENDINGS = KF_ENDING_NO_REACTION + 1
};

typedef enum {
    KF_NOTE_DISPERSION,
    KF_NOTE_TWIN,
    KF_NOTE_OVERFULL_GRAINS,
    KF_NOTE_PERMEABILITY_FELL,
    KF_NOTE_LARGE_CAPACITY,
    KF_NOTE_WIDE_CRACKS,
    KF_NOTE_MATRIX_FLOW,
    KF_NOTE_INERTIA,
    KF_NOTE_NO_CRACKS,
    KF_NOTE_IMBALANCE,
    KF_NOTE_OUTDATED, /* only of a sweep */
} KfCurveNote;

enum {
    KF_N_CURVE_NOTES = KF_NOTE_OUTDATED + 1
};

typedef struct {
    KfInputs inputs; /* complete */
    KfAxis axis;
    GArray *points; /* of KfCurvePoint; the first is the starting fabric */
    KfEnding ending;
    unsigned notes; /* bit n stands for note n */

    double pore_volume; /* m³, at the start */
    double imbalance;   /* the mass gained or lost by error, relative to all that was exchanged */
    double shortfall;   /* m³ of cement that did not fit into closing voids */
    double lost;        /* m³ of dissolved solid that no grain was left to give */
} KfCurve;

KfCurve *kf_curve_new(const KfInputs *inputs, KfAxis axis);
KfCurve *kf_curve_copy(const KfCurve *curve);
void kf_curve_free(KfCurve *curve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfCurve, kf_curve_free)

static inline const KfCurvePoint *kf_curve_point(const KfCurve *curve, guint step)
{
    return &g_array_index(curve->points, KfCurvePoint, step);
}

static inline const KfCurvePoint *kf_curve_last(const KfCurve *curve)
{
    return kf_curve_point(curve, curve->points->len - 1);
}

static inline void kf_curve_add_note(KfCurve *curve, KfCurveNote note, bool applies)
{
    curve->notes |= (unsigned)applies << note;
}

/* Whether both began with one fabric, as far as its porosity and permeability can tell. */
bool kf_curves_start_alike(const KfCurve *a, const KfCurve *b);

/* Whether both have the same inputs and the same start, however far each has come. */
bool kf_curves_are_same_run(const KfCurve *a, const KfCurve *b);

/* Of a tracer: the pore volume over the flow rate. Isolated voids make the curve's tail too long to
 * integrate. */
double kf_curve_mean_residence_time(const KfCurve *curve);

/* The pore volumes at which the permeability had changed by the factor that was asked for, with its
 * logarithm interpolated between the last two steps; or NAN. */
double kf_curve_breakthrough(const KfCurve *curve);

/* A straight line through the logarithms of porosity and permeability, by least squares. The
 * exponent is NAN where the porosity has not changed. */
typedef struct {
    double porosity, permeability; /* of a point on it */
    double exponent;
} KfPowerLaw;

KfPowerLaw kf_curve_fit_power_law(const KfCurve *curve);

/* Text for users: what tells this run from others of its process, such as "Da = 10, Pe = 2000". */
char *kf_curve_dup_label(const KfCurve *curve);

/* Text for users: where a step lies on the curve, such as "12.5 pore volumes" or "30 MPa". */
char *kf_curve_dup_position(const KfCurve *curve, guint step);

/* Text for users: hands each figure that sums up the run to `sink`, the mass balance among them. */
typedef void (*KfCurveFactSink)(const char *label, const char *value, void *data);
void kf_curve_list_facts(const KfCurve *curve, KfCurveFactSink sink, void *data);

/* Text for users: why the run ended, or that it has not. */
char *kf_curve_dup_ending(const KfCurve *curve);

/* Names are as in JSON, such as "clogged". Texts are for users, with advice. */
const char *kf_ending_name(KfEnding ending);
const char *kf_curve_note_name(KfCurveNote note);
const char *kf_curve_note_text(KfCurveNote note);

/* Of a set of notes: the names, separated by spaces, and the texts, as paragraphs. */
char *kf_curve_notes_dup_names(unsigned set);
char *kf_curve_notes_dup_text(unsigned set);

/* The same in a few words each, on one line, for the caption of a picture. */
char *kf_curve_notes_dup_summary(unsigned set);

/* Whether the run ended before it had done what was asked. */
static inline bool kf_ending_is_early(KfEnding ending)
{
    return ending >= KF_ENDING_NOT_PERCOLATING;
}
