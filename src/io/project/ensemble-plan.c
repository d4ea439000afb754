#include "io/project/ensemble-plan.h"

#include "base/i18n.h"
#include "io/file/text.h"
#include "io/table/materials.h"
#include "io/tess/tess.h"

static void tessellation_clear(void *data)
{
    KfTessellation *tessellation = data;
    g_free(tessellation->name);
    g_bytes_unref(tessellation->source);
    g_bytes_unref(tessellation->materials);
    g_clear_pointer(&tessellation->subdivision, kf_subdivision_unref);
}

GBytes *kf_tessellation_dup_materials(const KfFabric *fabric)
{
    g_autoptr(KfFabric) solid = kf_fabric_copy_materials(fabric);
    return kf_fabric_has_cell_properties(solid) ? kf_materials_format(solid) : NULL;
}

GArray *kf_tessellations_new(void)
{
    GArray *tessellations = g_array_new(FALSE, FALSE, sizeof(KfTessellation));
    g_array_set_clear_func(tessellations, tessellation_clear);
    return tessellations;
}

void kf_tessellations_append(GArray *tessellations, const KfTessellation *tessellation)
{
    const KfSubdivision *subdivision = tessellation->subdivision;
    const KfTessellation copy = {g_strdup(tessellation->name), g_bytes_ref(tessellation->source),
                                 subdivision ? kf_subdivision_ref(subdivision) : NULL,
                                 tessellation->materials ? g_bytes_ref(tessellation->materials)
                                                         : NULL};
    g_array_append_val(tessellations, copy);
}

KfEnsemblePlan *kf_ensemble_plan_new(KfStatistics *statistics, uint64_t seed)
{
    KfEnsemblePlan *plan = g_atomic_rc_box_new(KfEnsemblePlan);
    *plan = (KfEnsemblePlan){
        .statistics = statistics, .seed = seed, .tessellations = kf_tessellations_new()};
    return plan;
}

KfEnsemblePlan *kf_ensemble_plan_ref(const KfEnsemblePlan *plan)
{
    return g_atomic_rc_box_acquire((KfEnsemblePlan *)plan);
}

static void clear(void *data)
{
    KfEnsemblePlan *plan = data;
    kf_statistics_free(plan->statistics);
    g_array_unref(plan->tessellations);
}

void kf_ensemble_plan_unref(KfEnsemblePlan *plan)
{
    if (plan)
        g_atomic_rc_box_release_full(plan, clear);
}

static KfSubdivision *dup_subdivision(const KfTessellation *tessellation, KfWeights weights,
                                      const KfProgress *progress, GError **error)
{
    const KfSubdivision *known = tessellation->subdivision;
    if (known && known->weights == weights)
        return kf_subdivision_ref(known);
    g_autoptr(KfMesh) mesh =
        known ? kf_mesh_ref(known->mesh)
              : kf_tess_parse(tessellation->source, tessellation->name, progress, error);
    return mesh ? kf_subdivision_new(mesh, weights, progress, error) : NULL;
}

static bool add_specimen(const KfEnsemblePlan *plan, const KfTessellation *tessellation,
                         KfEnsemble *ensemble, const KfProgress *progress, GError **error)
{
    g_autoptr(KfSubdivision) subdivision =
        dup_subdivision(tessellation, plan->weights, progress, error);
    if (!subdivision)
        return false;
    g_autoptr(KfFabric) solid = kf_fabric_new(subdivision->mesh);
    if (kf_ensemble_add_specimen(ensemble, subdivision, &plan->settings, error) &&
        (!tessellation->materials ||
         kf_materials_parse(tessellation->materials, "materials.csv", solid, error))) {
        kf_ensemble_set_materials(ensemble, solid);
        return true;
    }
    kf_error_locate(error, tessellation->name, 0);
    return false;
}

static KfMeshRecipe recipe_of(const KfEnsemblePlan *plan)
{
    if (plan->statistics->apertures && plan->size.z > 0 && plan->n_cells > 0)
        return kf_mesh_recipe_like(plan->statistics->apertures, plan->settings.unit, plan->n_cells);
    KfMeshRecipe recipe = kf_mesh_recipe_default(plan->n_cells, 0);
    recipe.size = plan->size;
    recipe.diameter_spread = plan->diameter_spread;
    return recipe;
}

