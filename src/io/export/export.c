#include "io/export/export.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "flow/axes.h"
#include "flow/steady.h"
#include "io/file/save.h"
#include "io/file/text.h"
#include "io/project/realised-cautions.h"
#include "io/project/twin-status.h"
#include "io/table/conduction-results.h"
#include "io/table/materials.h"
#include "io/table/results.h"
#include "io/table/voids.h"
#include "io/vtk/vtu.h"

#include <string.h>

typedef struct {
    const KfExport *export;
    GFile *file;
    const KfProgress *progress;
    KfVtuSubject subject; /* owns its solutions */
    GStrvBuilder *written;
} Exporter;

static void exporter_clear(Exporter *exporter)
{
    for (int i = 0; i < exporter->subject.n_solutions; i++)
        kf_solution_unref((KfSolution *)exporter->subject.solutions[i]);
    g_strv_builder_unref(exporter->written);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Exporter, exporter_clear)

bool kf_name_has_ending(const char *name, const char *ending)
{
    const size_t length = strlen(name);
    return length >= strlen(ending) &&
           g_ascii_strcasecmp(name + length - strlen(ending), ending) == 0;
}

char *kf_name_dup_stem(const char *name)
{
    const char *const endings[] = {".tess.gz", ".tess", ".kiteflow", ".vtu"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
        if (kf_name_has_ending(name, endings[i]))
            return g_strndup(name, strlen(name) - strlen(endings[i]));
    return g_strdup(name);
}

/* `known` where it answers the project along the axis; else NULL. */
static KfSolution *ref_if_answer(const KfSolution *known, const KfProject *project,
                                 const KfSubdivision *subdivision, KfAxis axis)
{
    const bool answers = known && known->kind == KF_FLOW_PERMEABILITY &&
                         known->subdivision == subdivision && known->axis == axis &&
                         known->revision == project->fabric->revision && !known->is_estimate &&
                         kf_flow_settings_equal(&known->settings, &project->settings);
    return answers ? kf_solution_ref(known) : NULL;
}

KfSolution *kf_project_solve(const KfProject *project, const KfSubdivision *subdivision,
                             KfAxis axis, const KfSolution *known, const KfProgress *progress,
                             GError **error)
{
    KfSolution *answer = ref_if_answer(known, project, subdivision, axis);
    if (answer)
        return answer;
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    return kf_steady_solver_solve(solver, project->fabric, &project->settings, axis, progress,
                                  error);
}

static bool solve(Exporter *exporter, KfAxis first, GError **error)
{
    const KfExport *export = exporter->export;
    const KfProject *project = export->project;
    g_auto(KfAxes) axes = {0};
    for (int i = 0; i < KF_N_AXES; i++) {
        const KfAxis axis = (KfAxis)(((int)first + i) % KF_N_AXES);
        if (export->one_axis ? axis != project->axis
                             : export->subdivision->mesh->axis_kind[axis] == KF_AXIS_UNUSABLE)
            continue;
        axes.axis[axes.count] = axis;
        axes.along[axes.count++] =
            ref_if_answer(export->known[axis], project, export->subdivision, axis);
    }
    if (!kf_axes_solve(&axes, export->subdivision, project->fabric, &project->settings,
                       kf_count_solves_at_once(export->subdivision), exporter->progress, error)) {
        kf_error_locate(error, export->name, 0);
        return false;
    }
    for (int i = 0; i < axes.count; i++)
        exporter->subject.solutions[exporter->subject.n_solutions++] =
            g_steal_pointer(&axes.along[i]);
    return true;
}

static bool find_flows(Exporter *exporter, GError **error)
{
    if (!exporter->export->flow)
        return solve(exporter, exporter->export->project->axis, error);
    exporter->subject.solutions[exporter->subject.n_solutions++] =
        kf_solution_ref(exporter->export->flow);
    return true;
}

static GCancellable *cancellable_of(const Exporter *exporter)
{
    return exporter->progress ? exporter->progress->cancellable : NULL;
}

static bool note_written(Exporter *exporter, GFile *file)
{
    g_autofree char *name = kf_file_dup_name(file);
    g_strv_builder_add(exporter->written, name);
    return true;
}

/* Takes `bytes`, which is NULL after a failure. */
static bool save_bytes(Exporter *exporter, GBytes *bytes, GError **error)
{
    g_autoptr(GBytes) owned = bytes;
    return owned && kf_save_bytes(exporter->file, owned, cancellable_of(exporter), error) &&
           note_written(exporter, exporter->file);
}

static GFile *companion_new(GFile *file, const char *ending)
{
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autofree char *base = g_file_get_basename(file);
    g_autofree char *stem = kf_name_has_ending(base, ".csv")
                                ? g_strndup(base, strlen(base) - strlen(".csv"))
                                : kf_name_dup_stem(base);
    g_autofree char *name = g_strconcat(stem, ending, NULL);
    return g_file_get_child(folder, name);
}

static void describe_twin(Exporter *exporter)
{
    if (exporter->subject.settings->law == KF_LAW_CONDUCTION) {
        exporter->subject.twin.cautions =
            (KfCautions)kf_project_lacks_electrical_factors(exporter->export->project)
            << KF_CAUTION_NO_ELECTRICAL_FACTORS;
        return;
    }
    const KfTwinStatus status = kf_twin_status_find(exporter->export->project);
    KfTwinComparison *twin = &exporter->subject.twin;
    twin->cautions =
        kf_realised_cautions_find(exporter->export->project->sections, exporter->subject.fabric,
                                  exporter->subject.settings->unit, false);
    twin->status = status.is_twin ? kf_twin_status_name(&status) : NULL;
    for (int i = 0; i < exporter->subject.n_solutions; i++) {
        const KfSolution *solution = exporter->subject.solutions[i];
        const KfStokesResult *stokes = &status.stokes[solution->axis];
        twin->stokes[solution->axis] = stokes->refine > 0 ? stokes->permeability : NAN;
        if (status.is_drawn_on_voxels)
            twin->stokes[solution->axis] = status.checked[solution->axis];
        twin->differs[solution->axis] =
            kf_twin_status_disagrees(&status, solution->axis, solution->permeability);
    }
}

static bool save_part(Exporter *exporter, KfVtuPart part, GFile *file, GError **error)
{
    kf_memory_give_back();
    describe_twin(exporter);
    return kf_vtu_save(&exporter->subject, part, file, exporter->progress, error) &&
           note_written(exporter, file);
}

/* The cracks of an earlier export are replaced even by none, so that they cannot pass for this
 * one's. */
static bool save_tessellation(Exporter *exporter, GError **error)
{
    if (!save_part(exporter, KF_VTU_CELLS, exporter->file, error))
        return false;
    const KfPorosity porosity = kf_fabric_porosity(exporter->subject.fabric);
    g_autoptr(GFile) cracks = companion_new(exporter->file, "-cracks.vtu");
    const bool needed = porosity.count[KF_CRACK] + porosity.count[KF_CHANNEL] > 0 ||
                        g_file_query_exists(cracks, NULL);
    return !needed || save_part(exporter, KF_VTU_CRACKS, cracks, error);
}

static bool save_subdivision(Exporter *exporter, GError **error)
{
    if (!save_part(exporter, KF_VTU_CORNERS, exporter->file, error))
        return false;
    g_autoptr(GFile) links = companion_new(exporter->file, "-links.vtu");
    g_autoptr(GFile) walls = companion_new(exporter->file, "-walls.vtu");
    return save_part(exporter, KF_VTU_LINKS, links, error) &&
           save_part(exporter, KF_VTU_WALLS, walls, error);
}

static bool save_voids(Exporter *exporter, GError **error)
{
    const KfFabric *fabric = exporter->subject.fabric;
    if (!save_bytes(exporter, kf_voids_format(fabric), error))
        return false;
    if (!kf_fabric_has_cell_properties(fabric))
        return true;
    g_autoptr(GFile) file = companion_new(exporter->file, "-materials.csv");
    g_autoptr(GBytes) materials = kf_materials_format(fabric);
    return kf_save_bytes(file, materials, cancellable_of(exporter), error) &&
           note_written(exporter, file);
}

static bool save_results(Exporter *exporter, GError **error)
{
    const KfVtuSubject *subject = &exporter->subject;
    if (subject->n_solutions == 0)
        return kf_fail(error, KF_ERROR_VALUE, "%s: %s", exporter->export->name,
                       _("No axis is usable."));
    describe_twin(exporter);
    if (subject->settings->law == KF_LAW_CONDUCTION)
        return save_bytes(exporter,
                          kf_conduction_results_format(exporter->export->name, subject->fabric,
                                                       subject->solutions, subject->n_solutions,
                                                       subject->twin.cautions),
                          error);
    return save_bytes(exporter,
                      kf_results_format(exporter->export->name, subject->fabric, subject->solutions,
                                        subject->n_solutions, &subject->twin),
                      error);
}

static bool save(Exporter *exporter, GError **error)
{
    const KfProject *project = exporter->export->project;
    switch (exporter->export->kind) {
    case KF_EXPORT_TESSELLATION:
        return find_flows(exporter, error) && save_tessellation(exporter, error);
    case KF_EXPORT_SUBDIVISION:
        return find_flows(exporter, error) && save_subdivision(exporter, error);
    case KF_EXPORT_RESULTS:
        return solve(exporter, KF_AXIS_X, error) && save_results(exporter, error);
    case KF_EXPORT_VOIDS:
        return save_voids(exporter, error);
    case KF_EXPORT_TESS:
        return save_bytes(exporter,
                          kf_bytes_unpack(project->source, exporter->export->name,
                                          cancellable_of(exporter), error),
                          error);
    default:
        return kf_project_save(project, exporter->file, cancellable_of(exporter), error) &&
               note_written(exporter, exporter->file);
    }
}

GStrv kf_export_save(const KfExport *export, GFile *file, const KfProgress *progress,
                     GError **error)
{
    g_auto(Exporter) exporter = {
        .export = export,
        .file = file,
        .progress = progress,
        .subject = {.fabric = export->project->fabric,
                    .subdivision = export->subdivision,
                    .supplied = export->supplied,
                    .settings = &export->project->settings,
                    .in_metres = export->in_metres},
        .written = g_strv_builder_new(),
    };
    return save(&exporter, error) ? g_strv_builder_end(exporter.written) : NULL;
}
