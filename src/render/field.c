#include "render/field.h"

#include "statistics/distribution.h"

#include <string.h>

bool *kf_field_dup_voids(const KfFabric *fabric)
{
    bool *is_void = g_new(bool, fabric->mesh->n_elements);
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        is_void[a] = fabric->volume[a] > 0 && !kf_fabric_is_covered(fabric, a);
    return is_void;
}

/* In the unit of the legend. */
static void fill_values(KfFieldKind kind, const KfSubject *subject, double *value)
{
    const KfFieldInputs inputs = kf_subject_field_inputs(subject);
    const double unit = kf_field_unit_in_si(kind);
    kf_field_fill(kind, &inputs, value);
    for (int32_t a = 0; unit != 1 && a < subject->fabric->mesh->n_elements; a++)
        value[a] /= unit;
}

/* The positive values of the voids and, if asked, of the grains, in rising order. Of a field with
 * both signs, their sizes. */
static GArray *sorted_values(const KfField *field, const KfMesh *mesh, const bool *is_void,
                             bool with_grains)
{
    const bool is_signed = kf_field_info(field->kind)->range == KF_RANGE_SYMMETRIC;
    GArray *values = g_array_new(FALSE, FALSE, sizeof(double));
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        const double value = is_signed ? fabs(field->value[a]) : field->value[a];
        if ((is_void[a] || (with_grains && a >= mesh->first[mesh->dimension])) && value > 0)
            g_array_append_val(values, value);
    }
    g_array_sort(values, kf_compare_doubles);
    return values;
}

static double quantile(const GArray *sorted, double share)
{
    return g_array_index(sorted, double, lround(share * (sorted->len - 1)));
}

/* A few cracks on tiny faces would stretch the scale over empty decades, so it leaves out the
 * extremes; but for flow and sensitivity, the highest values are the very point. */
static KfScale scale_of_elements(const KfField *field, const GArray *sorted, bool logarithmic)
{
    const KfFieldRange range = kf_field_info(field->kind)->range;
    if (range == KF_RANGE_SYMMETRIC) {
        const double reach = sorted->len ? quantile(sorted, 0.98) : 1;
        return kf_scale_round(kf_scale_between(-reach, reach, false));
    }
    if (sorted->len == 0)
        return kf_scale_between(1, 1, logarithmic);
    double min = quantile(sorted, 0.02);
    double max = quantile(sorted, 0.98);
    if (range == KF_RANGE_PEAK) {
        max = quantile(sorted, 1);
        min = fmax(min, max * 1e-3);
    }
    return kf_scale_round(kf_scale_between(logarithmic ? min : 0, max, logarithmic));
}

static bool shows_grains(const KfView *view)
{
    return view->grains == KF_GRAINS_SOLID || kf_view_has_slices(view);
}

/* Whether grains that would all have one value in this field differ. */
static bool has_varied_grains(KfFieldKind kind, const KfFabric *fabric)
{
    return kf_field_info(kind)->grain_tone == KF_TONE_BLANK &&
           kf_fabric_has(fabric, KF_PROPERTY_PERMEABILITY);
}

static KfGrainTone choose_tone(KfFieldKind kind, const KfFabric *fabric, const bool *is_void,
                               const KfView *view)
{
    if (has_varied_grains(kind, fabric))
        return KF_TONE_FULL;
    const KfMesh *mesh = fabric->mesh;
    const bool has_voids = memchr(is_void, true, (size_t)mesh->n_elements) != NULL;
    return view->pale_grains && shows_grains(view) && has_voids ? kf_field_info(kind)->grain_tone
                                                                : KF_TONE_FULL;
}

/* Whether the subject says what range to colour by. */
static bool find_given_range(KfFieldKind kind, const KfSubject *subject, double *min, double *max)
{
    if (kf_field_info(kind)->range == KF_RANGE_APPLIED) {
        *min = subject->solution->lowest;
        *max = subject->solution->highest;
        return true;
    }
    if (kf_field_info(kind)->origin != KF_FROM_SUPPLIED)
        return false;
    *min = subject->supplied->lowest[kind];
    *max = subject->supplied->highest[kind];
    return *min < *max;
}

static KfScale widen_to_grains(const KfField *field, const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    double min = field->scale.min;
    double max = field->scale.max;
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        if (fabric->volume[cell] == 0) {
            min = fmin(min, field->value[cell]);
            max = fmax(max, field->value[cell]);
        }
    }
    return kf_scale_round(kf_scale_between(min, max, field->scale.logarithmic));
}

/* Pressures may lie beyond those of the sides. Less than a hundredth of the range would not show.
 */
