/* kiteflow-cli info: what a file holds. */
#include "base/i18n.h"
#include "base/units.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "cli/scan-options.h"
#include "cli/twin-report.h"
#include "forman/betti.h"

typedef struct {
    KfBetti sample, voids;
} Topology;

static void print_counts(const KfSample *sample)
{
    const char *const elements[KF_N_DIMENSIONS] = {_("Vertices"), _("Edges"), _("Faces"),
                                                   _("Polyhedra")};
    const char *const cells[KF_N_DIMENSIONS] = {_("Nodes"), _("1-cells"), _("2-cells"),
                                                _("3-cells")};
    const KfMesh *mesh = sample->mesh;
    g_print("\n%s\n", _("Tessellation"));
    for (KfDimension d = KF_VERTEX; d <= mesh->dimension; d++)
        kf_console_row(elements[d], "%d", kf_mesh_count(mesh, d));
    g_print("\n%s\n", _("Forman subdivision"));
    for (KfDimension d = KF_VERTEX; d <= mesh->dimension; d++)
        kf_console_row(cells[d], "%d", sample->subdivision->count[d]);
}

static void print_topology(const Topology *topology, KfDimension dimension)
{
    g_print("\n%s\n", _("Betti numbers"));
    kf_console_row(_("Of the sample"), "%s", kf_betti_readable(topology->sample, dimension).text);
    kf_console_row(_("Of its voids"), "%s", kf_betti_readable(topology->voids, dimension).text);
}

static void print_axes(const KfMesh *mesh)
{
    g_print("\n%s\n", _("Flow axes"));
    for (int axis = 0; axis < kf_axis_count(mesh); axis++) {
        g_autoptr(GError) reason = NULL;
        if (!kf_mesh_check_axis(mesh, axis, &reason))
            kf_console_row(kf_axis_name(axis), "%s", reason->message);
        else if (mesh->axis_kind[axis] == KF_AXIS_PERIODIC)
            kf_console_row(kf_axis_name(axis), "%s", _("Periodic"));
        else
            kf_console_row(kf_axis_name(axis), "%s", _("Between two flat sides"));
    }
}

static void print_text(const KfSample *sample, const Topology *topology)
{
    const KfMesh *mesh = sample->mesh;
    const double diameter = kf_mesh_mean_cell_diameter(mesh) * sample->settings.unit;
    kf_console_row(_("Dimension"), "%d", (int)mesh->dimension);
    kf_console_row(mesh->dimension == KF_FACE ? _("Area") : _("Volume"), _("%s in file units"),
                   kf_number_readable(mesh->volume, 6).text);
    kf_console_row(_("Mean cell diameter"), "%s", kf_length_readable(diameter).text);
    kf_describe_as_text(sample);
    kf_describe_scan_origin(sample);
    kf_warn_of_twin(sample, NULL, NULL);
    print_counts(sample);
    print_topology(topology, mesh->dimension);
    print_axes(mesh);
}

static void print_json(const KfSample *sample, const Topology *topology)
{
    static const char *const axis_kinds[] = {
        [KF_AXIS_UNUSABLE] = "unusable",
        [KF_AXIS_BOUNDED] = "bounded",
        [KF_AXIS_PERIODIC] = "periodic",
    };
    const KfMesh *mesh = sample->mesh;
    g_autoptr(JsonObject) report = json_object_new();
    json_object_set_int_member(report, "dimension", mesh->dimension);

    JsonArray *cells = kf_json_add_array(report, "cells");
    JsonArray *subdivision = kf_json_add_array(report, "subdivision");
    JsonArray *betti = kf_json_add_array(report, "betti");
    JsonArray *void_betti = kf_json_add_array(report, "void_betti");
    for (KfDimension d = KF_VERTEX; d <= KF_POLYHEDRON; d++) {
        json_array_add_int_element(cells, kf_mesh_count(mesh, d));
        json_array_add_int_element(subdivision, sample->subdivision->count[d]);
        json_array_add_int_element(betti, topology->sample.of[d]);
        json_array_add_int_element(void_betti, topology->voids.of[d]);
    }
    json_object_set_double_member(report, "volume", mesh->volume);

    JsonObject *axes = kf_json_add_object(report, "axes");
    for (int axis = 0; axis < kf_axis_count(mesh); axis++)
        json_object_set_string_member(axes, kf_axis_name(axis), axis_kinds[mesh->axis_kind[axis]]);

    kf_describe_as_json(sample, report);
    kf_warn_of_twin(sample, NULL, report);
    kf_console_write_json(report);
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (kf_scan_is_meant(options->files[0]))
        return kf_scan_info(options, progress, error);
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    Topology topology;
    if (!sample || !kf_betti_count(sample->mesh, NULL, &topology.sample, progress, error) ||
        !kf_betti_count(sample->mesh, sample->fabric->volume, &topology.voids, progress, error))
        return false;
    if (options->json)
        print_json(sample, &topology);
    else
        print_text(sample, &topology);
    return true;
}

const KfCommand kf_info_command = {
    .name = "info",
    .summary = N_("Check a tessellation, a project or a scan, and describe it"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_JSON,
               .more_options = kf_scan_options},
    .run = run,
};
