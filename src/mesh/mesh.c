#include "mesh/mesh.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"

void kf_incidence_clear(KfIncidence *incidence)
{
    g_free(incidence->start);
    g_free(incidence->element);
    g_free(incidence->sign);
    *incidence = (KfIncidence){0};
}

static void clear(void *data)
{
    KfMesh *mesh = data;
    kf_incidence_clear(&mesh->boundary);
    kf_incidence_clear(&mesh->coboundary);
    g_free(mesh->centroid);
    g_free(mesh->measure);
    g_free(mesh->sides);
    g_free(mesh->copy);
    g_free(mesh->next_copy);
    g_free(mesh->cell_label);
    g_free(mesh->cell_group);
}

KfMesh *kf_mesh_ref(const KfMesh *mesh)
{
    return g_atomic_rc_box_acquire((KfMesh *)mesh);
}

void kf_mesh_unref(KfMesh *mesh)
{
    if (mesh)
        g_atomic_rc_box_release_full(mesh, clear);
}

int32_t kf_mesh_label_of(const KfMesh *mesh, int32_t element)
{
    const int32_t cell = element - mesh->first[mesh->dimension];
    return mesh->cell_label && cell >= 0 ? mesh->cell_label[cell]
                                         : kf_mesh_record_of(mesh, element);
}

double kf_mesh_equivalent_diameter(const KfMesh *mesh, double volume)
{
    return mesh->dimension == KF_FACE ? sqrt(4 * volume / G_PI) : cbrt(6 * volume / G_PI);
}

double kf_mesh_mean_cell_diameter(const KfMesh *mesh)
{
    return kf_mesh_equivalent_diameter(mesh, mesh->volume / kf_mesh_count(mesh, mesh->dimension));
}

double kf_mesh_assumed_unit(const KfMesh *mesh)
{
    return kf_unit_assume(fmax(mesh->length.x, fmax(mesh->length.y, mesh->length.z)));
}

bool kf_mesh_check_axis(const KfMesh *mesh, KfAxis axis, GError **error)
{
    if ((int)axis >= (int)mesh->dimension)
        return kf_fail(error, KF_ERROR_VALUE, _("A 2D sample has no z axis."));
    if (mesh->axis_kind[axis] == KF_AXIS_UNUSABLE)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The sample has no permeability along %s, because it does not end in two "
                         "flat, parallel sides that cover its cross-section."),
                       kf_axis_name(axis));
    return true;
}

KfAxis kf_mesh_usable_axis(const KfMesh *mesh, KfAxis wanted)
{
    KfAxis axis = wanted;
    for (int i = 0; i < KF_N_AXES && mesh->axis_kind[axis] == KF_AXIS_UNUSABLE; i++)
        axis = (KfAxis)((axis + 1) % KF_N_AXES);
    return axis;
}