static void note_overshoot(KfField *field, const KfMesh *mesh)
{
    const double margin = 0.01 * (field->scale.max - field->scale.min);
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        field->runs_under |= field->value[a] < field->scale.min - margin;
        field->runs_over |= field->value[a] > field->scale.max + margin;
    }
}

static void choose_scale(KfField *field, const KfSubject *subject, const bool *is_void,
                         const KfView *view)
{
    const KfFieldStyle *style = &view->style[field->kind];
    const KfScale fixed = kf_scale_between(style->min, style->max, style->logarithmic);
    double min, max;
    if (find_given_range(field->kind, subject, &min, &max)) {
        const double unit = kf_field_unit_in_si(field->kind);
        const KfScale whole = kf_scale_between(min / unit, max / unit, style->logarithmic);
        field->scale = style->fixed_range ? fixed : whole;
        field->runs_under = field->scale.min > whole.min;
        field->runs_over = field->scale.max < whole.max;
        if (kf_field_info(field->kind)->range == KF_RANGE_APPLIED)
            note_overshoot(field, subject->fabric->mesh);
        return;
    }
    const bool with_grains = shows_grains(view) && field->grain_tone != KF_TONE_BLANK;
    g_autoptr(GArray) sorted = sorted_values(field, subject->fabric->mesh, is_void, with_grains);
    field->scale =
        style->fixed_range ? fixed : scale_of_elements(field, sorted, style->logarithmic);
    /* A few painted grains are no outliers to be left off the scale. */
    if (!style->fixed_range && with_grains && has_varied_grains(field->kind, subject->fabric))
        field->scale = widen_to_grains(field, subject->fabric);
    field->runs_under = sorted->len && kf_scale_position(field->scale, quantile(sorted, 0)) < -1e-6;
    field->runs_over =
        sorted->len && kf_scale_position(field->scale, quantile(sorted, 1)) > 1 + 1e-6;
    if (kf_field_info(field->kind)->range == KF_RANGE_SYMMETRIC)
        field->runs_under = field->runs_over;
}

void kf_field_init(KfField *field, const KfSubject *subject, const bool *is_void,
                   const KfView *view, const KfPalette *palette)
{
    const KfFieldInputs inputs = kf_subject_field_inputs(subject);
    const KfFieldKind kind =
        kf_field_is_available(view->field, &inputs) ? view->field : KF_FIELD_FABRIC;
    *field = (KfField){.kind = kind};
    if (!kf_field_unit(kind)) {
        field->categories = kf_categories_sort(kind, subject, is_void, palette);
        return;
    }
    field->nodal = kf_field_info(kind)->nodal;
    field->value = g_new(double, subject->subdivision->n_nodes);
    fill_values(kind, subject, field->value);
    field->grain_tone = choose_tone(kind, subject->fabric, is_void, view);
    field->veil = kf_colour_mix(palette->neutral, kf_colour(0xffffff), 0.6);
    field->veil_share = field->nodal ? 0.62 : 0.85; /* grains carry next to none of the flow */
    field->grain_value = subject->settings->matrix_permeability / subject->settings->viscosity;
    choose_scale(field, subject, is_void, view);
}

/* A flow that dies away would stretch the range without end. */
static const double least_share_in_series = 1e-6;

void kf_field_fix_range_over_series(const KfSubject *subject, KfView *view)
{
    KfFieldStyle *style = &view->style[view->field];
    const KfFieldInputs inputs = kf_subject_field_inputs(subject);
    if (style->fixed_range || !kf_field_needs_solution(view->field) ||
        kf_field_info(view->field)->range != KF_RANGE_PEAK ||
        !kf_field_is_available(view->field, &inputs))
        return;
    g_autofree bool *is_void = kf_field_dup_voids(subject->fabric);
    g_autofree double *value = g_new(double, subject->subdivision->n_nodes);
    const KfField field = {.kind = view->field, .value = value};
    double min = INFINITY;
    double max = 0;
    for (guint frame = 0; frame < subject->series->frames->len; frame++) {
        KfSubject moment = *subject;
        kf_subject_show_frame(&moment, subject->series, frame);
        fill_values(field.kind, &moment, value);
        g_autoptr(GArray) sorted =
            sorted_values(&field, subject->fabric->mesh, is_void, shows_grains(view));
        if (sorted->len == 0)
            continue;
        const KfScale scale = scale_of_elements(&field, sorted, style->logarithmic);
        min = fmin(min, scale.min);
        max = fmax(max, scale.max);
    }
    if (max == 0)
        return;
    style->min = style->logarithmic ? fmax(min, least_share_in_series * max) : min;
    style->max = max;
    style->fixed_range = true;
    style->filter = false;
}

void kf_field_clear(KfField *field)
{
    kf_voxel_picture_unref(field->voxels);
    g_free(field->value);
    g_free(field->categories.of_element);
}
