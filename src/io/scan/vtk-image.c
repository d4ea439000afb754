#include "io/scan/vtk-image.h"

#include "io/file/text.h"

#include <string.h>

KfArray *kf_vtk_image_add(GArray *arrays, const char *name, const int64_t n_points[3],
                          bool is_of_cells, int64_t n_components)
{
    int64_t size[3];
    for (int axis = 0; axis < 3; axis++)
        size[axis] = n_points[axis] - (is_of_cells && n_points[axis] > 1);
    return n_components == 1 ? kf_arrays_add(arrays, name, size, 3) : NULL;
}

bool kf_vtk_image_refuse_kind(const char *kind, GError **error)
{
    g_autofree char *excerpt = kf_text_dup_excerpt(kind, kind + strlen(kind));
    return kf_fail(
        error, KF_ERROR_FORMAT,
        _("This VTK file is of the kind “%s”, and not one whole image. In ParaView, apply "
          "Resample To Image and save the result as .vti."),
        excerpt);
}

KfVolume *kf_vtk_image_set_spacing(KfVolume *volume, const double spacing[3])
{
    if (volume)
        kf_volume_set_voxel_size(volume, spacing, (double[3]){0}, "VTK Spacing");
    return volume;
}