KfEnsemble *kf_ensemble_plan_prepare(const KfEnsemblePlan *plan, int32_t only,
                                     const KfProgress *progress, GError **error)
{
    g_autoptr(KfEnsemble) ensemble = kf_ensemble_new(plan->statistics, plan->seed);
    if (plan->sweep_steps > 0 && !kf_ensemble_set_sweep(ensemble, plan->sweep_from, plan->sweep_to,
                                                        plan->sweep_steps, error))
        return NULL;
    const KfMeshRecipe recipe = recipe_of(plan);
    if (plan->tessellations->len == 0 &&
        !kf_ensemble_set_recipe(ensemble, &recipe, &plan->settings, plan->weights, error))
        return NULL;
    for (guint i = 0; i < plan->tessellations->len; i++)
        if ((only == 0 || (guint)only == i + 1) &&
            !add_specimen(plan, kf_ensemble_plan_get_tessellation(plan, i), ensemble, progress,
                          error))
            return NULL;
    return g_steal_pointer(&ensemble);
}

/* A fingerprint of the statistics, but for their porosity and placement. */
static KfRunLabel label_of_rock(const KfEnsemblePlan *plan)
{
    KfStatistics rock = *plan->statistics;
    rock.porosity = 0;
    rock.placement = KF_PLACEMENT_RANDOM;
    g_autoptr(KfEnsemble) ensemble = kf_ensemble_new(&rock, 0);
    return kf_ensemble_label(ensemble);
}

/* As close as a fingerprint tells numbers apart. */
static bool is_close(double a, double b)
{
    return fabs(a - b) <= 1e-12 * fabs(b);
}

static bool same_porosities(const KfEnsemblePlan *a, const KfEnsemblePlan *b)
{
    if (a->sweep_steps != b->sweep_steps)
        return false;
    if (a->sweep_steps == 0)
        return is_close(a->statistics->porosity, b->statistics->porosity);
    return is_close(a->sweep_from, b->sweep_from) && is_close(a->sweep_to, b->sweep_to);
}

static bool same_recipe(KfMeshRecipe a, KfMeshRecipe b)
{
    return a.n_cells == b.n_cells && is_close(a.diameter_spread, b.diameter_spread) &&
           is_close(a.size.x, b.size.x) && is_close(a.size.y, b.size.y) &&
           is_close(a.size.z, b.size.z);
}

static bool same_cells(const KfEnsemblePlan *a, const KfEnsemblePlan *b)
{
    if (a->tessellations->len != b->tessellations->len)
        return false;
    for (guint i = 0; i < a->tessellations->len; i++) {
        GBytes *one = kf_ensemble_plan_get_tessellation(a, i)->source;
        GBytes *other = kf_ensemble_plan_get_tessellation(b, i)->source;
        if (one != other && !g_bytes_equal(one, other))
            return false;
    }
    return a->tessellations->len > 0 || same_recipe(recipe_of(a), recipe_of(b));
}

/* For plans on the same cells. */
static bool same_materials(const KfEnsemblePlan *a, const KfEnsemblePlan *b)
{
    for (guint i = 0; i < a->tessellations->len; i++) {
        GBytes *one = kf_ensemble_plan_get_tessellation(a, i)->materials;
        GBytes *other = kf_ensemble_plan_get_tessellation(b, i)->materials;
        if (one != other && !(one && other && g_bytes_equal(one, other)))
            return false;
    }
    return true;
}

KfPlanDifferences kf_ensemble_plan_compare(const KfEnsemblePlan *a, const KfEnsemblePlan *b)
{
    KfFlowSettings settings = a->settings;
    settings.model = b->settings.model;
    KfPlanDifferences differences = 0;
    if (!g_str_equal(label_of_rock(a).fingerprint, label_of_rock(b).fingerprint))
        differences |= KF_DIFFERS_IN_ROCK;
    if (!same_porosities(a, b))
        differences |= KF_DIFFERS_IN_POROSITY;
    if (a->statistics->placement != b->statistics->placement)
        differences |= KF_DIFFERS_IN_PLACEMENT;
    if (a->seed != b->seed)
        differences |= KF_DIFFERS_IN_SEED;
    if (!same_cells(a, b))
        differences |= KF_DIFFERS_IN_CELLS;
    else if (!same_materials(a, b))
        differences |= KF_DIFFERS_IN_MATERIALS;
    if (a->settings.model != b->settings.model)
        differences |= KF_DIFFERS_IN_MODEL;
    if (a->weights != b->weights || !kf_flow_settings_equal(&settings, &b->settings))
        differences |= KF_DIFFERS_IN_SETTINGS;
    return differences;
}

char *kf_plan_differences_dup_text(KfPlanDifferences differences)
{
    const char *const words[] = {_("rock"),
                                 _("porosity"),
                                 _("placement"),
                                 _("seed"),
                                 _("cells"),
                                 _("model"),
                                 _("unit or flow settings"),
                                 _("grain permeability")};
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(words); i++)
        if (differences >> i & 1)
            g_string_append_printf(text, text->len > 0 ? ", %s" : "%s", words[i]);
    return g_string_free(text, FALSE);
}
