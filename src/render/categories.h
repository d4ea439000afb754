/* The fields that sort voids into categories: by kind, by cluster, or by a mark. */
#pragma once

#include "canvas/colour.h"
#include "render/subject.h"
#include "render/view.h"

typedef struct {
    const char *label;
    KfColour colour;
} KfCategory;

enum {
    KF_MAX_CATEGORIES = 12
};

typedef struct {
    uint8_t *of_element; /* n_elements, to free. Category 0 is the grains. */
    int count;
    KfCategory at[KF_MAX_CATEGORIES]; /* those without a label stay out of the legend */
} KfCategories;

/* `is_void` (n_elements) marks the voids that no other covers. */
KfCategories kf_categories_sort(KfFieldKind kind, const KfSubject *subject, const bool *is_void,
                                const KfPalette *palette);
