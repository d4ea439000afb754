#include "mesh/cylinder.h"

#include "mesh/steps.h"

static const double step = 2 * G_PI / KF_CYLINDER_WALLS;

static KfVec3 middle_of_floor(KfBox box)
{
    return kf_vec3((box.min.x + box.max.x) / 2, (box.min.y + box.max.y) / 2, box.min.z);
}

static KfVec3 towards(double angle)
{
    return kf_vec3(cos(angle), sin(angle), 0);
}

KfVec3 kf_cylinder_corner(KfBox box, int k)
{
    return kf_vec3_add_scaled(middle_of_floor(box), towards(k * step), kf_box_size(box).x / 2);
}

KfWall kf_cylinder_wall(KfBox box, int k)
{
    const KfVec3 normal = towards((k + 0.5) * step);
    return (KfWall){normal, kf_vec3_dot(normal, kf_cylinder_corner(box, k))};
}

double kf_cylinder_volume(KfVec3 size)
{
    return KF_CYLINDER_WALLS * sin(step) / 8 * size.x * size.y * size.z;
}

int kf_cylinder_wall_of(const KfMesh *mesh, int32_t face)
{
    const KfVec3 arm = kf_vec3_sub(mesh->centroid[face], middle_of_floor(mesh->bounds));
    const int k = (int)(atan2(arm.y, arm.x) / step + KF_CYLINDER_WALLS) % KF_CYLINDER_WALLS;
    const KfWall wall = kf_cylinder_wall(mesh->bounds, k);
    const double gap = kf_vec3_dot(wall.normal, mesh->centroid[face]) - wall.offset;
    return fabs(gap) <= KF_MESH_TOLERANCE * mesh->length.x ? k : KF_NO_WALL;
}
