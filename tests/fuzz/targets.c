#include "fuzz/targets.h"

#include "base/units.h"
#include "io/file/text.h"
#include "io/file/zip.h"
#include "io/json/conditions-json.h"
#include "io/json/statistics.h"
#include "io/project/project.h"
#include "io/table/features.h"
#include "io/table/intrusion-table.h"
#include "io/table/runs.h"
#include "io/table/schedule-table.h"
#include "io/table/table.h"
#include "io/table/voids.h"
#include "io/tess/tess-writer.h"
#include "io/tess/tess.h"
#include "mesh/select.h"
#include "render/view-json.h"
#include "support/support.h"

#include <string.h>

#define NAME "input"

/* A result comes with no error, and its absence with a message that names the file. */
static void check_outcome(bool is_accepted, const GError *error)
{
    g_assert_true(is_accepted == (error == NULL));
    if (error) {
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        g_assert_true(g_str_has_prefix(error->message, NAME));
    }
}

static char *dup_string(GBytes *input)
{
    return g_strndup(g_bytes_get_size(input) ? g_bytes_get_data(input, NULL) : "",
                     g_bytes_get_size(input));
}

static void assert_positive(double value)
{
    g_assert_true(isfinite(value) && value > 0);
}

static bool fuzz_tess(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfMesh) mesh = kf_tess_parse(input, NAME, NULL, &error);
    check_outcome(mesh != NULL, error);
    if (!mesh)
        return false;
    for (int32_t element = 0; element < mesh->n_elements; element++)
        assert_positive(mesh->measure[element]);
    kf_subdivision_unref(kf_test_subdivide(mesh, KF_WEIGHTS_PAPER));
    kf_subdivision_unref(kf_test_subdivide(mesh, KF_WEIGHTS_CURVATURE));
    g_bytes_unref(kf_tess_format(mesh, NULL, NULL));
    return true;
}

static bool fuzz_text(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) text = kf_text_decode(input, NAME, NULL, &error);
    check_outcome(text != NULL, error);
    if (!text)
        return false;
    g_autofree char *string = dup_string(text);
    g_assert_true(g_utf8_validate_len(string, g_bytes_get_size(text), NULL));
    g_assert_null(strchr(string, '\r'));
    return true;
}

static bool fuzz_table(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfTable) table = kf_table_parse(input, NAME, 0, &error);
    check_outcome(table != NULL, error);
    if (!table)
        return false;
    for (guint i = 0; i < table->rows->len; i++) {
        const KfRow *row = kf_table_get_row(table, i);
        for (int32_t column = 0; column <= row->n_fields; column++) {
            g_assert_true(g_utf8_validate(kf_table_get_field(table, row, column), -1, NULL));
            double value = 0;
            const bool is_number = kf_table_read_number(table, row, column, &value, &error);
            check_outcome(is_number, error);
            g_assert_true(!is_number || isfinite(value));
            g_clear_error(&error);
        }
    }
    return true;
}

/* Periodic along x, so that it has copies. */
static const KfMesh *get_mesh(void)
{
    static KfMesh *mesh;
    if (!mesh) {
        mesh = kf_test_grid(3, 2, 2, 1);
        mesh->cell_group = g_new(int32_t, kf_mesh_count(mesh, KF_POLYHEDRON));
        for (int32_t i = 0; i < kf_mesh_count(mesh, KF_POLYHEDRON); i++)
            mesh->cell_group[i] = 1 + i % 3;
    }
    return mesh;
}

static bool fuzz_voids(GBytes *input)
{
    const KfMesh *mesh = get_mesh();
    g_autoptr(GError) error = NULL;
    g_autoptr(KfFabric) fabric = kf_voids_parse(input, NAME, mesh, 1e-3, &error);
    check_outcome(fabric != NULL, error);
    if (!fabric)
        return false;
    g_autoptr(GBytes) text = kf_voids_format(fabric);
    g_autoptr(KfFabric) again = kf_voids_parse(text, NAME, mesh, 0, &error);
    g_assert_no_error(error);
    for (int32_t element = 0; element < mesh->n_elements; element++)
        g_assert_cmpfloat(again->volume[element], ==, fabric->volume[element]);
    return true;
}

/* The quick way to read a number must agree with the C library's. */
static bool check_plain_number(const char *text)
{
    const char *end = text + strlen(text);
    int32_t whole = 0;
    if (kf_integer_parse(text, end, &whole))
        g_assert_cmpint(whole, ==, g_ascii_strtoll(text, NULL, 10));
    double value = 0;
    if (!kf_number_parse(text, end, &value))
        return false;
    g_assert_cmpfloat(value, ==, g_ascii_strtod(text, NULL));
    g_assert_cmpfloat(value, ==, g_ascii_strtod(kf_number_exact(value).text, NULL));
    return true;
}

