/* A quick look at a volume of any size: its values on an even grid of samples, and their
 * histogram. Up to 256³ voxels, every voxel is a sample. Immutable, and shared by reference count.
 */
#pragma once

#include "scan/slicer.h"

enum {
    KF_SURVEY_BINS = 1024
};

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
    double least, greatest;
    int64_t histogram[KF_SURVEY_BINS]; /* equal bins from the least value to the greatest */
} KfSurvey;

KfSurvey *kf_survey_new(KfVolume *volume, const KfSlicing *slicing, const KfProgress *progress,
                        GError **error);
KfSurvey *kf_survey_ref(const KfSurvey *survey);
void kf_survey_unref(KfSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSurvey, kf_survey_unref)

static inline float kf_survey_at(const KfSurvey *survey, const int32_t at[3])
{
    return survey->value[(at[2] * survey->size[1] + at[1]) * survey->size[0] + at[0]];
}

/* The threshold that leaves the least variance on its two sides (Otsu 1979), as a short number. */
double kf_survey_threshold(const KfSurvey *survey);

/* As a fraction. */
double kf_survey_porosity(const KfSurvey *survey, const KfPoreRule *rule);
