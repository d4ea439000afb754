/* A scan as one NRRD file, which Fiji, ParaView and 3D Slicer open too. */
#pragma once

#include "scan/volume.h"

/* The first word of the "content" of a scan that is not of a real rock. */
#define KF_NRRD_SYNTHETIC "Synthetic"

/* The values must be whole numbers from 0 to 255. */
bool kf_nrrd_save(KfVolume *volume, GFile *file, const KfProgress *progress, GError **error);
