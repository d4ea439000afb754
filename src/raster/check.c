#include "raster/check.h"

#include "base/advice.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/units.h"
#include "flow/steady.h"

#include <string.h>

/* Of the flow. A smaller share in narrow voids or in the grains needs no warning. */
static const double share_to_warn_of = 0.1;

/* A calibration leaves the twin's permeability within this share of the scan's. */
static const double fitted_within = 0.03;

static KfSolution *solve_model(const KfCheckSubject *subject, KfModel model, KfAxis axis,
                               const KfProgress *progress, GError **error)
{
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subject->subdivision);
    KfFlowSettings settings = *subject->settings;
    settings.model = model;
    return kf_steady_solver_solve(solver, subject->fabric, &settings, axis, progress, error);
}

KfFabricVoxels *kf_check_make_voxels(const KfCheckSubject *subject, KfAxis axis,
                                     const KfProgress *progress, GError **error)
{
    if (subject->scan)
        return kf_fabric_voxels_from_twin(subject->fabric, subject->scan, progress, error);
    const double unit = subject->settings->unit;
    double voxel = subject->voxel;
    if (voxel == 0) {
        /* Without a flow the choice is the finest; a cancellation shows in the next step. */
        g_autoptr(KfSolution) flow =
            solve_model(subject, KF_MODEL_CONSISTENT, axis, progress, NULL);
        voxel = kf_fabric_choose_voxel(subject->fabric, unit, flow,
                                       kf_stokes_bytes_per_voxel(subject->output));
    }
    return kf_fabric_voxels_draw(subject->fabric, unit, voxel, progress, error);
}

/* The solver's own message would advise cropping a scan. */
static bool check_memory(const KfFabricVoxels *voxels, int32_t refine, KfStokesOutput output,
                         GError **error)
{
    const KfScan *scan = voxels->scan;
    const double bytes =
        kf_stokes_bytes_per_voxel(output) * (double)scan->n_pores * pow(MAX(refine, 1), 3);
    const double available = kf_memory_available();
    if (voxels->source != KF_VOXELS_DRAWN || bytes <= available)
        return true;
    g_autofree char *needed = g_format_size((guint64)bytes);
    g_autofree char *left = g_format_size((guint64)available);
    kf_fail(error, KF_ERROR_LIMIT,
            _("Stokes flow on voxels of %s needs %s of memory, and %s is free."),
            kf_length_readable(scan->voxel / MAX(refine, 1)).text, needed, left);
    return kf_error_advise(error, (KfAdvice){_("Give a larger --voxel."),
                                             _("Choose Check with Larger Voxels in the ⋮ menu.")});
}

/* A model that cannot be solved leaves its figure out, and the check goes on. */
static void add_models(const KfCheckSubject *subject, KfAxis axis, KfFabricCheck *check,
                       const KfProgress *progress)
{
    for (KfModel model = 0; (int)model < KF_N_MODELS; model++) {
        g_autoptr(KfSolution) flow = solve_model(subject, model, axis, progress, NULL);
        check->of_model[model] = flow ? flow->permeability : NAN;
        if (flow && model == KF_MODEL_CONSISTENT)
            check->unresolved =
                kf_find_unresolved_flow(subject->fabric, flow, subject->scan ? 0 : check->voxel);
    }
}

bool kf_check_fabric(const KfCheckSubject *subject, const KfFabricVoxels *voxels,
                     const KfStokesRequest *request, KfFabricCheck *check, KfStokesField **field,
                     const KfProgress *progress, GError **error)
{
    const KfFabric *fabric = subject->fabric;
    const KfScan *scan = voxels->scan;
    if (!kf_mesh_check_axis(fabric->mesh, request->axis, error) ||
        !check_memory(voxels, request->refine,
                      field ? KF_STOKES_WITH_FIELD : KF_STOKES_WITHOUT_FIELD, error))
        return false;
    const bool has_factors = kf_fabric_has(fabric, KF_PROPERTY_FLOW_FACTOR);
    *check = (KfFabricCheck){
        .fingerprint = kf_check_fingerprint(fabric, subject->settings),
        .source = voxels->source,
        .size = {scan->size[0], scan->size[1], scan->size[2]},
        .voxel = scan->voxel,
        .porosity = kf_scan_porosity(scan) / voxels->fill,
        .is_periodic = fabric->mesh->copy != NULL,
        .omits_factors = has_factors && !subject->scan,
        .is_fitted = has_factors && voxels->source == KF_VOXELS_SCAN,
    };
    add_models(subject, request->axis, check, progress);
    if (!kf_stokes_solve(scan, request, &check->stokes, field, progress, error))
        return false;
    check->stokes.permeability /= voxels->fill;
    return true;
}

