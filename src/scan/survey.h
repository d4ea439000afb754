/* A quick look at a volume of any size: its values on an even grid of samples, and their
 * histogram. Up to 256³ voxels, every voxel is a sample. Immutable, and shared by reference count.
 */
#pragma once

#include "scan/histogram.h"
#include "scan/slicer.h"

/* Which voxels are pore. */
typedef struct {
    KfLabels labels;  /* those with these values; or, where there are none, */
    double threshold; /* those up to this value, */
    bool is_bright;   /* or those above it */
} KfPoreRule;

static inline bool kf_pore_rule_holds(const KfPoreRule *rule, float value)
{
    if (rule->labels.count > 0)
        return kf_labels_contain(&rule->labels, value);
    return rule->is_bright ? value > rule->threshold : value <= rule->threshold;
}

typedef struct {
    KfSlicing slicing;
    int32_t size[3]; /* samples */
    float *value;    /* x fastest */
    KfValueHistogram histogram;
    KfSliceCounts counts; /* of all voxels in the slices that were read */
} KfSurvey;

KfSurvey *kf_survey_new(KfVolume *volume, const KfSlicing *slicing, const KfProgress *progress,
                        GError **error);
/* What kf_survey_new() gives with `shading` added to the slicing, without reading the volume. */
KfSurvey *kf_survey_new_corrected(const KfSurvey *survey, const KfShading *shading);
KfSurvey *kf_survey_ref(const KfSurvey *survey);
void kf_survey_unref(KfSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSurvey, kf_survey_unref)

static inline float kf_survey_at(const KfSurvey *survey, const int32_t at[3])
{
    return survey->value[(at[2] * survey->size[1] + at[1]) * survey->size[0] + at[0]];
}

/* Of a sample along an axis, as KfShading counts it. */
static inline double kf_survey_place(const KfSurvey *survey, int axis, int32_t sample)
{
    const int32_t length = kf_slicing_size(&survey->slicing, axis);
    return kf_shading_place(kf_spread(sample, survey->size[axis], length), length);
}

/* As a fraction. */
double kf_survey_porosity(const KfSurvey *survey, const KfPoreRule *rule);
