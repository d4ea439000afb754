/* The options that say what is conducted, and a sample made ready for that. */
#pragma once

#include "cli/sample.h"
#include "flow/cautions.h"
#include "flow/conduction.h"
#include "stokes/conduction.h"

/* Those of KF_OPTIONS_CONDUCTION: --carrier, --fluid, --solid and --no-calibrate. */
extern const GOptionEntry kf_conduction_options[];

bool kf_conduction_options_are_given(void);

/* What the options left out is that of `usual` where it has the same carrier, and else the value
 * for water in quartz. `usual` may be NULL. */
bool kf_conductivities_from_options(const KfConductivities *usual, KfConductivities *conductivities,
                                    GError **error);

/* Gives the sample the settings for conduction, from the options and its project. `carrier`, unless
 * it is NULL, overrules the project's. A twin that has no electrical factors gets them, unless the
 * options forbid it; where that cannot be done, it warns. `on_scan`, which may be NULL, then gets
 * the results on the voxels by axis, and is otherwise left as it is. */
bool kf_sample_turn_to_conduction(KfSample *sample, const KfCarrier *carrier,
                                  KfVoxelConduction *on_scan, const KfProgress *progress,
                                  GError **error);
