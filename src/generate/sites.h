/* Weighted points in a box, and the Laguerre cell of each. Private to this folder.
 *
 * A point p belongs to the site for which its power, |p − position|² − weight, is least. A
 * rectangle is a slab of thickness 1 with its sites on the floor, so that its cells are prisms.
 *
 * Along a periodic axis the sites have images in the neighbouring boxes, and cells may stick out of
 * the box. What lies beyond a face is then named site + count · box, where the box itself is 0. */
#pragma once

#include "generate/cell.h"

#include "mesh/cylinder.h"
#include "mesh/pairs.h"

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

    bool is_periodic[KF_N_AXES];
    int32_t n_boxes; /* 1, 3, 9 or 27 */
    int32_t n_walls; /* of a cylinder, else 0 */
    KfWall walls[KF_CYLINDER_WALLS];
} KfSites;

/* The sites start as zeros, in a plain box. */
KfSites *kf_sites_new(KfDimension dimension, KfVec3 size, int32_t count);
void kf_sites_free(KfSites *sites);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSites, kf_sites_free)

/* Call before anything else. */
void kf_sites_set_shape(KfSites *sites, const bool is_periodic[KF_N_AXES], bool is_cylinder);

/* Whether a point of the box is within the walls. */
bool kf_sites_enclose(const KfSites *sites, KfVec3 point);

/* The image of a point that lies in the box. */
KfVec3 kf_sites_wrap(const KfSites *sites, KfVec3 point);

/* Of what lies beyond a face, unless that is a wall. */
KfImage kf_sites_image(const KfSites *sites, int32_t beyond);
KfVec3 kf_sites_position(const KfSites *sites, int32_t beyond);

/* Makes `cell` all that a site could have without the others: it is bounded by the box, or by the
 * site's own images. A cylinder's walls are cheaper to apply last. */
void kf_sites_begin_cell(const KfSites *sites, int32_t index, KfCell *cell);
void kf_sites_cut_by_walls(const KfSites *sites, int32_t index, double reach, KfCell *cell);

/* Renumbers new sites so that near ones have near numbers, which suits the cache. */
void kf_sites_sort(KfSites *sites);

/* Call after any change to the sites, before asking for cells. */
void kf_sites_update(KfSites *sites);

/* The cell's corners are relative to its site. It is found sooner where it has changed little.
 * Threads may find different cells at once. */
void kf_sites_find_cell(KfSites *sites, int32_t index, KfCell *cell);
