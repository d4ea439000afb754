/* The part of sites.h that knows the shape of the sample: its walls, and its periodic images. */
#include "generate/sites.h"

void kf_sites_set_shape(KfSites *sites, const bool is_periodic[KF_N_AXES], bool is_cylinder)
{
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        sites->is_periodic[axis] = is_periodic[axis];
        sites->n_boxes *= is_periodic[axis] ? 3 : 1;
    }
    sites->n_walls = is_cylinder ? KF_CYLINDER_WALLS : 0;
    for (int k = 0; k < sites->n_walls; k++)
        sites->walls[k] = kf_cylinder_wall((KfBox){.max = sites->size}, k);
}

static double distance_to(const KfWall *wall, KfVec3 point)
{
    return wall->offset - kf_vec3_dot(wall->normal, point);
}

bool kf_sites_enclose(const KfSites *sites, KfVec3 point)
{
    for (int k = 0; k < sites->n_walls; k++)
        if (distance_to(&sites->walls[k], point) <= 0)
            return false;
    return true;
}

KfVec3 kf_sites_wrap(const KfSites *sites, KfVec3 point)
{
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (sites->is_periodic[axis])
            point.at[axis] -= sites->size.at[axis] * floor(point.at[axis] / sites->size.at[axis]);
    return point;
}

/* The number of a box has a ternary digit for each periodic axis: 1 is a shift up, and 2 down. */
KfImage kf_sites_image(const KfSites *sites, int32_t beyond)
{
    KfImage image = {.of = beyond % sites->count};
    for (int32_t axis = 0, box = beyond / sites->count; box > 0 && axis < KF_N_AXES; axis++) {
        if (sites->is_periodic[axis]) {
            image.shift[axis] = (box + 1) % 3 - 1;
            box /= 3;
        }
    }
    return image;
}

KfVec3 kf_sites_position(const KfSites *sites, int32_t beyond)
{
    const KfImage image = kf_sites_image(sites, beyond);
    KfVec3 position = sites->at[image.of].position;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        position.at[axis] += image.shift[axis] * sites->size.at[axis];
    return position;
}

static void rename_face(KfCell *cell, KfSide side, int32_t beyond)
{
    for (int32_t i = 0; i < cell->n_corners; i++)
        for (int k = 0; k < 3; k++)
            if (cell->corners[i].face[k] == kf_wall(side))
                cell->corners[i].face[k] = beyond;
}

void kf_sites_begin_cell(const KfSites *sites, int32_t index, KfCell *cell)
{
    const KfVec3 site = sites->at[index].position;
    KfBox box = {kf_vec3_scale(site, -1), kf_vec3_sub(sites->size, site)};
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (sites->is_periodic[axis]) {
            box.max.at[axis] = sites->size.at[axis] / 2;
            box.min.at[axis] = -box.max.at[axis];
        } else if (sites->n_walls > 0 && axis != KF_AXIS_Z) {
            box.min.at[axis] -= 1; /* clear of the cylinder, whose corners would touch it */
            box.max.at[axis] += 1;
        }
    }
    kf_cell_set_box(cell, box);
    for (int32_t axis = 0, step = sites->count; axis < KF_N_AXES; axis++) {
        if (sites->is_periodic[axis]) {
            rename_face(cell, (KfSide)(2 * axis), index + 2 * step);
            rename_face(cell, (KfSide)(2 * axis + 1), index + step);
            step *= 3;
        }
    }
}

void kf_sites_cut_by_walls(const KfSites *sites, int32_t index, double reach, KfCell *cell)
{
    for (int k = 0; k < sites->n_walls; k++) {
        const double distance = distance_to(&sites->walls[k], sites->at[index].position);
        if (distance < reach)
            kf_cell_cut(cell, sites->walls[k].normal, distance, kf_wall(KF_SIDE_Z1) - 1 - k);
    }
}
