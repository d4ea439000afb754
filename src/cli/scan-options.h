/* The options that say how to read a scan, for every command that takes one. */
#pragma once

#include "cli/sample.h"
#include "io/json/json.h"
#include "render/voxel-picture.h"

/* For a command's `more_options`. */
extern const GOptionEntry kf_scan_options[];

/* Whether `path` is a scan, or the options say that it is one. */
bool kf_scan_is_meant(const char *path);

bool kf_file_is_project(GFile *file);

/* Gives the length of --voxel in metres, or 0. False where any other of the options was given. */
bool kf_scan_options_get_voxel_alone(double *voxel);

typedef enum {
    KF_SCAN_TO_DESCRIBE,
    KF_SCAN_TO_SOLVE, /* needs the voxel size */
    KF_SCAN_TO_SPLIT, /* and the memory for a split */
} KfScanUse;

/* Reads a scan, or the one that a twin's project keeps, and warns of whatever it assumes. Fails
 * before it reads the voxels where `use` lacks what it needs. */
KfScan *kf_scan_load(const char *path, KfScanUse use, const KfProgress *progress, GError **error);

/* The scan that a twin keeps. */
KfScan *kf_sample_dup_scan(const KfSample *sample, GError **error);

/* For a picture: a twin's scan, or else the voids drawn on voxels. With the flow, which is solved
 * along the sample's axis, a twin's edits are applied to its scan. */
KfVoxelPicture *kf_sample_dup_voxels(const KfSample *sample, bool with_flow,
                                     const KfProgress *progress, GError **error);

/* What every report says about its scan. The JSON is the member "scan", which is lent. */
void kf_describe_scan_as_text(const KfScan *scan, double open_porosity);
JsonObject *kf_describe_scan_as_json(const KfScan *scan, double open_porosity, JsonObject *report);

/* Lends the report's "warnings". It makes them where there are none yet, with every guess and
 * warning from reading the scan. kf_describe_scan_as_json() calls it. */
JsonArray *kf_describe_scan_warnings(const KfScan *scan, JsonObject *report);

/* What a twin was made from; nothing for another sample. */
void kf_describe_scan_origin(const KfSample *sample);

/* The command `info` on a scan. */
bool kf_scan_info(const KfOptions *options, const KfProgress *progress, GError **error);
