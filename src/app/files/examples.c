#include "app/files/examples.h"

#include "base/i18n.h"
#include "base/random.h"
#include "generate/generate.h"
#include "io/json/experiments-json.h"
#include "io/tess/tess-writer.h"
#include "mesh/select.h"

static const double micrometre = 1e-6; /* the unit of every example */

static GFile *dup_bundled_file(const char *name)
{
    g_autofree char *uri =
        g_strconcat("resource:///org/kiteflow/Kiteflow/data/samples/", name, NULL);
    return g_file_new_for_uri(uri);
}

/* `voids` may be NULL. */
static KfSample *read_sandstone(const char *voids, const KfProgress *progress, GError **error)
{
    g_autoptr(GFile) cells = dup_bundled_file("sandstone-500.tess");
    g_autoptr(GFile) table = voids ? dup_bundled_file(voids) : NULL;
    return kf_sample_read(cells, table, micrometre, NULL, progress, error);
}

/* A sample with no voids. */
static KfSample *generate(const KfMeshRecipe *recipe, const KfProgress *progress, GError **error)
{
    g_autoptr(KfSample) sample = g_new0(KfSample, 1);
    sample->mesh = kf_mesh_generate(recipe, progress, error);
    sample->source = sample->mesh ? kf_tess_format(sample->mesh, progress, error) : NULL;
    if (!sample->source)
        return NULL;
    sample->fabric = kf_fabric_new(sample->mesh);
    sample->settings = kf_flow_settings_with_unit(micrometre);
    sample->subdivision = kf_subdivision_new(sample->mesh, KF_WEIGHTS_PAPER, progress, error);
    return sample->subdivision ? g_steal_pointer(&sample) : NULL;
}

/* Opens a fracture through the middle of the sample, as far as `reach` from there. */
static void open_fracture(KfFabric *fabric, KfVec3 normal, double reach, double aperture)
{
    const KfMesh *mesh = fabric->mesh;
    const KfVec3 middle = kf_box_centre(mesh->bounds);
    g_autoptr(GArray) facets = kf_selection_new();
    kf_select_fracture(mesh, middle, normal, facets);
    for (guint i = 0; i < facets->len; i++) {
        const int32_t facet = g_array_index(facets, int32_t, i);
        if (kf_vec3_distance(mesh->centroid[facet], middle) <= reach)
            kf_fabric_set(fabric, facet, kf_void_volume(mesh, facet, aperture));
    }
}

static KfSample *make_sandstone(KfView *view, const KfProgress *progress, GError **error)
{
    KfSample *sample = read_sandstone("sandstone-500-fitted.csv", progress, error);
    if (!sample)
        return NULL;
    *view = kf_view_default(sample->mesh);
    kf_view_clip_across(view, KF_AXIS_Y, 0.3);
    return sample;
}

static KfSample *make_fractured_rock(KfView *view, const KfProgress *progress, GError **error)
{
    KfSample *sample = read_sandstone(NULL, progress, error);
    if (!sample)
        return NULL;
    open_fracture(sample->fabric, kf_vec3(-0.3, -0.3, 1), INFINITY, 20);
    sample->settings.model = KF_MODEL_CONSISTENT;
    *view = kf_view_default(sample->mesh);
    view->grains = KF_GRAINS_TRANSLUCENT;
    view->field = KF_FIELD_PRESSURE;
    return sample;
}

static KfSample *make_flat_rock(KfView *view, const KfProgress *progress, GError **error)
{
    KfMeshRecipe recipe = kf_mesh_recipe_default(600, 4000);
    recipe.size.z = 0;
    KfSample *sample = generate(&recipe, progress, error);
    if (!sample)
        return NULL;
    open_fracture(sample->fabric, kf_vec3(-0.5, 1, 0), 1200, 20);
    sample->settings.model = KF_MODEL_CONSISTENT;
    *view = kf_view_default(sample->mesh);
    view->field = KF_FIELD_PRESSURE;
    view->contours = true;
    return sample;
}

