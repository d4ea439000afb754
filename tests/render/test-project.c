/* Projects, with their views: those of each format version, and damaged ones. */
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/json/json-parse.h"
#include "io/json/statistics.h"
#include "io/project/ensemble-store.h"
#include "io/table/runs.h"
#include "render/view-json.h"
#include "support/support.h"

#include <string.h>

static GBytes *load_version_1(void)
{
    g_autoptr(GFile) file = kf_test_file("version-1.kiteflow");
    return kf_file_load(file, NULL, NULL);
}

static void assert_view_of_version_1(KfView view)
{
    const KfFieldStyle style = view.style[KF_FIELD_PRESSURE];
    g_assert_cmpint(view.field, ==, KF_FIELD_PRESSURE);
    g_assert_cmpint(view.grains, ==, KF_GRAINS_TRANSLUCENT);
    g_assert_cmpint(style.map, ==, KF_MAP_MAGMA);
    g_assert_true(style.logarithmic && style.fixed_range && style.filter);
    g_assert_true(style.min == 0.5 && style.max == 45);
    g_assert_true(view.clip.enabled && view.clip.position == 0.7);
    g_assert_cmpfloat(kf_vec3_distance(view.clip.normal, kf_vec3(0.6, -0.8, 0)), ==, 0);
    g_assert_true(!view.slice[0].enabled && view.slice[2].enabled);
    g_assert_cmpfloat(view.slice[2].position, ==, 0.25);
    g_assert_true(view.box_enabled && view.box.min.y == 0.1 && view.box.max.z == 0.9);
    g_assert_true(view.whole_cells && !view.outlines && view.contours && view.paths);
    g_assert_true(
        kf_camera_equal(&view.camera, &(KfCamera){kf_vec3(0.1, 0, -0.05), 1.25, -0.5, 0.3, true}));
}

static void test_version_1(void)
{
    g_autoptr(GBytes) bytes = load_version_1();
    g_autoptr(GError) error = NULL;
    g_autoptr(KfProject) project = kf_project_parse(bytes, "old", NULL, &error);
    g_assert_no_error(error);
    const KfMesh *mesh = project->fabric->mesh;
    const KfFlowSettings settings = {.unit = 2.5e-4,
                                     .viscosity = 0.002,
                                     .matrix_permeability = 3e-16,
                                     .pressure_drop = 50,
                                     .method = KF_SOLVER_UMFPACK};
    g_assert_cmpint(kf_mesh_count(mesh, KF_POLYHEDRON), ==, 20);
    g_assert_true(kf_flow_settings_equal(&project->settings, &settings));
    g_assert_false(project->unit_is_assumed);
    g_assert_cmpint(project->weights, ==, KF_WEIGHTS_CURVATURE);
    g_assert_cmpint(project->axis, ==, KF_AXIS_Y);
    g_assert_cmpfloat(project->fabric->volume[mesh->first[KF_POLYHEDRON] + 2], >, 0);
    g_assert_cmpfloat(project->fabric->volume[mesh->first[KF_FACE] + 99], ==, 0.00031);
    g_assert_cmpfloat(project->fabric->volume[mesh->first[KF_EDGE] + 149], ==, 2e-5);
    g_assert_cmpstr(kf_json_get_string(kf_json_get_object(project->sections, "notes"), "text", ""),
                    ==, "Core 7, 12 µm");

    const KfView view = kf_view_from_json(project->view, mesh);
    assert_view_of_version_1(view);
    g_autoptr(JsonObject) written = kf_view_to_json(&view);
    g_autoptr(JsonObject) read = kf_json_copy(written);
    assert_view_of_version_1(kf_view_from_json(read, mesh));
}

static void test_view_edited_by_hand(void)
{
    const char *text =
        "{\"field\": \"heat\", \"grains\": 2, \"slices\": [1, null], \"paths\": true,"
        " \"clip\": {\"normal\": [0, 0, 0], \"position\": 7},"
        " \"box\": {\"min\": [1, 1, 1], \"max\": [0, 0, 0]},"
        " \"camera\": {\"reach\": -1, \"target\": [1e300, 0, 0]}}";
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(JsonObject) object = kf_json_parse(bytes, "view", NULL);
    g_autoptr(KfMesh) mesh = kf_test_grid(1, 1, 1, 0);
    const KfView view = kf_view_from_json(object, mesh);
    g_assert_true(view.field == KF_FIELD_FABRIC && view.grains == KF_GRAINS_SOLID && view.paths);
    g_assert_true(kf_vec3_length(view.clip.normal) == 1 && view.clip.position == 1);
    g_assert_cmpfloat(view.box.min.x, <, view.box.max.x);
    g_assert_true(view.camera.reach > 0 && view.camera.target.x == 0);
}

static void assert_same_or_refused(GBytes *damaged, const KfProject *whole)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfProject) project = kf_project_parse(damaged, "damaged", NULL, &error);
    if (!project) {
        kf_assert_message(error, "damaged:*");
        return;
    }
    g_assert_true(g_bytes_equal(project->source, whole->source));
    g_assert_true(kf_flow_settings_equal(&project->settings, &whole->settings));
    g_assert_cmpfloat(kf_fabric_porosity(project->fabric).total, ==,
                      kf_fabric_porosity(whole->fabric).total);
}

