/* A flow on the voxels of a scan, summed over each face of its twin. Lengths are in voxels, and the
 * mean gradient and the viscosity are 1. */
#pragma once

#include "stokes/field.h"
#include "twin/cracks.h"

typedef enum {
    KF_VOXEL_FLOW_STOKES,
    KF_VOXEL_FLOW_CURRENT,
} KfVoxelFlowKind;

typedef struct {
    double flux;        /* the size of the summed velocity */
    double weight;      /* the summed speed, as a share of that of all faces */
    double pressure;    /* the mean, weighted by speed; 0 where nothing flows */
    double dissipation; /* as a share of that of all faces */
} KfFaceFlow;

/* One for each face of the mesh in turn, for g_free(). The field is that of the scan whose open
 * pores `faces` holds, and is not at rest. */
KfFaceFlow *kf_face_flows_sum(const KfPoreFaces *faces, const KfStokesField *field,
                              KfVoxelFlowKind kind);