/* A flat, tight rock with a crack of 1 to 4 µm between all its grains, set up for dissolution. */
static KfSample *make_soluble_rock(const KfInputs *inputs, KfView *view, const KfProgress *progress,
                                   GError **error)
{
    KfMeshRecipe recipe = kf_mesh_recipe_default(900, 8000);
    recipe.size = kf_vec3(8000, 4500, 0);
    KfSample *sample = generate(&recipe, progress, error);
    if (!sample)
        return NULL;
    const KfMesh *mesh = sample->mesh;
    KfRandom random = kf_random_stream(1, 0);
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++)
        if (kf_incidence_count(&mesh->coboundary, edge) == 2)
            kf_fabric_set(sample->fabric, edge,
                          kf_void_volume(mesh, edge, exp2(2 * kf_random_uniform(&random))));
    sample->settings.model = KF_MODEL_CONSISTENT;
    sample->settings.matrix_permeability = 1e-19;

    sample->sections = json_object_new();
    json_object_set_object_member(sample->sections, KF_EXPERIMENT_INPUTS_SECTION,
                                  kf_inputs_section_dup_with(NULL, inputs));
    *view = kf_view_default(mesh);
    view->camera.reach *= 0.82; /* the player leaves a wide, low picture, which this sample suits */
    return sample;
}

static KfInputs dissolution_at(double damkohler)
{
    KfInputs inputs = kf_inputs_new(KF_PROCESS_DISSOLVE);
    inputs.value[KF_INPUT_DAMKOHLER] = damkohler;
    return inputs;
}

static KfSample *make_uniform_dissolution(KfView *view, const KfProgress *progress, GError **error)
{
    const KfInputs inputs = dissolution_at(0.1);
    return make_soluble_rock(&inputs, view, progress, error);
}

static KfSample *make_wormhole(KfView *view, const KfProgress *progress, GError **error)
{
    const KfInputs inputs = dissolution_at(30);
    return make_soluble_rock(&inputs, view, progress, error);
}

static KfSample *make_face_dissolution(KfView *view, const KfProgress *progress, GError **error)
{
    KfInputs inputs = dissolution_at(30000);
    inputs.value[KF_INPUT_UNTIL] = 2;         /* the front is then halfway through */
    inputs.value[KF_INPUT_STEP_CHANGE] = 0.3; /* or it would take thousands of steps */
    return make_soluble_rock(&inputs, view, progress, error);
}

const KfReadyExample kf_ready_examples[] = {
    {.name = "sandstone",
     .title = N_("Sandstone"),
     .description =
         N_("500 grains, with pores and cracks drawn from the statistics of Bentheimer sandstone"),
     .make = make_sandstone,
     .is_drawn = true},
    {.name = "fracture",
     .title = N_("Fractured rock"),
     .description = N_("One rough fracture carries nearly all the flow through a tight rock"),
     .make = make_fractured_rock},
    {.name = "flat",
     .title = N_("A crack in 2D"),
     .description = N_("A crack that ends inside the rock bends the lines of equal pressure"),
     .make = make_flat_rock},
    {.name = "wormhole",
     .title = N_("Wormhole"),
     .description = N_("Press Play, and an acid drills one channel through a cracked rock"),
     .make = make_wormhole},
    {.name = "uniform-dissolution",
     .title = N_("Even dissolution"),
     .description = N_("A fast flow of acid widens all the cracks alike"),
     .make = make_uniform_dissolution},
    {.name = "face-dissolution",
     .title = N_("Face dissolution"),
     .description =
         N_("A slow flow of acid is used up at the inlet, and dissolves the rock from there"),
     .make = make_face_dissolution},
    {0},
};

const KfReadyExample *kf_ready_example_find(const char *name)
{
    for (const KfReadyExample *example = kf_ready_examples; example->name; example++)
        if (g_str_equal(example->name, name))
            return example;
    return NULL;
}
