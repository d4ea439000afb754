/* Weighted points in a box, and the Laguerre cell of each. Private to this folder.
 *
 * A point p belongs to the site for which its power, |p − position|² − weight, is least. A
 * rectangle is a slab of thickness 1 with its sites on the floor, so that its cells are prisms. */
#pragma once

#include "generate/cell.h"

typedef struct {
    KfVec3 position;
    double weight;
    double target; /* the volume that its cell should have */
} KfSite;

typedef struct KfSiteTree KfSiteTree;

typedef struct {
    KfDimension dimension;
    KfVec3 size; /* of the box, which begins at the origin */
    int32_t count;
    KfSite *at;
    KfSiteTree *tree;
} KfSites;

/* The sites start as zeros. */
KfSites *kf_sites_new(KfDimension dimension, KfVec3 size, int32_t count);
void kf_sites_free(KfSites *sites);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSites, kf_sites_free)

/* Renumbers new sites so that near ones have near numbers, which suits the cache. */
void kf_sites_sort(KfSites *sites);

/* Call after any change to the sites, before asking for cells. */
void kf_sites_update(KfSites *sites);

/* The cell's corners are relative to its site. It is found sooner where it has changed little. */
void kf_sites_find_cell(KfSites *sites, int32_t index, KfCell *cell);
