/* Ways to choose elements of a mesh. Each appends them to a selection: a GArray of int32_t. */
#pragma once

#include "mesh/mesh.h"

GArray *kf_selection_new(void);

/* Those whose centroids lie in a ball. */
void kf_select_near(const KfMesh *mesh, KfDimension dimension, KfVec3 centre, double radius,
                    GArray *selection);

/* By their centroids, with the surface of the box included. The box is in fractions of the bounding
 * box. */
bool kf_element_is_in_box(const KfMesh *mesh, int32_t element, KfBox box);
void kf_select_in_box(const KfMesh *mesh, KfDimension dimension, KfBox box, GArray *selection);

/* The connected sheet of facets nearest a plane: those that part the cells whose centroids lie on
 * one side of it from the cells on the other. A cell at a side of the sample that runs along the
 * plane counts as lying at that side, so that a plane close to the side still parts the sample. */
void kf_select_fracture(const KfMesh *mesh, KfVec3 point, KfVec3 normal, GArray *selection);

/* In 2D, the same for a short step of a line that ends in `cell`: the edges near that cell whose
 * two cells it parts. Step by step, they make a path along the line, with no edge across it. */
void kf_select_along_step(const KfMesh *mesh, KfVec3 from, KfVec3 to, int32_t cell,
                          GArray *selection);

/* An edge's length, or the diameter of the disc or sphere with the element's measure. */
double kf_element_size(const KfMesh *mesh, int32_t element);

void kf_select_by_size(const KfMesh *mesh, KfDimension dimension, double least, double most,
                       GArray *selection);

/* These read a list such as "3, 8 12-20". A face or edge is in the groups of the cells at it. */
bool kf_select_by_id(const KfMesh *mesh, KfDimension dimension, const char *list, GArray *selection,
                     GError **error);
bool kf_select_by_group(const KfMesh *mesh, KfDimension dimension, const char *list,
                        GArray *selection, GError **error);
