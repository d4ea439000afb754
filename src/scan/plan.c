#include "scan/plan.h"

#include "base/error.h"
#include "base/i18n.h"
#include "scan/core.h"
#include "scan/mask.h"
#include "scan/shading-fit.h"
#include "scan/threshold.h"
#include "scan/voxel-size.h"

#include <math.h>

#define MOST_POROSITY 0.6 /* of a rock; beyond it, pores and grains may have been swapped */
#define CLEARLY_RARER 0.4 /* of the voxels, for the rarer of two values to be the pores */

/* How the pores are told from the solid. */
typedef enum {
    BY_GIVEN_VALUES, /* those that the user or the format names */
    BY_RARER_VALUE,
    BY_GRAIN_LABELS, /* each grain has a number, and the pores have 0 */
    BY_GIVEN_THRESHOLD,
    BY_OTSU,
} Method;

typedef struct {
    KfVolume *volume;
    const KfScanReading *reading;
    KfScanCache *cache;
    const KfProgress *progress;
    Method method;
    bool is_core;     /* the plan's crop is the box inside one */
    bool has_outside; /* it still holds air or a mask */
    KfScanPlan *plan;
} Planning;

bool kf_scan_cache_take_census(KfScanCache *cache, KfVolume *volume, const KfProgress *progress,
                               GError **error)
{
    if (!cache->has_census)
        cache->has_census = kf_census_take(volume, &cache->census, progress, error);
    return cache->has_census;
}

KfSurvey *kf_scan_cache_dup_survey(KfScanCache *cache, KfVolume *volume, const KfSlicing *slicing,
                                   const KfProgress *progress, GError **error)
{
    KfSurvey **surveys = cache->surveys;
    int place = 0;
    while (place < KF_CACHED_SURVEYS - 1 && surveys[place] &&
           !kf_slicing_equal(&surveys[place]->slicing, slicing))
        place++;
    if (!surveys[place] || !kf_slicing_equal(&surveys[place]->slicing, slicing)) {
        kf_survey_unref(surveys[place]);
        surveys[place] = kf_survey_new(volume, slicing, progress, error);
    }
    KfSurvey *survey = surveys[place];
    if (!survey)
        return NULL;
    for (; place > 0; place--)
        surveys[place] = surveys[place - 1];
    surveys[0] = survey;
    return kf_survey_ref(survey);
}

void kf_scan_cache_clear(KfScanCache *cache)
{
    for (int i = 0; i < KF_CACHED_SURVEYS; i++)
        kf_survey_unref(cache->surveys[i]);
    *cache = (KfScanCache){0};
}

bool kf_pore_rule_suggest(const KfVolume *volume, const KfCensus *census, KfPoreRule *rule)
{
    *rule = (KfPoreRule){0};
    if (volume->has_pore) {
        rule->labels = (KfLabels){1, {volume->pore}};
    } else if (census->count == 2) {
        const int rarer = census->label[1].share < census->label[0].share;
        rule->labels = (KfLabels){1, {census->label[rarer].value}};
    }
    return rule->labels.count > 0 || census->count == 0;
}

KfSlicing kf_scan_reading_get_slicing(const KfVolume *volume, const KfScanReading *reading)
{
    const KfCubes cubes = kf_cubes_choose(volume, reading->voxel);
    KfSlicing slicing = {.crop = reading->crop,
                         .bin = MAX(1, reading->bin),
                         .smooth = reading->has_smooth ? reading->smooth : 0};
    for (int axis = 0; axis < 3; axis++) {
        slicing.stretch[axis] = fmin(cubes.stretch[axis], KF_MAX_STRETCH);
        if (slicing.crop.end[axis] == 0)
            slicing.crop.end[axis] = volume->size[axis];
    }
    return slicing;
}

static bool fail_for_pore_values(const KfCensus *census, GError **error)
{
    g_autofree char *values = kf_census_dup_text(census);
    kf_fail(error, KF_ERROR_VALUE,
            ngettext("The scan holds only the value %s.", "The scan holds the values %s.",
                     census->count),
            values);
    return kf_error_advise(error, (KfAdvice){_("Say with --pore which are pore."),
                                             _("Choose the values that are pore.")});
}

