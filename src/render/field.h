/* The values or categories by which a picture colours the elements of a mesh. */
#pragma once

#include "canvas/scale.h"
#include "render/categories.h"
#include "render/subject.h"
#include "render/view.h"

typedef struct {
    KfFieldKind kind;

    double *value; /* n_elements, NAN where it has no meaning; NULL for categories */
    bool nodal;    /* linear on each flag, rather than constant on each element */
    KfScale scale;
    bool runs_under, runs_over; /* some values lie beyond the scale */
    KfGrainTone grain_tone;
    KfColour veil; /* over pale ones */
    double veil_share;
    double grain_value; /* of blank ones */

    KfCategories categories; /* none for values */
    KfVoxelPicture *voxels;  /* in place of values or categories for the elements; or NULL */
} KfField;

/* Marks, among n_elements, the voids that no other covers: the `is_void` of a field. */
bool *kf_field_dup_voids(const KfFabric *fabric);

void kf_field_init(KfField *field, const KfSubject *subject, const bool *is_void,
                   const KfView *view, const KfPalette *palette);
void kf_field_init_voxels(KfField *field, const KfVoxelPicture *voxels, const KfView *view,
                          const KfPalette *palette);
void kf_field_clear(KfField *field);

/* In a field of voxels, the colour of those that have a code. */
KfColour kf_field_voxel_colour(const KfField *field, const KfView *view, const KfPalette *palette,
                               int code);

/* Whether the field shows voxels by their Stokes flow. */
static inline bool kf_field_needs_stokes(KfFieldKind kind)
{
    return kf_field_shows_voxels(kind) && kind != KF_FIELD_SCAN;
}

/* Where the view's field would take its range from each frame of the subject's series, fixes one
 * that suits them all. */
void kf_field_fix_range_over_series(const KfSubject *subject, KfView *view);
