/* The voids on a mesh, and the properties of its elements. A plain value: a worker gets a copy.
 * Sizes are in file units. */
#pragma once

#include "fabric/property.h"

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
    double *volume; /* n_elements: the volume of the void on each, or 0; set through the API */
    double *property[KF_N_PROPERTIES]; /* n_elements each, or NULL until one is not the default */
    uint64_t revision; /* new with every change, and unique across fabrics; a copy keeps it */
} KfFabric;

/* Of the voids that no other covers. Periodic copies count once. The cells' extra fluid counts
 * with the pores. */
typedef struct {
    double total;
    double of_kind[KF_N_VOID_KINDS];
    int32_t count[KF_N_VOID_KINDS];
} KfPorosity;

KfFabric *kf_fabric_new(const KfMesh *mesh);
KfFabric *kf_fabric_copy(const KfFabric *fabric);
void kf_fabric_free(KfFabric *fabric);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFabric, kf_fabric_free)

/* A fabric with the same materials and no voids. */
KfFabric *kf_fabric_copy_materials(const KfFabric *fabric);

/* Gives `fabric` the materials of `source`, which has the same mesh, and leaves its voids. */
void kf_fabric_take_materials(KfFabric *fabric, const KfFabric *source);

/* Whether both have the same mesh, voids and properties, whatever their revisions. */
bool kf_fabric_equal(const KfFabric *a, const KfFabric *b);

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
 * On a cell, any positive volume means the cell's own. The properties follow the rule of
 * kf_element_state_resize(). */
void kf_fabric_set(KfFabric *fabric, int32_t element, double volume);

static inline double kf_fabric_get(const KfFabric *fabric, KfProperty property, int32_t element)
{
    const double *values = fabric->property[property];
    return values ? values[element] : kf_property_info(property)->fallback;
}

/* Sets a property on an element to which it applies, and on its periodic copies. A crack must be
 * there first. */
void kf_fabric_put(KfFabric *fabric, KfProperty property, int32_t element, double value);

/* Whether any element has a value other than the default. The second asks that of any property. */
bool kf_fabric_has(const KfFabric *fabric, KfProperty property);
bool kf_fabric_has_properties(const KfFabric *fabric);

/* The void and the properties of an element together. Setting returns whether anything changed. */
KfElementState kf_fabric_get_state(const KfFabric *fabric, int32_t element);
bool kf_fabric_set_state(KfFabric *fabric, int32_t element, const KfElementState *state);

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