/* Also sets the rule, but for a threshold that needs a survey. */
static bool choose_method(Planning *self, GError **error)
{
    const KfScanReading *reading = self->reading;
    const KfCensus *census = &self->cache->census;
    KfScanPlan *plan = self->plan;
    plan->rule = reading->rule;
    if (plan->rule.labels.count == 0) {
        if (!kf_scan_cache_take_census(self->cache, self->volume, self->progress, error))
            return false;
        if (!reading->has_threshold && !reading->has_side &&
            !kf_pore_rule_suggest(self->volume, census, &plan->rule))
            return fail_for_pore_values(census, error);
    }

    if (plan->rule.labels.count > 0) {
        const bool is_given = reading->rule.labels.count > 0 || self->volume->has_pore;
        self->method = is_given ? BY_GIVEN_VALUES : BY_RARER_VALUE;
        plan->slicing.pores = plan->rule.labels;
        if (reading->rule.labels.count == 0 && self->volume->pore_note)
            kf_scan_notes_add(plan->notes, KF_NOTE_GUESS, "%s", self->volume->pore_note);
    } else if (census->has_grain_labels && !reading->has_threshold) {
        self->method = BY_GRAIN_LABELS;
        plan->slicing.pores = (KfLabels){1, {0}};
        plan->rule.threshold = 0.5;
    } else {
        self->method = reading->has_threshold ? BY_GIVEN_THRESHOLD : BY_OTSU;
        plan->slicing.is_grey = census->count == 0;
        if (plan->slicing.is_grey && !reading->has_smooth)
            plan->slicing.smooth = 1;
    }
    return true;
}

static KfSurvey *dup_survey(const Planning *self, KfSlicing slicing, GError **error)
{
    if (slicing.pores.count > 0) { /* the mean of labels would mean nothing */
        slicing.pores = (KfLabels){0};
        slicing.bin = 1;
        slicing.smooth = 0;
    }
    return kf_scan_cache_dup_survey(self->cache, self->volume, &slicing, self->progress, error);
}

static bool renew_survey(const Planning *self, GError **error)
{
    KfScanPlan *plan = self->plan;
    g_clear_pointer(&plan->survey, kf_survey_unref);
    if (kf_slicing_check(&plan->slicing, self->volume, error))
        plan->survey = dup_survey(self, plan->slicing, error);
    return plan->survey != NULL;
}

static bool is_cropped_by_user(const KfScanReading *reading)
{
    bool is_cropped = reading->has_crop;
    for (int axis = 0; axis < 3; axis++)
        is_cropped = is_cropped || reading->crop.first[axis] > 0 || reading->crop.end[axis] > 0;
    return is_cropped;
}

static KfPoreRule get_outline_rule(const Planning *self, const KfSurvey *survey)
{
    KfPoreRule rule = self->plan->rule;
    if (self->method == BY_OTSU)
        rule.threshold = kf_threshold_choose_in_middle(survey, rule.is_bright);
    return rule;
}

/* A strong drift of brightness carries whole corners or ends over the threshold, where they pass
 * for a mask or for air. Air around a round core is never taken for such a drift. */
static bool is_outline_only_shading(const Planning *self, KfSampleOutline outline)
{
    const KfScanPlan *plan = self->plan;
    const KfPoreRule rule = get_outline_rule(self, plan->survey);
    if (outline == KF_OUTLINE_ROUND && kf_pore_rule_holds(&rule, plan->survey->value[0]))
        return false;
    KfShading shading = {0};
    if (self->method != BY_OTSU ||
        kf_shading_fit(plan->survey, plan->rule.is_bright, &shading) == 0)
        return false;
    g_autoptr(KfSurvey) corrected = kf_survey_new_corrected(plan->survey, &shading);
    const KfPoreRule even_rule = get_outline_rule(self, corrected);
    return kf_core_find(corrected, &even_rule, &(KfCrop){0}) == KF_OUTLINE_FULL;
}

static KfSampleOutline find_outline(const Planning *self, KfCrop *core)
{
    const KfPoreRule rule = get_outline_rule(self, self->plan->survey);
    const KfSampleOutline outline = kf_core_find(self->plan->survey, &rule, core);
    return outline == KF_OUTLINE_FULL || is_outline_only_shading(self, outline) ? KF_OUTLINE_FULL
                                                                                : outline;
}

static void warn_of_outline(Planning *self)
{
    self->has_outside = true;
    kf_scan_note_advise(
        kf_scan_notes_add(self->plan->notes, KF_NOTE_WARNING, "%s",
                          _("The sample does not seem to fill the image, and the air or the "
                            "mask around it is not rock.")),
        (KfAdvice){_("Keep a box inside the sample with --crop."),
                   _("Crop to a box inside the sample.")});
}

