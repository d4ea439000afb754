/* Tessellations small enough to follow by eye, each a few units across. */
#pragma once

#include "mesh/mesh.h"

/* Those in two dimensions come first. */
typedef enum {
    KF_EXAMPLE_TRIANGLES,
    KF_EXAMPLE_SQUARES,
    KF_EXAMPLE_POLYGONS,  /* Voronoi cells of a square */
    KF_EXAMPLE_FLAT_RING, /* round the origin */
    KF_EXAMPLE_TETRAHEDRON,
    KF_EXAMPLE_CUBE,
    KF_EXAMPLE_PYRAMID, /* the corner at its apex is not a cube */
    KF_EXAMPLE_TRUNCATED_OCTAHEDRON,
    KF_EXAMPLE_VORONOI,
    KF_EXAMPLE_RING,         /* round the z axis */
    KF_EXAMPLE_ROW_OF_CUBES, /* three, along x, from the origin */
} KfExample;

enum {
    KF_N_EXAMPLES = KF_EXAMPLE_ROW_OF_CUBES + 1
};

KfMesh *kf_mesh_new_example(KfExample example);