/* FNV-1a, on whole values. Single precision hides the last bits, in which machines may differ. */
static uint64_t mix(uint64_t hash, double value)
{
    const float rounded = isnan(value) ? -INFINITY : (float)value;
    uint32_t bits;
    memcpy(&bits, &rounded, sizeof bits);
    return (hash ^ bits) * UINT64_C(0x100000001b3);
}

uint64_t kf_check_fingerprint(const KfFabric *fabric, const KfFlowSettings *settings)
{
    const KfMesh *mesh = fabric->mesh;
    uint64_t hash = mix(UINT64_C(0xcbf29ce484222325), settings->unit);
    hash = mix(mix(hash, settings->matrix_permeability), mesh->volume);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        hash = mix(hash, fabric->volume[a]);
    for (KfProperty property = 0; (int)property < KF_N_PROPERTIES; property++) {
        if (!kf_fabric_has(fabric, property))
            continue;
        for (int32_t a = 0; a < mesh->n_elements; a++)
            hash = mix(hash, kf_fabric_get(fabric, property, a));
    }
    return hash;
}

bool kf_check_agrees_by_fit(const KfFabricCheck *check, KfModel model)
{
    return check->is_fitted && model == KF_MODEL_CONSISTENT &&
           fabs(kf_check_ratio(check, model) - 1) < fitted_within;
}

bool kf_check_misses_grains(const KfFabricCheck *check)
{
    return check->unresolved.grains >= share_to_warn_of;
}

bool kf_check_is_reliable(const KfFabricCheck *check)
{
    const bool is_drawn_well = check->unresolved.narrow < share_to_warn_of &&
                               check->unresolved.surface < share_to_warn_of &&
                               !check->is_periodic && !check->omits_factors;
    return !kf_check_misses_grains(check) && (check->source != KF_VOXELS_DRAWN || is_drawn_well);
}

const char *kf_voxel_source_title(KfVoxelSource source)
{
    const char *const titles[KF_N_VOXEL_SOURCES] = {
        _("Drawn from the voids"), _("The scan, unchanged"), _("The scan, with the edits")};
    return titles[source];
}

/* Takes the sentence, which may be NULL. */
static void add_warning(GStrvBuilder *warnings, char *sentence)
{
    if (sentence)
        g_strv_builder_add(warnings, sentence);
    g_free(sentence);
}

static char *dup_narrow_warning(const KfFabricCheck *check)
{
    if (check->unresolved.narrow < share_to_warn_of)
        return NULL;
    g_autofree char *statement = g_strdup_printf(
        _("Along %s, %.0f%% of the flow is in voids under four voxels wide. Voxels draw those "
          "poorly, and lose any under one voxel, so the Stokes figure is uncertain."),
        kf_axis_name(check->stokes.axis), 100 * check->unresolved.narrow);
    return kf_advice_dup_message(statement,
                                 (KfAdvice){_("Give a smaller --voxel, or check a smaller sample."),
                                            _("Choose Check with Smaller Voxels in the ⋮ menu.")});
}

GStrv kf_check_dup_warnings(const KfFabricCheck *check)
{
    g_autoptr(GStrvBuilder) warnings = g_strv_builder_new();
    if (kf_check_agrees_by_fit(check, KF_MODEL_CONSISTENT))
        g_strv_builder_add(warnings,
                           _("The twin was fitted to Stokes flow on its scan. The two agree "
                             "because of that fit, which is no test of the twin."));
    add_warning(warnings, check->source == KF_VOXELS_DRAWN ? dup_narrow_warning(check)
                                                           : kf_stokes_dup_warning(&check->stokes));
    if (kf_check_misses_grains(check))
        add_warning(warnings,
                    g_strdup_printf(_("Along %s, the consistent model has %.0f%% of the flow’s "
                                      "dissipation in the grains. Stokes flow treats the grains as "
                                      "impermeable, so the figures are not comparable."),
                                    kf_axis_name(check->stokes.axis),
                                    100 * check->unresolved.grains));
    if (check->source == KF_VOXELS_DRAWN && check->unresolved.short_cracks >= 0.5)
        g_strv_builder_add(warnings,
                           _("Most of the flow is in cracks that are nearly as wide as they are "
                             "long. Their rims slow the Stokes flow, which both models neglect, "
                             "and the result depends on the shape that they are drawn in."));
    if (check->unresolved.surface >= share_to_warn_of)
        g_strv_builder_add(
            warnings, _("Much of the flow is in cracks or channels on the sides of the sample. "
                        "Half of each lies outside the voxels, which lowers the Stokes figure."));
    if (check->is_periodic)
        g_strv_builder_add(
            warnings, _("The sample is periodic, but the sides of the voxels are mirrors. "
                        "Paths that cross a side are cut, which can lower the Stokes figure."));
    if (check->omits_factors)
        g_strv_builder_add(warnings,
                           _("The cracks have flow factors, which stand for shapes that are not "
                             "known here. The voxels show each crack as an even slot."));
    return g_strv_builder_end(warnings);
}