static void test_damage(void)
{
    g_autoptr(GBytes) bytes = load_version_1();
    g_autoptr(KfProject) whole = kf_project_parse(bytes, "whole", NULL, NULL);
    const gsize size = g_bytes_get_size(bytes);
    for (gsize at = 4; at < size; at += at < 800 || at > size - 600 ? 3 : 197) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) cut = g_bytes_new_from_bytes(bytes, 0, at);
        g_assert_null(kf_project_parse(cut, "cut", NULL, &error));
        kf_assert_message(error, "cut: *damaged*");

        uint8_t *data = g_memdup2(g_bytes_get_data(bytes, NULL), size);
        data[at] ^= 1U << at % 8;
        g_autoptr(GBytes) flipped = g_bytes_new_take(data, size);
        assert_same_or_refused(flipped, whole);
    }
}

static void test_stale_solution(void)
{
    g_autoptr(GBytes) bytes = load_version_1();
    g_autoptr(KfProject) project = kf_project_parse(bytes, "old", NULL, NULL);
    const KfMesh *mesh = project->fabric->mesh;
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, project->weights);
    g_autoptr(KfSolution) first = kf_project_solve(project, subdivision, 0, NULL, NULL, NULL);
    g_autoptr(KfSolution) same = kf_project_solve(project, subdivision, 0, first, NULL, NULL);
    g_assert_true(same == first);
    kf_fabric_set(project->fabric, mesh->n_elements - 1, 1);
    g_autoptr(KfSolution) fresh = kf_project_solve(project, subdivision, 0, first, NULL, NULL);
    g_assert_cmpfloat(fresh->permeability, >, first->permeability);
}

/* The runs that the release saved, with their plan on a tessellation that is not the project's. */
static KfAttachments *store_released_runs(GBytes *own)
{
    g_autoptr(GFile) table = kf_test_file("../release/saved/runs.csv");
    g_autoptr(GFile) cells = kf_test_file("voronoi-20.tess");
    g_autoptr(GBytes) csv = kf_file_load(table, NULL, NULL);
    g_autoptr(KfRuns) runs = kf_runs_parse_whole(csv, "runs.csv", NULL);
    g_autoptr(KfProject) project = kf_project_read(cells, NULL, NULL);
    g_autoptr(KfEnsemblePlan) plan =
        kf_ensemble_plan_new(kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER), 1);
    plan->settings = project->settings;
    plan->settings.unit = 0.4e-3;
    kf_tessellations_append(plan->tessellations,
                            &(KfTessellation){"cells", project->source, NULL, NULL});
    g_autoptr(KfEnsembleSet) set = kf_ensemble_set_new();
    kf_kept_ensemble_add_runs(kf_ensemble_set_keep(set, &runs->label, plan, NULL), runs->list);
    KfAttachments *attachments = NULL;
    kf_ensemble_set_store(set, own, &attachments);
    return attachments;
}

static void test_stored_plan_makes_its_runs(void)
{
    g_autoptr(GBytes) own = g_bytes_new_static("?", 1);
    g_autoptr(KfAttachments) attachments = store_released_runs(own);
    g_autoptr(KfEnsembleSet) set = kf_ensemble_set_new();
    g_assert_true(
        kf_ensemble_set_load(set, attachments, &(KfTessellation){"own", own, NULL, NULL}, NULL));
    const KfKeptEnsemble *kept = set->list->pdata[0];
    g_autoptr(KfEnsemble) ensemble = kf_ensemble_plan_prepare(kept->plan, 0, NULL, NULL);
    g_assert_cmpstr(kf_ensemble_label(ensemble).fingerprint, ==, kept->runs->label.fingerprint);

    KfEnsembleRun counted = *kf_runs_get(kept->runs, 0);
    counted.has_betti = true;
    kf_ensemble_set_store(set, own, &attachments);
    g_autoptr(KfAttachments) before = kf_attachments_ref(attachments);
    kf_kept_ensemble_add_run(set->list->pdata[0], &counted);
    kf_ensemble_set_store(set, own, &attachments);
    g_assert_false(kf_attachments_equal(before, attachments));
}

static void test_runs_outlast_a_damaged_plan(void)
{
    const char *const damage[][2] = {{"\"statistics\"", "\"x\""},
                                     {"\"size\"", "\"x\""},
                                     {"\"unit_m\"", "\"x\""},
                                     {"1.tess", "2.tess"},
                                     {"\"auto\"", "3"}};
    g_autoptr(GBytes) own = g_bytes_new_static("?", 1);
    g_autoptr(KfAttachments) whole = store_released_runs(own);
    gsize size = 0;
    const char *index = g_bytes_get_data(kf_attachments_get(whole, KF_ENSEMBLE_INDEX), &size);
    for (size_t i = 0; i < G_N_ELEMENTS(damage); i++) {
        GString *text = g_string_new_len(index, (gssize)size);
        g_string_replace(text, damage[i][0], damage[i][1], 0);
        g_autoptr(GBytes) damaged = g_string_free_to_bytes(text);
        g_autoptr(KfAttachments) attachments = kf_attachments_ref(whole);
        kf_attachments_put(&attachments, KF_ENSEMBLE_INDEX, damaged);
        g_autoptr(KfEnsembleSet) set = kf_ensemble_set_new();
        g_autoptr(GError) error = NULL;
        g_assert_false(kf_ensemble_set_load(set, attachments,
                                            &(KfTessellation){"own", own, NULL, NULL}, &error));
        kf_assert_message(error, "*ensembles/index.json*");
        g_assert_cmpuint(((const KfKeptEnsemble *)set->list->pdata[0])->runs->list->len, ==, 6);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project/version-1", test_version_1);
    g_test_add_func("/project/view-edited-by-hand", test_view_edited_by_hand);
    g_test_add_func("/project/damage", test_damage);
    g_test_add_func("/project/stale-solution", test_stale_solution);
    g_test_add_func("/project/stored-plan", test_stored_plan_makes_its_runs);
    g_test_add_func("/project/damaged-plan", test_runs_outlast_a_damaged_plan);
    return g_test_run();
}
