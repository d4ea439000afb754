/* The fields that colour surfaces by voxels, in place of the elements of a mesh. */
#include "render/field.h"

#include "base/i18n.h"

/* A few throats are far faster than the rest, and would leave all else dark. */
static const double fastest_on_the_scale = 10, slowest_on_the_scale = 0.01;

static void choose_scale(KfField *field, const KfFieldStyle *style)
{
    const bool is_speed = field->kind == KF_FIELD_SPEED;
    const double highest = is_speed ? field->voxels->fastest : 1;
    field->scale = style->fixed_range
                       ? kf_scale_between(style->min, style->max, style->logarithmic)
                       : kf_scale_round(kf_scale_between(
                             style->logarithmic ? slowest_on_the_scale : 0,
                             fmin(highest, fastest_on_the_scale), style->logarithmic));
    field->runs_under = field->scale.min > 0;
    field->runs_over = field->scale.max < highest;
}

void kf_field_init_voxels(KfField *field, const KfVoxelPicture *voxels, const KfView *view,
                          const KfPalette *palette)
{
    *field = (KfField){.kind = voxels->pressure_code ? view->field : KF_FIELD_SCAN,
                       .voxels = kf_voxel_picture_ref(voxels)};
    if (field->kind == KF_FIELD_SCAN)
        field->categories = (KfCategories){
            .count = 2,
            .at = {{_("Grains"), palette->grain}, {_("Pores"), palette->of_void[KF_PORE]}}};
    else
        choose_scale(field, &view->style[field->kind]);
}

KfColour kf_field_voxel_colour(const KfField *field, const KfView *view, const KfPalette *palette,
                               int code)
{
    if (field->kind == KF_FIELD_SCAN)
        return field->categories.at[code != KF_SOLID_CODE].colour;
    if (code == KF_SOLID_CODE)
        return palette->neutral;
    const double value =
        field->kind == KF_FIELD_SPEED ? kf_voxel_code_speed(code) : kf_voxel_code_pressure(code);
    return kf_colour_map_at(view->style[field->kind].map, kf_scale_position(field->scale, value));
}
