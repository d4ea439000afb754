/* What a flow problem needs besides the geometry and the voids. */
#pragma once

#include "mesh/mesh.h"
#include "solver/method.h"

typedef enum {
    KF_MODEL_PAPER,
    KF_MODEL_CONSISTENT,
} KfModel;

enum {
    KF_N_MODELS = 2
};

/* "paper" or "consistent", as in files and on the command line; and back, in any letter case. */
const char *kf_model_name(KfModel model);
bool kf_model_parse(const char *name, KfModel *model);

/* Text for users: "Paper’s model". */
const char *kf_model_title(KfModel model);

static inline KfModel kf_model_other(KfModel model)
{
    return model == KF_MODEL_PAPER ? KF_MODEL_CONSISTENT : KF_MODEL_PAPER;
}

/* What is transported, and by which law. A model is only a way to discretise that. */
typedef enum {
    KF_LAW_DARCY,
    KF_LAW_CONDUCTION, /* see flow/conduction.h */
} KfLaw;

/* What is conducted. This decides names and units, and no numbers. */
typedef enum {
    KF_CARRIER_CHARGE,
    KF_CARRIER_HEAT,
    KF_CARRIER_SOLUTE,
} KfCarrier;

enum {
    KF_N_CARRIERS = KF_CARRIER_SOLUTE + 1
};

typedef struct {
    double fluid, solid; /* in the carrier's SI unit; the solid's may be 0 */
    KfCarrier carrier;
} KfConductivities;

typedef struct {
    double unit;                /* m, the length of one unit of the file */
    double viscosity;           /* Pa·s */
    double matrix_permeability; /* m² */
    double pressure_drop;       /* Pa, from the low side of the axis to the high one */
    KfSolverMethod method;
    KfModel model;
    KfLaw law;
    KfConductivities conductivities; /* for KF_LAW_CONDUCTION */
} KfFlowSettings;

/* Water in a tight matrix under 1 Pa, with the unit assumed from the size of the mesh. */
KfFlowSettings kf_flow_settings_default(const KfMesh *mesh);

/* The same with a unit that is known. */
KfFlowSettings kf_flow_settings_with_unit(double unit);

/* Fails, naming the setting, where one is not positive or is beyond what can be computed with. */
bool kf_flow_settings_check(const KfFlowSettings *settings, GError **error);
bool kf_conductivities_check(const KfConductivities *conductivities, GError **error);

bool kf_flow_settings_equal(const KfFlowSettings *a, const KfFlowSettings *b);