static bool fuzz_numbers(GBytes *input)
{
    g_autofree char *text = dup_string(input);
    double value = 0;
    const bool is_typed = kf_number_parse_typed(text, &value);
    g_assert_true(is_typed || !check_plain_number(text));
    if (is_typed) {
        check_plain_number(text);
        g_assert_true(isfinite(value));
        g_assert_true(g_utf8_validate(kf_number_readable(value, 3).text, -1, NULL));
    }
    g_autoptr(GError) error = NULL;
    if (!kf_length_parse(text, &value, &error)) {
        g_assert_nonnull(error);
        return is_typed;
    }
    assert_positive(value);
    g_assert_true(g_utf8_validate(kf_length_readable(value).text, -1, NULL));
    return true;
}

/* Lists are typed in an entry, which holds only UTF-8. */
static bool fuzz_lists(GBytes *input)
{
    const KfMesh *mesh = get_mesh();
    g_autofree char *raw = dup_string(input);
    g_autofree char *list = g_utf8_make_valid(raw, -1);
    bool is_accepted = false;
    for (KfDimension d = KF_EDGE; d <= KF_POLYHEDRON; d++) {
        g_autoptr(GArray) selection = kf_selection_new();
        is_accepted |= kf_select_by_id(mesh, d, list, selection, NULL);
        is_accepted |= kf_select_by_group(mesh, d, list, selection, NULL);
        for (guint i = 0; i < selection->len; i++) {
            const int32_t element = g_array_index(selection, int32_t, i);
            g_assert_true(element >= mesh->first[d] && element < mesh->first[d + 1]);
        }
    }
    return is_accepted;
}

static void check_distribution(const KfDistribution *sizes)
{
    if (!sizes)
        return;
    assert_positive(sizes->mean);
    assert_positive(kf_distribution_quantile(sizes, 0.1));
    g_assert_cmpfloat(kf_distribution_quantile(sizes, 0.1), <=,
                      kf_distribution_quantile(sizes, 0.9));
}

static bool try_sizes(GBytes *input, const KfSizeHints *hints)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfSizeTable) sizes = kf_size_table_parse(input, NAME, hints, &error);
    check_outcome(sizes != NULL, error);
    if (!sizes)
        return false;
    check_distribution(sizes->distribution);
    g_free(kf_size_table_describe(sizes));
    return true;
}

static bool try_features(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfFeatureTable) features =
        kf_feature_table_parse(input, NAME, &(KfSizeHints){.voxel = 3e-6}, 0, &error);
    check_outcome(features != NULL, error);
    if (!features)
        return false;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++)
        check_distribution(features->sizes[kind]);
    g_free(kf_feature_table_describe(features));
    return true;
}

static bool fuzz_sizes(GBytes *input)
{
    const gsize size = g_bytes_get_size(input);
    const KfSizeHints hints = {
        .column = size % 5 ? "A" : "A,B", .form = size % 4, .basis = size % 3, .voxel = 3e-6};
    const bool with_hints = try_sizes(input, &hints);
    const bool as_features = try_features(input);
    return try_sizes(input, NULL) || with_hints || as_features;
}

/* A mutation hardly ever survives an archive's checksums. So input may also be the members in plain
 * text, each after a line "@@ its name", and is then packed here. */
static GBytes *dup_archive(GBytes *input)
{
    enum {
        MAX_MEMBERS = 8
    };
    g_autofree char *text = dup_string(input);
    if (!g_str_has_prefix(text, "@@ "))
        return g_bytes_ref(input);
    g_auto(GStrv) parts = g_strsplit(text + strlen("@@ "), "\n@@ ", MAX_MEMBERS);
    g_autoptr(GPtrArray) held = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    KfZipMember members[MAX_MEMBERS];
    int count = 0;
    for (char **part = parts; *part; part++) {
        char *end = strchr(*part, '\n');
        if (!end || !(g_ascii_isalpha(**part) || **part == '_'))
            continue;
        *end = '\0';
        g_strcanon(*part, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "/._", '_');
        members[count] = (KfZipMember){*part, g_bytes_new(end + 1, strlen(end + 1))};
        g_ptr_array_add(held, members[count++].bytes);
    }
    g_autoptr(GOutputStream) stream = g_memory_output_stream_new_resizable();
    if (!kf_zip_write(stream, members, count, NULL, NULL))
        return g_bytes_ref(input);
    g_output_stream_close(stream, NULL, NULL);
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));
}

static bool fuzz_workbook(GBytes *input)
{
    g_autoptr(GBytes) archive = dup_archive(input);
    return try_sizes(archive, NULL);
}

