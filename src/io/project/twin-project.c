#include "io/project/twin-project.h"

#include "io/json/statistics.h"
#include "io/json/stokes-json.h"
#include "io/project/scan-origin.h"
#include "io/scan/packed.h"
#include "io/tess/tess-writer.h"

/* In voxels². A scan's solid carries no flow, so however fine the scan, the matrix must stay far
 * below an open voxel. */
static const double most_matrix_permeability = 1e-4;

KfFlowSettings kf_twin_settings(double voxel)
{
    KfFlowSettings settings = kf_flow_settings_with_unit(voxel);
    settings.model = KF_MODEL_CONSISTENT;
    settings.matrix_permeability =
        fmin(settings.matrix_permeability, most_matrix_permeability * voxel * voxel);
    return settings;
}

static void describe_scan(const KfTwin *twin, const KfScan *scan, JsonObject *object)
{
    if (scan->origin)
        kf_scan_origin_record(scan->origin, object);
    json_object_set_double_member(object, "porosity", twin->porosity);
    json_object_set_double_member(object, "open_porosity", twin->open_porosity);
    json_object_set_double_member(object, "pore_chord", twin->pore_chord);
    json_object_set_double_member(object, "depth", twin->depth);
    json_object_set_int_member(object, "grains", twin->n_grains);
    JsonObject *percolates = kf_json_add_object(object, "percolates");
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        json_object_set_boolean_member(percolates, kf_axis_name(axis), twin->percolates[axis]);
}

GStrv kf_twin_section_dup_warnings(JsonObject *sections)
{
    JsonObject *object = kf_sections_get_scan_record(sections);
    KfTwin twin = {.porosity = kf_json_get_number(object, "porosity", 0),
                   .open_porosity = kf_json_get_number(object, "open_porosity", 0),
                   .pore_chord = kf_json_get_number(object, "pore_chord", NAN),
                   .n_grains = (int32_t)fmax(
                       0, fmin(kf_json_get_number(object, "grains", INFINITY), INT32_MAX))};
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        twin.percolates[axis] =
            kf_json_get_boolean(kf_json_get_object(object, "percolates"), kf_axis_name(axis), true);
    g_autoptr(GStrvBuilder) warnings = g_strv_builder_new();
    g_autofree char *scan_warnings = kf_sections_dup_scan_warning(sections);
    if (scan_warnings)
        g_strv_builder_add(warnings, scan_warnings);
    g_auto(GStrv) of_twin = kf_twin_dup_warnings(&twin);
    g_strv_builder_addv(warnings, (const char **)of_twin);
    return g_strv_builder_end(warnings);
}

KfProject *kf_project_new_for_twin(const KfTwin *twin, const KfScan *scan)
{
    KfProject *project = g_new(KfProject, 1);
    *project = (KfProject){.source = kf_tess_format(twin->fabric->mesh, NULL, NULL),
                           .fabric = kf_fabric_copy(twin->fabric),
                           .settings = kf_twin_settings(scan->voxel),
                           .sections = json_object_new()};
    while (!twin->percolates[project->axis])
        project->axis++;

    g_autoptr(KfStatistics) statistics = kf_statistics_measure_twin(twin->fabric, scan->voxel);
    JsonObject *section = kf_statistics_to_json(statistics);
    describe_scan(twin, scan, kf_json_add_object(section, "scan"));
    json_object_set_object_member(project->sections, "twin", section);
    json_object_set_object_member(project->sections, "statistics",
                                  kf_statistics_to_json(statistics));
    g_autoptr(GBytes) packed = kf_scan_pack(scan);
    kf_attachments_put(&project->attachments, KF_SCAN_ATTACHMENT, packed);
    return project;
}

void kf_project_inherit_stokes(KfProject *project, const KfProject *source)
{
    GBytes *scan = kf_attachments_get(source->attachments, KF_SCAN_ATTACHMENT);
    JsonObject *stokes = kf_json_get_object(source->sections, KF_STOKES_SECTION);
    if (!scan || !stokes)
        return;
    g_autoptr(KfScan) old = kf_scan_unpack(scan, 0, NULL);
    g_autoptr(GBytes) repacked = old ? kf_scan_pack(old) : NULL; /* as this zlib packs it */
    if (repacked &&
        g_bytes_equal(repacked, kf_attachments_get(project->attachments, KF_SCAN_ATTACHMENT)))
        json_object_set_object_member(project->sections, KF_STOKES_SECTION,
                                      json_object_ref(stokes));
}

static void take_stokes(JsonObject *section, double voxel, KfReference *reference)
{
    KfStokesResult results[KF_N_AXES];
    kf_stokes_section_read(section, voxel, results);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (results[axis].refine > 0)
            reference->stokes[axis] = results[axis].permeability;
}

void kf_statistics_follow_scan(KfStatistics *statistics, JsonObject *sections,
                               const KfAttachments *attachments, double unit)
{
    const bool has_scan = kf_attachments_get(attachments, KF_SCAN_ATTACHMENT) != NULL;
    JsonObject *stokes = kf_json_get_object(sections, KF_STOKES_SECTION);
    if (statistics->rock == KF_ROCK_OWN && has_scan)
        take_stokes(stokes, unit, &statistics->reference);
    if (statistics->rock != KF_ROCK_TWIN || !statistics->apertures)
        return;
    g_autoptr(KfApertures) measured = statistics->apertures;
    statistics->apertures = kf_apertures_rescale(measured, has_scan ? unit : measured->unit);
    take_stokes(stokes, statistics->apertures->unit, &statistics->reference);
}
