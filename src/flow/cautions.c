#include "flow/cautions.h"

#include "base/i18n.h"
#include "flow/conduction.h"
#include "flow/fields.h"
#include "flow/reynolds.h"

/* Of the mean cell's diameter. The paper's model gives such a crack over three times its flow. */
#define THIN 0.1

#define MUCH 0.25    /* of the dissipation, or of the porosity */
#define MAX_SKEW 2.0 /* which cells that are nearly twice as long as wide reach */

static const struct {
    const char *name, *summary, *text, *options;
} wording[KF_N_CAUTIONS] = {
    {"thin-cracks", N_("Too high for thin cracks: use the consistent model"),
     N_("Much of the flow is in cracks or channels far thinner than the cells. The paper’s model "
        "gives them many times their true flow. Use the consistent model."),
     "--model consistent"},
    {"stretched-cells", N_("Far off on stretched cells: use the consistent model"),
     N_("The cells are stretched. The paper’s model is far too high along such cells, and too low "
        "across them. Use the consistent model."),
     "--model consistent"},
    {"wide-cracks", N_("Many cracks are wider than long: calibrate, or use fitted placement"),
     N_("Cracks that are wider than they are long hold much of the porosity. They have no true "
        "shape, and the consistent model is likely to be too low. If they come from a scan, "
        "calibrate its twin. Otherwise realise them with fitted placement."),
     "calibrate; realise --placement fitted"},
    {"inertia", N_("Too fast for Darcy’s law: lower the pressure drop or the flow rate"),
     N_("The Reynolds number in the voids is above 10, where Darcy’s law no longer holds. A real "
        "flow would be slower, or need more pressure. The permeability is not affected. Lower the "
        "pressure drop or the flow rate."),
     NULL},
    {"unsuited-cells", N_("The cells do not suit the rock’s statistics: use cells of its size"),
     N_("The size of the cells does not suit the rock’s statistics. The permeability depends "
        "strongly on it, so it cannot be compared with the rock’s. Use cells of the rock’s size."),
     NULL},
    {"ignored-calibration", N_("The paper’s model ignores the calibration"),
     N_("These cracks are calibrated to Stokes flow, but the calibration belongs to the consistent "
        "model. The paper’s model ignores it. Use the consistent model."),
     "--model consistent"},
    {"insulating-cracks", N_("May be far too low: the cracks insulate the grains"),
     N_("The cracks resist more than the grains between them. The model spreads that resistance "
        "through the grains, and its conductivity may then be only half of the true one. Treat it "
        "as a rough lower estimate, or use narrower cracks."),
     NULL},
    {"no-electrical-factors", N_("Conducts too well: the twin is not calibrated to conduction"),
     N_("These cracks stand for the pores of a scan, and have not been calibrated to conduction on "
        "its voxels. The conductivity is then 1.1 to 10 times too high. Calibrate the twin for "
        "conduction before you edit it or draw realisations from it."),
     "calibrate --electrical"},
    {"ignored-extra-fluid", N_("The paper’s model ignores partly dissolved or cemented cells"),
     N_("Some grains are partly dissolved, or some pores partly filled with cement. The porosity "
        "counts that, but the flow in the paper’s model does not: a cemented pore conducts like an "
        "open one. Use the consistent model."),
     "--model consistent"},
};

static bool flows_in_thin_cracks(const KfFabric *fabric, const double *share)
{
    const KfMesh *mesh = fabric->mesh;
    const double thin = THIN * kf_mesh_mean_cell_diameter(mesh);
    double sum = 0;
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->first[mesh->dimension]; a++)
        if (kf_fabric_counts(fabric, a) && kf_void_width(mesh, a, fabric->volume[a]) < thin)
            sum += share[a];
    return sum > MUCH;
}

/* The inner product should give a unit gradient the same energy in every direction. This tries the
 * axes and the diagonals between them. */
static bool has_stretched_cells(const KfSubdivision *subdivision)
{
    const KfMesh *mesh = subdivision->mesh;
    KfVec3 tensor[KF_N_AXES] = {0};
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const KfVec3 t = kf_vec3_sub(mesh->centroid[subdivision->upper[link]],
                                     mesh->centroid[subdivision->lower[link]]);
        for (int i = 0; i < KF_N_AXES; i++)
            tensor[i] = kf_vec3_add_scaled(tensor[i], t, subdivision->weight[link] * t.at[i]);
    }
    double least = INFINITY;
    double most = 0;
    for (int i = 0; i < (int)mesh->dimension; i++) {
        for (int j = i; j < (int)mesh->dimension; j++) {
            const double mean = (tensor[i].at[i] + tensor[j].at[j]) / 2;
            const double shear = i == j ? 0 : fabs(tensor[i].at[j]);
            least = fmin(least, mean - shear);
            most = fmax(most, mean + shear);
        }
    }
    return most > MAX_SKEW * least;
}

