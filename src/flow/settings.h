/* What a flow problem needs besides the geometry and the voids. */
#pragma once

#include "mesh/mesh.h"
#include "solver/method.h"

typedef enum {
    KF_MODEL_PAPER,
} KfModel;

enum {
    KF_N_MODELS = 1
};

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

/* Fails, naming the setting, where one is not positive or is beyond what can be computed with. */
bool kf_flow_settings_check(const KfFlowSettings *settings, GError **error);

bool kf_flow_settings_equal(const KfFlowSettings *a, const KfFlowSettings *b);
