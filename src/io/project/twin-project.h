/* A scan's twin as a project. */
#pragma once

#include "io/project/project.h"
#include "statistics/statistics.h"
#include "twin/twin.h"

/* The consistent model, with the voxel as the unit. */
KfFlowSettings kf_twin_settings(double voxel);

/* The scan's voxel size must be known. It keeps the
 * scan, and the twin's apertures both as its section "twin" and as its statistics. */
KfProject *kf_project_new_for_twin(const KfTwin *twin, const KfScan *scan);

/* Gives a new twin the Stokes results of `source`, if that keeps the very same voxels. */
void kf_project_inherit_stokes(KfProject *project, const KfProject *source);

/* The warnings that a project's twin had when it was made; none where it has no twin. */
GStrv kf_twin_section_dup_warnings(JsonObject *sections);

/* Brings statistics up to date with the project that these are the parts of. Where that keeps a
 * scan, its unit is the voxel, and the twin's apertures follow it. They get the project's Stokes
 * permeability as their reference, and so do the user's own sizes beside a scan. */
void kf_statistics_follow_scan(KfStatistics *statistics, JsonObject *sections,
                               const KfAttachments *attachments, double unit);
