#include "scan/survey.h"

#include "base/i18n.h"

#include <math.h>

enum {
    MOST_SAMPLES = 256, /* along an axis */
    FEWEST_SLICES = 48,
    VOXELS_TO_READ = 1 << 29,
    LANES = 16,
};

static int32_t count_samples(const KfSurvey *survey)
{
    return survey->size[0] * survey->size[1] * survey->size[2];
}

static void choose_size(KfSurvey *survey, const KfVolume *volume)
{
    const KfSlicing *slicing = &survey->slicing;
    for (int axis = 0; axis < 3; axis++)
        survey->size[axis] = MIN(kf_slicing_size(slicing, axis), MOST_SAMPLES);

    const double per_slice = (double)volume->size[0] * volume->size[1] * slicing->bin;
    if (per_slice * kf_slicing_size(slicing, 2) > VOXELS_TO_READ) {
        const double affordable = VOXELS_TO_READ / (per_slice * (6 * slicing->smooth + 1));
        survey->size[2] = (int32_t)fmin(survey->size[2], fmax(FEWEST_SLICES, affordable));
    }
}

static void sample_slice(const KfSurvey *survey, const float *slice, float *samples)
{
    const int32_t width = kf_slicing_size(&survey->slicing, 0);
    const int32_t height = kf_slicing_size(&survey->slicing, 1);
    int32_t column[MOST_SAMPLES];
    for (int32_t x = 0; x < survey->size[0]; x++)
        column[x] = kf_spread(x, survey->size[0], width);
    for (int32_t y = 0; y < survey->size[1]; y++) {
        const float *row = slice + (int64_t)kf_spread(y, survey->size[1], height) * width;
        for (int32_t x = 0; x < survey->size[0]; x++)
            *samples++ = row[column[x]];
    }
}

KfSurvey *kf_survey_new(KfVolume *volume, const KfSlicing *slicing, const KfProgress *progress,
                        GError **error)
{
    g_autoptr(KfSlicer) slicer = kf_slicer_new(volume, slicing, error);
    if (!slicer)
        return NULL;
    g_autoptr(KfSurvey) survey = g_atomic_rc_box_new0(KfSurvey);
    survey->slicing = *slicing;
    choose_size(survey, volume);
    survey->value = g_new0(float, count_samples(survey));

    const int32_t n_slices = survey->size[2];
    for (int32_t z = 0; z < n_slices; z++) {
        if (!kf_progress_step(progress, _("Looking at the scan"), (double)z / n_slices, error))
            return NULL;
        const float *slice =
            kf_slicer_get(slicer, kf_spread(z, n_slices, kf_slicing_size(slicing, 2)), error);
        if (!slice)
            return NULL;
        sample_slice(survey, slice, survey->value + z * survey->size[0] * survey->size[1]);
    }
    kf_value_histogram_fill(&survey->histogram, survey->value, count_samples(survey), INFINITY);
    survey->counts = *kf_slicer_get_counts(slicer);
    return g_steal_pointer(&survey);
}

KfSurvey *kf_survey_new_corrected(const KfSurvey *survey, const KfShading *shading)
{
    KfSurvey *corrected = g_atomic_rc_box_new(KfSurvey);
    *corrected = *survey;
    corrected->slicing.shading = *shading;
    corrected->value = g_new(float, count_samples(survey));
    double place[MOST_SAMPLES];
    const int32_t width = survey->size[0];
    for (int32_t x = 0; x < width; x++)
        place[x] = kf_survey_place(survey, 0, x);
    for (int32_t i = 0; i < survey->size[1] * survey->size[2]; i++) {
        const KfShadingRow row =
            kf_shading_get_row(shading, kf_survey_place(survey, 1, i % survey->size[1]),
                               kf_survey_place(survey, 2, i / survey->size[1]));
        for (int32_t x = 0; x < width; x++)
            corrected->value[i * width + x] = kf_shading_correct(
                shading, kf_shading_row_get_drift(&row, place[x]), survey->value[i * width + x]);
    }
    kf_value_histogram_fill(&corrected->histogram, corrected->value, count_samples(survey),
                            INFINITY);
    return corrected;
}

KfSurvey *kf_survey_ref(const KfSurvey *survey)
{
    return g_atomic_rc_box_acquire((KfSurvey *)survey);
}

static void clear_survey(void *data)
{
    KfSurvey *survey = data;
    g_free(survey->value);
}

void kf_survey_unref(KfSurvey *survey)
{
    if (survey)
        g_atomic_rc_box_release_full(survey, clear_survey);
}

double kf_survey_porosity(const KfSurvey *survey, const KfPoreRule *rule)
{
    const int32_t count = count_samples(survey);
    int32_t n_pores = 0, i = 0;
    if (rule->labels.count == 1) { /* the usual case, in a loop that becomes vector instructions */
        const float pore = rule->labels.value[0];
        for (; i + LANES <= count; i += LANES)
            for (int lane = 0; lane < LANES; lane++)
                n_pores += survey->value[i + lane] == pore;
    }
    for (; i < count; i++)
        n_pores += kf_pore_rule_holds(rule, survey->value[i]);
    return (double)n_pores / count;
}
