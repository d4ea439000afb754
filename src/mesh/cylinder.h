/* A generated cylinder stands along z. As in Neper it is a prism, whose regular polygon has its
 * corners on the circle. */
#pragma once

#include "mesh/mesh.h"

enum {
    KF_CYLINDER_WALLS = 32, /* a multiple of 4, so that the corners touch the bounding box */
    KF_NO_WALL = -1,
};

/* The points p for which normal · p = offset. The normal points out. */
typedef struct {
    KfVec3 normal;
    double offset;
} KfWall;

/* Of the cylinder in a box with a square floor. Wall k runs counter-clockwise from corner k, which
 * lies on the floor. */
KfVec3 kf_cylinder_corner(KfBox box, int k);
KfWall kf_cylinder_wall(KfBox box, int k);
double kf_cylinder_volume(KfVec3 size);

/* The wall in which the centroid of a face lies, of the cylinder in the mesh's bounds. */
int kf_cylinder_wall_of(const KfMesh *mesh, int32_t face);
