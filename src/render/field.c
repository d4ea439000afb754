#include "render/field.h"

#include "base/i18n.h"
#include "flow/fields.h"
#include "statistics/distribution.h"

#include <string.h>

static const struct {
    const char *name, *title, *unit;
    bool needs_solution;
} kinds[KF_N_FIELDS] = {
    [KF_FIELD_FABRIC] = {"fabric", N_("Fabric"), NULL, false},
    [KF_FIELD_PRESSURE] = {"pressure", N_("Pressure"), "Pa", true},
    [KF_FIELD_CONDUCTIVITY] = {"conductivity", N_("Conductivity"), "m²/(Pa·s)", false},
    [KF_FIELD_APERTURE] = {"aperture", N_("Aperture"), "µm", false},
    [KF_FIELD_FLOW_RATE] = {"flow-rate", N_("Flow rate"), "m³/s", true},
    [KF_FIELD_SENSITIVITY] = {"sensitivity", N_("Sensitivity"), "∂ ln k / ∂ ln g", true},
    [KF_FIELD_CLUSTERS] = {"clusters", N_("Clusters"), NULL, false},
    [KF_FIELD_WIDE_CRACKS] = {"wide-cracks", N_("Wide cracks"), NULL, false},
    [KF_FIELD_SCAN] = {"scan", N_("Scan"), NULL, false},
    [KF_FIELD_SPEED] = {"speed", N_("Stokes speed"), "|u| / ⟨|u|⟩", false},
};

const char *kf_field_name(KfFieldKind kind)
{
    return kinds[kind].name;
}

const char *kf_field_title(KfFieldKind kind)
{
    return _(kinds[kind].title);
}

const char *kf_field_unit(KfFieldKind kind)
{
    return kinds[kind].unit;
}

bool kf_field_needs_solution(KfFieldKind kind)
{
    return kinds[kind].needs_solution;
}

bool *kf_field_dup_voids(const KfFabric *fabric)
{
    bool *is_void = g_new(bool, fabric->mesh->n_elements);
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        is_void[a] = fabric->volume[a] > 0 && !kf_fabric_is_covered(fabric, a);
    return is_void;
}

static void fill_apertures(const KfSubject *subject, const bool *is_void, double *micrometres)
{
    const KfFabric *fabric = subject->fabric;
    const double factor = subject->settings->unit * 1e6;
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        micrometres[a] =
            is_void[a] ? factor * kf_void_width(fabric->mesh, a, fabric->volume[a]) : NAN;
}

static void fill_values(KfFieldKind kind, const KfSubject *subject, const bool *is_void,
                        double *value)
{
    if (kind == KF_FIELD_PRESSURE)
        memcpy(value, subject->solution->pressure,
               (size_t)subject->subdivision->n_nodes * sizeof *value);
    else if (kind == KF_FIELD_CONDUCTIVITY)
        kf_element_conductivities(subject->fabric, subject->subdivision, subject->settings, value);
    else if (kind == KF_FIELD_APERTURE)
        fill_apertures(subject, is_void, value);
    else if (kind == KF_FIELD_FLOW_RATE)
        kf_element_flow_rates(subject->solution, value);
    else
        kf_element_sensitivities(subject->fabric, subject->solution, value);
}

/* The positive values of the voids and, if asked, of the grains, in rising order. */
static GArray *sorted_values(const KfField *field, const KfMesh *mesh, const bool *is_void,
                             bool with_grains)
{
    GArray *values = g_array_new(FALSE, FALSE, sizeof(double));
    for (int32_t a = 0; a < mesh->n_elements; a++)
        if ((is_void[a] || (with_grains && a >= mesh->first[mesh->dimension])) &&
            field->value[a] > 0)
            g_array_append_val(values, field->value[a]);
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
    if (sorted->len == 0)
        return kf_scale_between(1, 1, logarithmic);
    double min = quantile(sorted, 0.02);
    double max = quantile(sorted, 0.98);
    if (kf_field_needs_solution(field->kind)) {
        max = quantile(sorted, 1);
        min = fmax(min, max * 1e-3);
    }
    return kf_scale_round(kf_scale_between(logarithmic ? min : 0, max, logarithmic));
}

