/* The fields that colour surfaces by the voxels of a scan, in place of the elements of a mesh. */
#include "render/field.h"

#include "base/i18n.h"

void kf_field_init_voxels(KfField *field, const KfVoxelPicture *voxels, const KfView *view,
                          const KfPalette *palette)
{
    *field = (KfField){.kind = voxels->is_speed ? KF_FIELD_SPEED : KF_FIELD_SCAN,
                       .voxels = kf_voxel_picture_ref(voxels)};
    if (!voxels->is_speed) {
        field->categories = (KfCategories){
            .count = 2,
            .at = {{_("Grains"), palette->grain}, {_("Pores"), palette->of_void[KF_PORE]}}};
        return;
    }
    /* A few throats are far faster than the rest, and would leave all else dark. */
    const KfFieldStyle *style = &view->style[KF_FIELD_SPEED];
    const double top = fmin(voxels->fastest, 10);
    field->scale = style->fixed_range
                       ? kf_scale_between(style->min, style->max, style->logarithmic)
                       : kf_scale_round(kf_scale_between(style->logarithmic ? 0.01 : 0, top,
                                                         style->logarithmic));
    field->runs_under = field->scale.min > 0;
    field->runs_over = field->scale.max < voxels->fastest;
}
