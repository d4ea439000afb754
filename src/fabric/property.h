/* The properties that an element can have beside the volume of its void. To add one, give it an
 * entry here and in the table of property.c. Copying, comparing, undo, projects, the inspector and
 * exports all go by that table. */
#pragma once

#include "mesh/mesh.h"

typedef enum {
    KF_PROPERTY_PERMEABILITY,      /* of a grain; NAN stands for the matrix permeability */
    KF_PROPERTY_FLOW_FACTOR,       /* f of a crack, whose transmissivity is f h³/12 */
    KF_PROPERTY_ELECTRICAL_FACTOR, /* f of a crack, which conducts like a layer f h thick */
    KF_PROPERTY_EXTRA_FLUID,       /* of a cell; see fabric/fluid.h */
} KfProperty;

enum {
    KF_N_PROPERTIES = KF_PROPERTY_EXTRA_FLUID + 1
};

typedef enum {
    KF_HELD_BY_CELLS,
    KF_HELD_BY_CRACKS,
} KfPropertyHolder;

typedef enum {
    KF_PROPERTY_RATIO,         /* a positive number without a unit */
    KF_PROPERTY_SQUARE_METRES, /* positive */
    KF_PROPERTY_FILE_VOLUME,   /* in the units of the file, like a void's volume; of either sign */
} KfPropertyUnit;

typedef struct {
    const char *name;  /* in files */
    const char *title; /* for users; not yet translated */
    KfPropertyHolder holder;
    KfPropertyUnit unit;
    double fallback;    /* the value of an element that was given none */
    bool is_material;   /* it describes the solid, and stays when voids come and go */
    int aperture_power; /* of a factor: the power of the aperture that it multiplies; else 0 */
} KfPropertyInfo;

const KfPropertyInfo *kf_property_info(KfProperty property);

/* Whether the element is of the kind that has this property. */
bool kf_property_applies(KfProperty property, const KfMesh *mesh, int32_t element);

bool kf_property_is_default(KfProperty property, double value);

/* Whether a permeability, in m², is in the range that can be computed with. */
static inline bool kf_permeability_is_usable(double permeability)
{
    return permeability >= 1e-40 && permeability <= 1e3;
}

/* All that a fabric says about one element. */
typedef struct {
    double volume; /* of its void, or 0 */
    double value[KF_N_PROPERTIES];
} KfElementState;

bool kf_element_state_equal(const KfElementState *a, const KfElementState *b);

/* Whether `state` still has the void, if any, and every value other than a default of `earlier`. */
bool kf_element_state_keeps(const KfElementState *state, const KfElementState *earlier);

/* Gives the void another volume, and keeps its factors. Where the void appears or disappears, only
 * the materials stay. */
void kf_element_state_resize(KfElementState *state, double volume);

/* Widens the void to `volume`, as the brush does. What is added to a crack is an even slot, so it
 * is not held back by a factor below 1. */
void kf_element_state_open(KfElementState *state, double volume);
