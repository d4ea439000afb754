/* The voids on a mesh. A plain value: a worker gets a copy. Sizes are in file units. */
#pragma once

#include "mesh/mesh.h"

/* Each kind sits one dimension below the last, starting on the cells. 2D has no channels. */
typedef enum {
    KF_PORE,
    KF_CRACK,
    KF_CHANNEL,
} KfVoidKind;

enum {
    KF_N_VOID_KINDS = 3
};

typedef struct {
    KfMesh *mesh;
    double *volume;    /* n_elements: the volume of the void on each, or 0; set through the API */
    uint64_t revision; /* new with every change, and unique across fabrics; a copy keeps it */
} KfFabric;

/* Of the voids that no other covers. Periodic copies count once. */
typedef struct {
    double total;
    double of_kind[KF_N_VOID_KINDS];
    int32_t count[KF_N_VOID_KINDS];
} KfPorosity;

KfFabric *kf_fabric_new(const KfMesh *mesh);
KfFabric *kf_fabric_copy(const KfFabric *fabric);
void kf_fabric_free(KfFabric *fabric);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFabric, kf_fabric_free)

static inline KfDimension kf_void_dimension(const KfMesh *mesh, KfVoidKind kind)
{
    return (KfDimension)((int)mesh->dimension - (int)kind);
}

/* The kind of void that `element`, which is not a vertex, can hold. */
static inline KfVoidKind kf_void_kind_on(const KfMesh *mesh, int32_t element)
{
    return (KfVoidKind)(mesh->dimension - kf_mesh_dimension_of(mesh, element));
}

/* A crack's aperture, a channel's diameter or a pore's equivalent diameter, and the reverse. */
double kf_void_width(const KfMesh *mesh, int32_t element, double volume);
double kf_void_volume(const KfMesh *mesh, int32_t element, double width);

/* Puts a void on an element that is not a vertex, and on its periodic copies; 0 removes it.
 * On a cell, any positive volume means the cell's own. */
void kf_fabric_set(KfFabric *fabric, int32_t element, double volume);

/* Whether the element, or a periodic copy, lies on the boundary of a void of higher dimension. */
bool kf_fabric_is_covered(const KfFabric *fabric, int32_t element);

/* Whether the element has a void that adds to the porosity: it is not covered, and no copy. */
static inline bool kf_fabric_counts(const KfFabric *fabric, int32_t element)
{
    return fabric->volume[element] > 0 && kf_mesh_primary_of(fabric->mesh, element) == element &&
           !kf_fabric_is_covered(fabric, element);
}

/* Whether the element has a crack whose aperture exceeds the square root of its area (in 2D, its
 * length), so that flow between plates describes it poorly. */
bool kf_fabric_is_wide_crack(const KfFabric *fabric, int32_t element);

KfPorosity kf_fabric_porosity(const KfFabric *fabric);
