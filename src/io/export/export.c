#include "io/export/export.h"

#include "base/i18n.h"
#include "flow/steady.h"
#include "io/file/save.h"
#include "io/file/text.h"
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
} Run;

static void run_clear(Run *run)
{
    for (int i = 0; i < run->subject.n_solutions; i++)
        kf_solution_unref((KfSolution *)run->subject.solutions[i]);
    g_strv_builder_unref(run->written);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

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

KfSolution *kf_project_solve(const KfProject *project, const KfSubdivision *subdivision,
                             KfAxis axis, const KfSolution *known, const KfProgress *progress,
                             GError **error)
{
    if (known && known->subdivision == subdivision && known->axis == axis &&
        known->revision == project->fabric->revision &&
        kf_flow_settings_equal(&known->settings, &project->settings))
        return kf_solution_ref(known);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    return kf_steady_solver_solve(solver, project->fabric, &project->settings, axis, progress,
                                  error);
}

static bool solve_along(Run *run, KfAxis axis, GError **error)
{
    const KfExport *export = run->export;
    if (!export->one_axis && export->subdivision->mesh->axis_kind[axis] == KF_AXIS_UNUSABLE)
        return true;
    const KfSolution *solution = kf_project_solve(export->project, export->subdivision, axis,
                                                  export->known[axis], run->progress, error);
    if (solution)
        run->subject.solutions[run->subject.n_solutions++] = solution;
    else
        kf_error_locate(error, export->name, 0);
    return solution != NULL;
}

static bool solve(Run *run, KfAxis first, GError **error)
{
    if (run->export->one_axis)
        return solve_along(run, run->export->project->axis, error);
    for (int i = 0; i < KF_N_AXES; i++)
        if (!solve_along(run, (KfAxis)(((int)first + i) % KF_N_AXES), error))
            return false;
    return true;
}

static GCancellable *cancellable_of(const Run *run)
{
    return run->progress ? run->progress->cancellable : NULL;
}

static bool note_written(Run *run, GFile *file)
{
    g_autofree char *name = kf_file_dup_name(file);
    g_strv_builder_add(run->written, name);
    return true;
}

/* Takes `bytes`, which is NULL after a failure. */
static bool save_bytes(Run *run, GBytes *bytes, GError **error)
{
    g_autoptr(GBytes) owned = bytes;
    return owned && kf_save_bytes(run->file, owned, cancellable_of(run), error) &&
           note_written(run, run->file);
}

static GFile *companion_new(GFile *file, const char *ending)
{
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autofree char *base = g_file_get_basename(file);
    g_autofree char *stem = kf_name_dup_stem(base);
    g_autofree char *name = g_strconcat(stem, ending, NULL);
    return g_file_get_child(folder, name);
}

static bool save_part(Run *run, KfVtuPart part, GFile *file, GError **error)
{
    return kf_vtu_save(&run->subject, part, file, run->progress, error) && note_written(run, file);
}

/* The cracks of an earlier export are replaced even by none, lest they pass for this one's. */
static bool save_tessellation(Run *run, GError **error)
{
    if (!save_part(run, KF_VTU_CELLS, run->file, error))
        return false;
    const KfPorosity porosity = kf_fabric_porosity(run->subject.fabric);
    g_autoptr(GFile) cracks = companion_new(run->file, "-cracks.vtu");
    const bool needed = porosity.count[KF_CRACK] + porosity.count[KF_CHANNEL] > 0 ||
                        g_file_query_exists(cracks, NULL);
    return !needed || save_part(run, KF_VTU_CRACKS, cracks, error);
}

static bool save_subdivision(Run *run, GError **error)
{
    if (!save_part(run, KF_VTU_CORNERS, run->file, error))
        return false;
    g_autoptr(GFile) links = companion_new(run->file, "-links.vtu");
    g_autoptr(GFile) walls = companion_new(run->file, "-walls.vtu");
    return save_part(run, KF_VTU_LINKS, links, error) && save_part(run, KF_VTU_WALLS, walls, error);
}

static bool save_results(Run *run, GError **error)
{
    const KfVtuSubject *subject = &run->subject;
    if (subject->n_solutions == 0)
        return kf_fail(error, KF_ERROR_VALUE, "%s: %s", run->export->name, _("No axis is usable."));
    return save_bytes(run,
                      kf_results_format(run->export->name, subject->fabric, subject->solutions,
                                        subject->n_solutions),
                      error);
}

static bool save(Run *run, GError **error)
{
    const KfProject *project = run->export->project;
    switch (run->export->kind) {
    case KF_EXPORT_TESSELLATION:
        return solve(run, project->axis, error) && save_tessellation(run, error);
    case KF_EXPORT_SUBDIVISION:
        return solve(run, project->axis, error) && save_subdivision(run, error);
    case KF_EXPORT_RESULTS:
        return solve(run, KF_AXIS_X, error) && save_results(run, error);
    case KF_EXPORT_VOIDS:
        return save_bytes(run, kf_voids_format(project->fabric), error);
    case KF_EXPORT_TESS:
        return save_bytes(
            run, kf_bytes_unpack(project->source, run->export->name, cancellable_of(run), error),
            error);
    default:
        return kf_project_save(project, run->file, cancellable_of(run), error) &&
               note_written(run, run->file);
    }
}

GStrv kf_export_save(const KfExport *export, GFile *file, const KfProgress *progress,
                     GError **error)
{
    g_auto(Run) run = {
        .export = export,
        .file = file,
        .progress = progress,
        .subject = {.fabric = export->project->fabric,
                    .subdivision = export->subdivision,
                    .settings = &export->project->settings},
        .written = g_strv_builder_new(),
    };
    return save(&run, error) ? g_strv_builder_end(run.written) : NULL;
}
