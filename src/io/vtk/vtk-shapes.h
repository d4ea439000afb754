/* A tessellation and its subdivision as VTK cells, whose points are numbered as the elements are.
 */
#pragma once

#include "fabric/fabric.h"
#include "forman/complex.h"
#include "forman/subdivision.h"
#include "io/vtk/vtk.h"

/* Polyhedra, or polygons in 2D. The item of each is its element. */
void kf_vtk_add_cells(const KfMesh *mesh, KfVtkCells *cells);

/* The cracks and channels that no other void covers, as polygons and lines, likewise. */
void kf_vtk_add_cracks(const KfFabric *fabric, KfVtkCells *cells);

/* Quadrilaterals in 2D. In 3D, hexahedra where every corner is a cube, and else all polyhedra,
 * since some readers take no mixture. The item of each is the cell that it lies in. */
void kf_vtk_add_corners(const KfMesh *mesh, KfVtkCells *cells);

/* Lines from the lower node to the upper. The item of each is its link. */
void kf_vtk_add_links(const KfSubdivision *subdivision, KfVtkCells *cells);

/* The walls of the corners: 2-cells or, in 2D, 1-cells, as oriented. The item is their number. */
void kf_vtk_add_walls(const KfComplex *subdivided, KfVtkCells *cells);