static bool shows_grains(const KfView *view)
{
    return view->grains == KF_GRAINS_SOLID || kf_view_has_slices(view);
}

static KfGrainTone choose_tone(KfFieldKind kind, const KfMesh *mesh, const bool *is_void,
                               const KfView *view)
{
    const bool has_voids = memchr(is_void, true, (size_t)mesh->n_elements) != NULL;
    if (!view->pale_grains || !shows_grains(view) || !has_voids || kind == KF_FIELD_APERTURE)
        return KF_TONE_FULL;
    return kind == KF_FIELD_CONDUCTIVITY ? KF_TONE_BLANK : KF_TONE_PALE;
}

static void choose_scale(KfField *field, const KfSubject *subject, const bool *is_void,
                         const KfView *view)
{
    const KfFieldStyle *style = &view->style[field->kind];
    const KfScale fixed = kf_scale_between(style->min, style->max, style->logarithmic);
    if (field->nodal) {
        const KfScale whole = kf_scale_between(subject->solution->lowest,
                                               subject->solution->highest, style->logarithmic);
        field->scale = style->fixed_range ? fixed : whole;
        field->runs_under = field->scale.min > whole.min;
        field->runs_over = field->scale.max < whole.max;
        return;
    }
    const bool with_grains = shows_grains(view) && field->grain_tone != KF_TONE_BLANK;
    g_autoptr(GArray) sorted = sorted_values(field, subject->fabric->mesh, is_void, with_grains);
    field->scale =
        style->fixed_range ? fixed : scale_of_elements(field, sorted, style->logarithmic);
    field->runs_under = sorted->len && kf_scale_position(field->scale, quantile(sorted, 0)) < -1e-6;
    field->runs_over =
        sorted->len && kf_scale_position(field->scale, quantile(sorted, 1)) > 1 + 1e-6;
}

void kf_field_init(KfField *field, const KfSubject *subject, const bool *is_void,
                   const KfView *view, const KfPalette *palette)
{
    const bool can_show = (subject->solution || !kf_field_needs_solution(view->field)) &&
                          !kf_field_shows_voxels(view->field);
    const KfFieldKind kind = can_show ? view->field : KF_FIELD_FABRIC;
    *field = (KfField){.kind = kind};
    if (!kf_field_unit(kind)) {
        g_autoptr(KfVoidClusters) clusters =
            kind == KF_FIELD_CLUSTERS
                ? kf_void_clusters_new(subject->fabric, subject->subdivision,
                                       subject->settings->model, subject->axis)
                : NULL;
        field->categories = kf_categories_sort(kind, subject->fabric, clusters, is_void, palette);
        return;
    }
    g_assert(subject->solution || kind != KF_FIELD_PRESSURE);
    field->nodal = kind == KF_FIELD_PRESSURE;
    field->value = g_new(double, subject->subdivision->n_nodes);
    fill_values(kind, subject, is_void, field->value);
    field->grain_tone = choose_tone(kind, subject->fabric->mesh, is_void, view);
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
    if (style->fixed_range ||
        (view->field != KF_FIELD_FLOW_RATE && view->field != KF_FIELD_SENSITIVITY))
        return;
    g_autofree bool *is_void = kf_field_dup_voids(subject->fabric);
    g_autofree double *value = g_new(double, subject->subdivision->n_nodes);
    const KfField field = {.kind = view->field, .value = value};
    double min = INFINITY;
    double max = 0;
    for (guint frame = 0; frame < subject->series->frames->len; frame++) {
        KfSubject moment = *subject;
        kf_subject_show_frame(&moment, subject->series, frame);
        fill_values(field.kind, &moment, is_void, value);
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