static bool look_for_core(Planning *self, GError **error)
{
    KfScanPlan *plan = self->plan;
    const KfSampleOutline outline = find_outline(self, &plan->core);
    if (outline == KF_OUTLINE_IRREGULAR)
        warn_of_outline(self);
    if (outline != KF_OUTLINE_ROUND)
        return true;

    const KfText box = kf_crop_text(&plan->core);
    if (is_cropped_by_user(self->reading)) {
        plan->has_core = self->has_outside = true;
        kf_scan_note_advise(
            kf_scan_notes_add(plan->notes, KF_NOTE_WARNING,
                              _("The crop includes the air or the mask around a round core, which "
                                "is not rock. The largest box inside the core is %s."),
                              box.text),
            (KfAdvice){_("Give that box with --crop."), _("Press “Crop to the Core”.")});
        return true;
    }
    kf_scan_note_advise(
        kf_scan_notes_add(plan->notes, KF_NOTE_GUESS,
                          _("The scan shows a round core, so only the largest box inside it is "
                            "kept: %s."),
                          box.text),
        (KfAdvice){.command_line = _("Choose another box with --crop.")});
    self->is_core = true;
    plan->slicing.crop = plan->core;
    if (!renew_survey(self, error))
        return false;
    /* A core that is not quite round reaches into the corners of that box. */
    if (find_outline(self, &(KfCrop){0}) != KF_OUTLINE_FULL)
        warn_of_outline(self);
    return true;
}

static bool look_for_mask(const Planning *self, GError **error)
{
    KfScanPlan *plan = self->plan;
    float mask = NAN;
    if (!kf_mask_find(self->volume, plan->survey, &mask, error))
        return false;
    if (isnan(mask))
        return true;
    kf_scan_note_advise(
        kf_scan_notes_add(plan->notes, KF_NOTE_WARNING,
                          _("The value %s is a mask around the sample. It is left out of the "
                            "histogram and counts as solid, which lowers the porosity."),
                          kf_value_text(mask).text),
        (KfAdvice){_("Keep a box inside the sample with --crop."),
                   _("Crop to a box inside the sample.")});
    plan->slicing.has_mask = true;
    plan->slicing.mask = mask;
    return renew_survey(self, error);
}

static bool may_flatten(const Planning *self)
{
    const KfScanPlan *plan = self->plan;
    const bool is_side_known = !self->volume->is_inverted || self->reading->has_side;
    if (!plan->slicing.is_grey || !is_side_known || (self->has_outside && !plan->slicing.has_mask))
        return false;
    return self->reading->flattening == KF_FLATTEN_BY_DEFAULT
               ? self->method == BY_OTSU
               : self->reading->flattening == KF_FLATTEN_YES;
}

static void flatten(const Planning *self)
{
    KfScanPlan *plan = self->plan;
    const double drift = kf_shading_fit(plan->survey, plan->rule.is_bright, &plan->slicing.shading);
    if (drift == 0)
        return;
    g_autoptr(KfSurvey) uneven = plan->survey;
    plan->survey = kf_survey_new_corrected(uneven, &plan->slicing.shading);
    kf_scan_note_advise(
        kf_scan_notes_add(plan->notes, KF_NOTE_GUESS,
                          _("The brightness is uneven, as by beam hardening: the grey of the "
                            "grains changes by %s%% of the contrast. It is flattened before the "
                            "threshold is applied."),
                          kf_number_brief(100 * drift, 2).text),
        (KfAdvice){.command_line = _("Turn that off with --flatten no, or keep it under your own "
                                     "threshold with --flatten yes.")});
}

/* The air around a core can make the pores the commoner value of the whole image. */
static bool settle_rarer_value(Planning *self, GError **error)
{
    KfScanPlan *plan = self->plan;
    const KfCensus *census = &self->cache->census;
    const bool is_common = kf_survey_porosity(plan->survey, &plan->rule) > 0.5;
    if (is_common && is_cropped_by_user(self->reading)) {
        g_autoptr(KfSurvey) whole =
            dup_survey(self, kf_slicing_uncrop(plan->slicing, self->volume), error);
        if (!whole)
            return false;
        self->is_core = kf_core_find(whole, &plan->rule, &(KfCrop){0}) == KF_OUTLINE_ROUND;
    }
    float *pore = &plan->rule.labels.value[0];
    g_autofree char *values = kf_census_dup_text(census);
    KfScanNote *note = NULL;
    if (self->is_core) {
        if (is_common)
            *pore = census->label[*pore == census->label[0].value].value;
        note = kf_scan_notes_add(plan->notes, KF_NOTE_GUESS,
                                 _("Of the two values, the rarer inside the core, %s, is taken as "
                                   "pore."),
                                 kf_value_text(*pore).text);
    } else {
        const bool is_close = fmin(census->label[0].share, census->label[1].share) > CLEARLY_RARER;
        note = kf_scan_notes_add(plan->notes, is_close ? KF_NOTE_WARNING : KF_NOTE_GUESS,
                                 _("Of the values %s, the rarer, %s, is taken as pore."), values,
                                 kf_value_text(*pore).text);
    }
    kf_scan_note_advise(note, (KfAdvice){.command_line = _("Set it with --pore.")});
    plan->slicing.pores = plan->rule.labels;
    return true;
}