/* A calibrated crack's factor has made up for its shape. */
static bool has_wide_cracks(const KfFabric *fabric)
{
    double wide = 0;
    double all = 0;
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++) {
        if (kf_fabric_counts(fabric, a)) {
            const bool is_plain = kf_fabric_get(fabric, KF_PROPERTY_FLOW_FACTOR, a) == 1;
            wide += is_plain && kf_fabric_is_wide_crack(fabric, a) ? fabric->volume[a] : 0;
            all += fabric->volume[a];
        }
    }
    return wide > MUCH * all;
}

KfCautions kf_cautions_find_for_conduction(const KfFabric *fabric, const KfConductivities *given)
{
    const bool lacks_factors = kf_conduction_uses_factors(given) &&
                               kf_fabric_has(fabric, KF_PROPERTY_FLOW_FACTOR) &&
                               !kf_fabric_has(fabric, KF_PROPERTY_ELECTRICAL_FACTOR);
    return (KfCautions)has_wide_cracks(fabric) << KF_CAUTION_WIDE_CRACKS |
           (KfCautions)(kf_conduction_barrier_number(fabric, given) > 1)
               << KF_CAUTION_INSULATING_CRACKS |
           (KfCautions)lacks_factors << KF_CAUTION_NO_ELECTRICAL_FACTORS;
}

KfCautions kf_cautions_find(const KfFabric *fabric, const KfSolution *solution)
{
    if (solution->settings.law == KF_LAW_CONDUCTION)
        return kf_cautions_find_for_conduction(fabric, &solution->settings.conductivities);
    g_autofree double *share = g_new(double, fabric->mesh->n_elements);
    kf_void_sensitivities(fabric, solution, share);
    const bool is_fast =
        kf_reynolds_number_of_shares(fabric, solution, share) > KF_MAX_DARCY_REYNOLDS;
    const KfCautions inertia = (KfCautions)is_fast << KF_CAUTION_INERTIA;
    if (solution->settings.model == KF_MODEL_CONSISTENT)
        return inertia | (KfCautions)has_wide_cracks(fabric) << KF_CAUTION_WIDE_CRACKS;
    return inertia | (KfCautions)flows_in_thin_cracks(fabric, share) << KF_CAUTION_THIN_CRACKS |
           (KfCautions)has_stretched_cells(solution->subdivision) << KF_CAUTION_STRETCHED_CELLS |
           (KfCautions)kf_fabric_has(fabric, KF_PROPERTY_FLOW_FACTOR)
               << KF_CAUTION_IGNORED_CALIBRATION |
           (KfCautions)kf_fabric_has(fabric, KF_PROPERTY_EXTRA_FLUID)
               << KF_CAUTION_IGNORED_EXTRA_FLUID;
}

static char *dup_list(KfCautions cautions, const char *(*word_of)(KfCaution), const char *between)
{
    GString *list = g_string_new(NULL);
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
        if (cautions >> caution & 1)
            g_string_append_printf(list, "%s%s", list->len ? between : "", word_of(caution));
    return g_string_free(list, FALSE);
}

char *kf_cautions_dup_names(KfCautions cautions)
{
    return dup_list(cautions, kf_caution_name, " ");
}

char *kf_cautions_dup_texts(KfCautions cautions)
{
    return dup_list(cautions, kf_caution_text, "\n");
}

KfCautions kf_cautions_from_names(const char *names)
{
    g_auto(GStrv) words = g_strsplit(names, " ", -1);
    KfCautions cautions = 0;
    for (char **word = words; *word; word++)
        for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
            cautions |= (KfCautions)(g_ascii_strcasecmp(*word, wording[caution].name) == 0)
                        << caution;
    return cautions;
}

const char *kf_caution_options(KfCaution caution)
{
    return wording[caution].options;
}

const char *kf_caution_name(KfCaution caution)
{
    return wording[caution].name;
}

const char *kf_caution_summary(KfCaution caution)
{
    return _(wording[caution].summary);
}

const char *kf_caution_text(KfCaution caution)
{
    return _(wording[caution].text);
}
