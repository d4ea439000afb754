/* A checked tessellation in two or three dimensions. Immutable, and shared by reference count.
 *
 * Vertices, edges, faces and polyhedra are all "elements", numbered in one run in that order.
 * A "cell" is an element of the mesh's own dimension, and a "facet" one of the next lower.
 * Lengths are in the units of the file. */
#pragma once

#include "base/vec3.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    KF_VERTEX,
    KF_EDGE,
    KF_FACE,
    KF_POLYHEDRON,
} KfDimension;

enum {
    KF_N_DIMENSIONS = 4,
    KF_NO_ELEMENT = -1,
};

/* Element a is incident with element[start[a]] … element[start[a + 1] − 1]. */
typedef struct {
    int32_t *start;   /* n_elements + 1 */
    int32_t *element; /* start[n_elements] */
    int8_t *sign;     /* start[n_elements]: the signed incidence, +1 or −1 */
} KfIncidence;

void kf_incidence_clear(KfIncidence *incidence);

/* The sides of the bounding box: side 2 · axis is the low one, and 2 · axis + 1 the high one. */
typedef enum {
    KF_SIDE_X0,
    KF_SIDE_X1,
    KF_SIDE_Y0,
    KF_SIDE_Y1,
    KF_SIDE_Z0,
    KF_SIDE_Z1,
} KfSide;

enum {
    KF_N_SIDES = 6
};

typedef enum {
    KF_AXIS_UNUSABLE, /* its ends are not flat sides that cover the cross-section */
    KF_AXIS_BOUNDED,
    KF_AXIS_PERIODIC,
} KfAxisKind;

/* A periodic copy lies at its primary plus shift × period. A primary is a copy of itself. */
typedef struct {
    int32_t primary;
    int8_t shift[KF_N_AXES];
    int8_t sign; /* −1 where the copy's orientation is the reverse of its primary's */
} KfCopy;

typedef struct {
    KfDimension dimension; /* KF_FACE or KF_POLYHEDRON */
    int32_t n_elements;
    int32_t first[KF_N_DIMENSIONS + 1]; /* dimension d is first[d] … first[d + 1] − 1 */

    /* An edge lists its tail (−1), then its head (+1). A face lists its edges in order around it,
     * with +1 where the edge runs that way; in 2D that is counter-clockwise. A polyhedron lists
     * its faces, with +1 where the face's right-handed normal points out. */
    KfIncidence boundary;
    KfIncidence coboundary; /* its transpose */

    KfVec3 *centroid; /* n_elements; in 2D, in the mesh's own plane, with z = 0 */
    double *measure;  /* n_elements: 1, length, area or volume */
    double volume;    /* the area, in 2D */
    KfBox bounds;

    /* Where the file has a point p of this mesh: origin + Σ p[i] · basis[i]. This is the identity
     * except for a 2D file that does not lie in the plane z = 0. */
    KfVec3 origin, basis[KF_N_AXES];

    KfAxisKind axis_kind[KF_N_AXES];
    KfVec3 length;  /* between the sides of each axis, or its period */
    uint8_t *sides; /* n_elements: bit s is set on the facets that lie in side s, and their parts */
    KfCopy *copy;   /* n_elements, or NULL where no axis is periodic */
    int32_t *next_copy; /* likewise: links each primary and its copies in a ring */

    int32_t *cell_label; /* per cell, the file's *id; or NULL */
    int32_t *cell_group; /* per cell, the file's *group; or NULL */
} KfMesh;

KfMesh *kf_mesh_ref(const KfMesh *mesh);
void kf_mesh_unref(KfMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfMesh, kf_mesh_unref)

static inline int32_t kf_mesh_count(const KfMesh *mesh, KfDimension dimension)
{
    return mesh->first[dimension + 1] - mesh->first[dimension];
}

static inline KfDimension kf_mesh_dimension_of(const KfMesh *mesh, int32_t element)
{
    return (KfDimension)((element >= mesh->first[KF_EDGE]) + (element >= mesh->first[KF_FACE]) +
                         (element >= mesh->first[KF_POLYHEDRON]));
}

/* The number of the element's record in its section of the file, from 1. */
static inline int32_t kf_mesh_record_of(const KfMesh *mesh, int32_t element)
{
    return element - mesh->first[kf_mesh_dimension_of(mesh, element)] + 1;
}

static inline int32_t kf_mesh_primary_of(const KfMesh *mesh, int32_t element)
{
    return mesh->copy ? mesh->copy[element].primary : element;
}

/* Leads through all periodic copies of an element, and back to it. */
static inline int32_t kf_mesh_next_copy(const KfMesh *mesh, int32_t element)
{
    return mesh->copy ? mesh->next_copy[element] : element;
}

static inline int32_t kf_incidence_count(const KfIncidence *incidence, int32_t element)
{
    return incidence->start[element + 1] - incidence->start[element];
}

/* The vertex at which the edge in position `i` of a face's boundary begins, going round it. */
static inline int32_t kf_mesh_face_vertex(const KfMesh *mesh, int32_t i)
{
    const KfIncidence *boundary = &mesh->boundary;
    return boundary->element[boundary->start[boundary->element[i]] + (boundary->sign[i] < 0)];
}

/* The id that users know an element by: a cell's label where the file has one, else its record. */
int32_t kf_mesh_label_of(const KfMesh *mesh, int32_t element);

/* The diameter of the sphere (in 2D, the disc) that has a volume, or that of the mean cell. */
double kf_mesh_equivalent_diameter(const KfMesh *mesh, double volume);
double kf_mesh_mean_cell_diameter(const KfMesh *mesh);

/* The unit, in metres, to assume where the user gives none. */
double kf_mesh_assumed_unit(const KfMesh *mesh);

/* `wanted` if it is usable, else the next axis that is; `wanted` again where none is. */
KfAxis kf_mesh_usable_axis(const KfMesh *mesh, KfAxis wanted);

/* Fails, saying why, where flow along `axis` has no permeability. */
bool kf_mesh_check_axis(const KfMesh *mesh, KfAxis axis, GError **error);