/* A file that is shown inverted may be stored either way, so the rarer side is taken as pore. */
static void settle_threshold(const Planning *self)
{
    KfScanPlan *plan = self->plan;
    KfPoreRule *rule = &plan->rule;
    if (self->volume->is_inverted && !self->reading->has_side) {
        rule->threshold = kf_value_histogram_find_threshold(&plan->survey->histogram);
        rule->is_bright = kf_survey_porosity(plan->survey, rule) > 0.5;
    }
    rule->threshold = kf_threshold_choose(plan->survey, rule->is_bright, plan->notes);
}

static bool settle_pores(Planning *self, GError **error)
{
    KfScanPlan *plan = self->plan;
    if (self->volume->is_inverted && plan->slicing.is_grey)
        kf_scan_notes_add(plan->notes, KF_NOTE_GUESS, "%s",
                          _("The file is marked as inverted: other programs show its high values "
                            "dark. Values are given here as they are stored."));
    if (may_flatten(self))
        flatten(self);
    if (self->method == BY_OTSU)
        settle_threshold(self);
    if (self->method == BY_GRAIN_LABELS)
        kf_scan_notes_add(plan->notes, KF_NOTE_GUESS, "%s",
                          plan->rule.is_bright
                              ? _("The values are labels, not greys. All but 0 are taken as pore.")
                              : _("The values are labels of grains, not greys, and 0 is taken as "
                                  "pore."));
    return self->method != BY_RARER_VALUE || settle_rarer_value(self, error);
}

static void check_porosity(const Planning *self)
{
    const KfScanPlan *plan = self->plan;
    if (self->method == BY_GIVEN_VALUES || self->method == BY_GIVEN_THRESHOLD)
        return;
    const double porosity = kf_survey_porosity(plan->survey, &plan->rule);
    if (porosity > MOST_POROSITY && !self->reading->has_side)
        kf_scan_note_advise(
            kf_scan_notes_add(plan->notes, KF_NOTE_WARNING,
                              _("A porosity of %s%% is very high for a rock, so pore and solid may "
                                "be swapped."),
                              kf_number_brief(100 * porosity, 2).text),
            (KfAdvice){_("Say which is pore with --pore."), _("Check the slices.")});
}

static void check_missing_values(const Planning *self)
{
    const KfScanPlan *plan = self->plan;
    const KfSliceCounts *counts = &plan->survey->counts;
    if (counts->n_missing == 0 || plan->slicing.has_mask)
        return;
    const bool is_many = counts->n_missing > counts->n_read / 100;
    kf_scan_notes_add(plan->notes, is_many ? KF_NOTE_WARNING : KF_NOTE_GUESS,
                      plan->survey->slicing.smooth > 0
                          ? _("Of %lld voxels examined, %lld have no value (NaN). The filter skips "
                              "them and fills small gaps; larger gaps count as solid.")
                          : _("Of %lld voxels examined, %lld have no value (NaN), and count as "
                              "solid."),
                      (long long)counts->n_read, (long long)counts->n_missing);
}

KfScanPlan *kf_scan_plan_new(KfVolume *volume, const KfScanReading *reading, KfScanCache *cache,
                             const KfProgress *progress, GError **error)
{
    g_autoptr(KfScanPlan) plan = g_new(KfScanPlan, 1);
    *plan = (KfScanPlan){.slicing = kf_scan_reading_get_slicing(volume, reading),
                         .notes = kf_scan_notes_new()};
    plan->voxel = kf_cubes_choose(volume, reading->voxel).side * plan->slicing.bin;
    kf_scan_notes_extend(plan->notes, volume->notes);
    Planning planning = {volume, reading, cache, progress, .plan = plan};
    if (!kf_cubes_explain(volume, reading->voxel, plan->notes, error) ||
        !choose_method(&planning, error) || !renew_survey(&planning, error) ||
        (!volume->is_segmented && !look_for_core(&planning, error)) ||
        (plan->slicing.is_grey && !look_for_mask(&planning, error)) ||
        !settle_pores(&planning, error))
        return NULL;
    check_porosity(&planning);
    check_missing_values(&planning);
    return g_steal_pointer(&plan);
}

void kf_scan_plan_free(KfScanPlan *plan)
{
    if (!plan)
        return;
    kf_survey_unref(plan->survey);
    g_ptr_array_unref(plan->notes);
    g_free(plan);
}