static void check_sections(JsonObject *sections, const KfMesh *mesh)
{
    JsonObject *section = kf_json_get_object(sections, "statistics");
    g_autoptr(KfStatistics) statistics = section ? kf_statistics_from_json(section, NULL) : NULL;
    for (int kind = 0; statistics && kind < KF_N_VOID_KINDS; kind++)
        check_distribution(statistics->of_kind[kind].sizes);
    g_assert_cmpuint(kf_statistics_get_seed(section), <=, KF_MAX_SEED);

    g_auto(KfConditions) conditions = kf_conditions_default();
    if (kf_conditions_from_json(kf_json_get_object(sections, KF_CONDITIONS_SECTION), &conditions,
                                NULL))
        kf_conditions_check(&conditions, mesh, true, NULL);
}

static bool fuzz_project(GBytes *input)
{
    g_autoptr(GBytes) archive = dup_archive(input);
    g_autoptr(GError) error = NULL;
    g_autoptr(KfProject) project = kf_project_parse(archive, NAME, NULL, &error);
    check_outcome(project != NULL, error);
    if (!project)
        return false;
    g_assert_true(kf_flow_settings_check(&project->settings, NULL));
    g_autoptr(KfProject) copy = kf_project_copy(project);
    g_assert_true(!copy->sections == !project->sections);

    const KfView view = kf_view_from_json(project->view, project->fabric->mesh);
    g_autoptr(JsonObject) object = kf_view_to_json(&view);
    g_autofree char *text = kf_json_format(object);
    g_assert_null(strstr(text, "null")); /* which stands for a number that is not finite */
    check_sections(project->sections, project->fabric->mesh);
    return true;
}

static bool fuzz_runs(GBytes *input)
{
    g_autoptr(KfRuns) runs = kf_runs_new(&(KfRunLabel){0});
    g_autoptr(GError) error = NULL;
    const bool is_read = kf_runs_parse(input, NAME, runs, NULL, &error);
    check_outcome(is_read, error);
    if (!is_read)
        return false;
    g_assert_cmpint(kf_runs_summarise(runs, KF_ALL_AXES, 0).count, ==, runs->list->len);
    kf_runs_percolation_threshold(runs);
    g_autoptr(GBytes) text = kf_runs_format(runs);
    g_autoptr(KfRuns) again = kf_runs_new(&(KfRunLabel){0});
    kf_runs_parse(text, NAME, again, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(again->list->len, ==, runs->list->len);
    return true;
}

static bool try_schedule(GBytes *input, KfConditionKind kind)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfSchedule) schedule = kf_schedule_parse(input, NAME, (KfBoundary)0, kind, &error);
    check_outcome(schedule != NULL, error);
    if (!schedule)
        return false;
    for (int32_t i = 1; i < schedule->n_knots; i++)
        g_assert_cmpfloat(schedule->knot[i - 1].time, <=, schedule->knot[i].time);
    g_assert_true(isfinite(kf_schedule_value_at(schedule, 0.5)));
    g_assert_true(isfinite(kf_schedule_mean(schedule, 0, 2)));
    return true;
}

static bool fuzz_schedule(GBytes *input)
{
    const bool as_rate = try_schedule(input, KF_RATE);
    return try_schedule(input, KF_PRESSURE) || as_rate;
}

static bool fuzz_intrusion(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfMeasuredIntrusion) measured = kf_measured_intrusion_parse(input, NAME, &error);
    check_outcome(measured != NULL, error);
    for (guint i = 0; measured && i < measured->curve->len; i++) {
        const KfSizePoint point = kf_size_curve_at(measured->curve, i);
        assert_positive(point.diameter);
        g_assert_true(point.share >= 0 && point.share < 1.1);
    }
    return measured != NULL;
}

const KfFuzzTarget kf_fuzz_targets[] = {
    {"tess", fuzz_tess},
    {"text", fuzz_text},
    {"table", fuzz_table},
    {"voids", fuzz_voids},
    {"numbers", fuzz_numbers},
    {"lists", fuzz_lists},
    {"sizes", fuzz_sizes},
    {"workbook", fuzz_workbook},
    {"project", fuzz_project},
    {"runs", fuzz_runs},
    {"schedule", fuzz_schedule},
    {"intrusion", fuzz_intrusion},
    {"scan", kf_fuzz_scan},
    {"vtk-image", kf_fuzz_scan},
    {"netcdf", kf_fuzz_scan},
    {"text-voxels", kf_fuzz_scan},
    {"jpeg", kf_fuzz_scan},
    {"kept-scan", kf_fuzz_kept_scan},
    {NULL, NULL},
};
