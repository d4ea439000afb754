#include "mesh/builder.h"

#include "base/error.h"
#include "base/i18n.h"
#include "mesh/limits.h"
#include "mesh/steps.h"

static void blame(KfBuild *build, KfFault fault, const char *format, va_list arguments)
    G_GNUC_PRINTF(3, 0);

static void blame(KfBuild *build, KfFault fault, const char *format, va_list arguments)
{
    build->fault = fault;
    g_propagate_error(build->error,
                      g_error_new_valist(KF_ERROR, KF_ERROR_TOPOLOGY, format, arguments));
}

bool kf_build_fail(KfBuild *build, int32_t element, const char *format, ...)
{
    const KfFault fault = {(KfRecordKind)kf_mesh_dimension_of(build->mesh, element),
                           kf_mesh_record_of(build->mesh, element) - 1};
    va_list arguments;
    va_start(arguments, format);
    blame(build, fault, format, arguments);
    va_end(arguments);
    return false;
}

bool kf_build_fail_copy(KfBuild *build, int32_t index, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    blame(build, (KfFault){KF_RECORD_COPY, index}, format, arguments);
    va_end(arguments);
    return false;
}

bool kf_mesh_check_count(KfDimension dimension, KfDimension of, int64_t count, GError **error)
{
    if (of > dimension && count > 0)
        return kf_fail(error, KF_ERROR_TOPOLOGY, _("A 2D tessellation cannot have polyhedra."));
    if (of == dimension && count == 0)
        return kf_fail(error, KF_ERROR_TOPOLOGY, _("The tessellation has no cells."));
    if (of == dimension && count > KF_MAX_CELLS)
        return kf_fail(error, KF_ERROR_LIMIT,
                       _("The tessellation has too many cells: the limit is %d."), KF_MAX_CELLS);
    if (count > KF_MAX_RECORDS)
        return kf_fail(error, KF_ERROR_LIMIT,
                       _("The tessellation has too many vertices, edges or faces: the limit is %d "
                         "of each."),
                       KF_MAX_RECORDS);
    return true;
}

static bool check_sizes(const KfRecords *records, GError **error)
{
    for (KfDimension d = KF_VERTEX; d <= KF_POLYHEDRON; d++)
        if (!kf_mesh_check_count(records->dimension, d, kf_records_count(records, d), error))
            return false;
    if (MAX(records->face_edges.ids->len, records->polyhedra.ids->len) > KF_MAX_INCIDENCES)
        return kf_fail(error, KF_ERROR_LIMIT,
                       _("The faces list too many edges, or the polyhedra too many faces: the "
                         "limit is %d in all."),
                       KF_MAX_INCIDENCES);

    const guint n_cells = (guint)kf_records_count(records, records->dimension);
    if ((records->labels->len > 0 && records->labels->len != n_cells) ||
        (records->groups->len > 0 && records->groups->len != n_cells))
        return kf_fail(error, KF_ERROR_TOPOLOGY,
                       _("The ids and groups of the cells must be as many as the cells."));
    return true;
}

static int32_t *dup_integers(const GArray *array)
{
    return g_memdup2(array->data, array->len * sizeof(int32_t));
}

static KfMesh *allocate(const KfRecords *records)
{
    KfMesh *mesh = g_atomic_rc_box_new0(KfMesh);
    mesh->dimension = records->dimension;
    for (KfDimension d = KF_VERTEX; d <= KF_POLYHEDRON; d++)
        mesh->first[d + 1] = mesh->first[d] + kf_records_count(records, d);
    mesh->n_elements = mesh->first[KF_N_DIMENSIONS];
    mesh->centroid = g_new(KfVec3, mesh->n_elements);
    mesh->measure = g_new(double, mesh->n_elements);
    mesh->cell_label = dup_integers(records->labels);
    mesh->cell_group = dup_integers(records->groups);
    return mesh;
}

static bool run_steps(KfBuild *build)
{
    static bool (*const steps[])(KfBuild *) = {
        kf_build_boundary, kf_build_plane,  kf_build_coboundary,
        kf_build_geometry, kf_build_copies, kf_build_sides,
    };
    const size_t n_steps = G_N_ELEMENTS(steps);
    for (size_t i = 0; i < n_steps; i++)
        if (!kf_progress_step(build->progress, _("Checking the tessellation"),
                              (double)i / (double)n_steps, build->error) ||
            !steps[i](build))
            return false;
    return true;
}

KfMesh *kf_mesh_new(const KfRecords *records, const KfProgress *progress, KfFault *fault,
                    GError **error)
{
    g_autoptr(KfMesh) mesh = check_sizes(records, error) ? allocate(records) : NULL;
    KfBuild build = {records, mesh, progress, {KF_RECORD_NONE, 0}, error};
    if (mesh && run_steps(&build))
        return g_steal_pointer(&mesh);
    if (fault)
        *fault = build.fault;
    return NULL;
}
