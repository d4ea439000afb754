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

/* For people: "Paper’s model". */
const char *kf_model_title(KfModel model);

static inline KfModel kf_model_other(KfModel model)
{
    return model == KF_MODEL_PAPER ? KF_MODEL_CONSISTENT : KF_MODEL_PAPER;
}

typedef struct {
    double unit;                /* m, the length of one unit of the file */
    double viscosity;           /* Pa·s */
    double matrix_permeability; /* m² */
    double pressure_drop;       /* Pa, from the low side of the axis to the high one */
    KfSolverMethod method;
    KfModel model;
} KfFlowSettings;

/* Water in a tight matrix under 1 Pa, with the unit assumed from the size of the mesh. */
KfFlowSettings kf_flow_settings_default(const KfMesh *mesh);

/* The same with a unit that is known. */
KfFlowSettings kf_flow_settings_with_unit(double unit);

/* Fails, naming the setting, where one is not positive or is beyond what can be computed with. */
bool kf_flow_settings_check(const KfFlowSettings *settings, GError **error);

bool kf_flow_settings_equal(const KfFlowSettings *a, const KfFlowSettings *b);
