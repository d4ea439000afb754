/* What an experiment is given: its process, and numbers in SI units. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>

typedef enum {
    KF_PROCESS_TRACER,
    KF_PROCESS_DISSOLVE,
    KF_PROCESS_CEMENT,
    KF_PROCESS_STRESS,
} KfProcess;

enum {
    KF_N_PROCESSES = KF_PROCESS_STRESS + 1
};

/* "tracer", "dissolve", "cement" or "stress", as in files and on the command line; and back. */
const char *kf_process_name(KfProcess process);
bool kf_process_parse(const char *name, KfProcess *process);

/* Text for users: "Dissolution". */
const char *kf_process_title(KfProcess process);

static inline bool kf_process_reacts(KfProcess process)
{
    return process == KF_PROCESS_DISSOLVE || process == KF_PROCESS_CEMENT;
}

typedef enum {
    KF_INPUT_FLOW_RATE,
    KF_INPUT_PECLET, /* the mean speed in the voids × the sample's length / the diffusivity */
    KF_INPUT_DIFFUSIVITY,

    KF_INPUT_PORE_VOLUMES, /* to inject in all */
    KF_INPUT_PULSE,        /* pore volumes that carry the tracer; 0 for a step that never ends */
    KF_INPUT_STEPS_PER_PORE_VOLUME,
    KF_INPUT_MATRIX_POROSITY,
    KF_INPUT_MATRIX_DIFFUSIVITY,

    KF_INPUT_RATE_CONSTANT,
    KF_INPUT_DAMKOHLER,   /* the walls' uptake / the flow rate, at the start */
    KF_INPUT_CAPACITY,    /* the volume of solid that a volume of fluid dissolves or deposits */
    KF_INPUT_UNTIL,       /* the factor by which the permeability is to change */
    KF_INPUT_STEP_CHANGE, /* the most that one step changes a void, relative to its volume */
    KF_INPUT_MAX_STEPS,

    KF_INPUT_STRESS_X, /* effective, with compression positive; y and z follow */
    KF_INPUT_STRESS_Y,
    KF_INPUT_STRESS_Z,
    KF_INPUT_REFERENCE_STRESS, /* that halves an aperture */
    KF_INPUT_RESIDUAL,         /* the share of an aperture that never closes */
    KF_INPUT_LOAD_STEPS,
} KfInput;

enum {
    KF_N_INPUTS = KF_INPUT_LOAD_STEPS + 1
};

typedef struct {
    const char *name;   /* in JSON */
    const char *title;  /* for users; not yet translated */
    const char *unit;   /* empty for a plain number */
    unsigned processes; /* bit p is set where process p takes it */
    bool is_whole;
    double fallback; /* NAN where the default comes from the sample */
    double least, most;
} KfInputInfo;

const KfInputInfo *kf_input_info(KfInput input);

static inline bool kf_process_takes(KfProcess process, KfInput input)
{
    return kf_input_info(input)->processes >> process & 1;
}

typedef struct {
    KfProcess process;
    double value[KF_N_INPUTS]; /* NAN for the default */
    bool is_uniform;           /* a reaction in which all walls meet fresh fluid */
    bool is_exponential;       /* cracks close by that law, and not by Barton and Bandis's */
} KfInputs;

/* With every value left to its default. */
KfInputs kf_inputs_new(KfProcess process);

static inline bool kf_inputs_have(const KfInputs *inputs, KfInput input)
{
    return !isnan(inputs->value[input]);
}

bool kf_inputs_equal(const KfInputs *a, const KfInputs *b);

/* Fails, naming the input, where one is out of range or more are given than are independent. */
bool kf_inputs_check(const KfInputs *inputs, GError **error);
