#include "generate/sites.h"

enum {
    LEAF_SITES = 8,
    MAX_DEPTH = 32,
    MAX_HINTS = 23,
};

/* A run of the tree's sites. Branch b has the halves 2b and 2b + 1, and the root is 1. */
typedef struct {
    KfBox box;
    double heaviest;
    int32_t first, count;
} Branch;

/* The sites that last bounded a cell, or some of them. */
typedef struct {
    int32_t count, site[MAX_HINTS];
} Hints;

struct KfSiteTree {
    int32_t n_branches;
    Branch *branches;
    int32_t *order; /* the sites, branch by branch */
    Hints *hints;   /* per site */
};

/* The search for one cell. */
typedef struct {
    const KfSites *sites;
    const KfSite *site;
    const Hints *tried;
    KfCell *cell;
    double reach;  /* no corner is further from the site */
    int32_t first; /* the name of site 0 in the box that is being searched */
    KfVec3 origin; /* the site, as seen from that box */
} Search;

static bool is_leaf(const Branch *branch)
{
    return branch->count <= LEAF_SITES;
}

static Branch half_of(const Branch *whole, bool is_upper)
{
    const int32_t n_lower = whole->count / 2;
    return (Branch){.first = whole->first + (is_upper ? n_lower : 0),
                    .count = is_upper ? whole->count - n_lower : n_lower};
}

static KfSiteTree *tree_new(int32_t n_sites)
{
    int32_t n_leaves = 1;
    while (n_leaves * LEAF_SITES < n_sites)
        n_leaves *= 2;
    KfSiteTree *tree = g_new(KfSiteTree, 1);
    *tree = (KfSiteTree){2 * n_leaves, g_new0(Branch, 2 * (size_t)n_leaves),
                         g_new(int32_t, n_sites), g_new0(Hints, n_sites)};
    tree->branches[1].count = n_sites;
    for (int32_t b = 2; b < tree->n_branches; b++)
        if (!is_leaf(&tree->branches[b / 2]))
            tree->branches[b] = half_of(&tree->branches[b / 2], b % 2);
    for (int32_t i = 0; i < n_sites; i++)
        tree->order[i] = i;
    return tree;
}

KfSites *kf_sites_new(KfDimension dimension, KfVec3 size, int32_t count)
{
    KfSites *sites = g_new(KfSites, 1);
    *sites = (KfSites){.dimension = dimension,
                       .size = size,
                       .count = count,
                       .at = g_new0(KfSite, count),
                       .tree = tree_new(count),
                       .n_boxes = 1};
    return sites;
}

void kf_sites_free(KfSites *sites)
{
    if (!sites)
        return;
    g_free(sites->tree->branches);
    g_free(sites->tree->order);
    g_free(sites->tree->hints);
    g_free(sites->tree);
    g_free(sites->at);
    g_free(sites);
}

static void measure_branch(const KfSites *sites, Branch *branch)
{
    const int32_t *run = &sites->tree->order[branch->first];
    KfBox box = {sites->at[run[0]].position, sites->at[run[0]].position};
    branch->heaviest = -INFINITY;
    for (int32_t i = 0; i < branch->count; i++) {
        const KfSite *site = &sites->at[run[i]];
        branch->heaviest = MAX(branch->heaviest, site->weight);
        for (int axis = 0; axis < KF_N_AXES; axis++) {
            box.min.at[axis] = MIN(box.min.at[axis], site->position.at[axis]);
            box.max.at[axis] = MAX(box.max.at[axis], site->position.at[axis]);
        }
    }
    branch->box = box;
}

static KfAxis longest_axis(KfBox box)
{
    const KfVec3 size = kf_box_size(box);
    if (size.x >= size.y && size.x >= size.z)
        return KF_AXIS_X;
    return size.y >= size.z ? KF_AXIS_Y : KF_AXIS_Z;
}

/* Hoare's selection: leaves the lower half of the run, along the axis, before the upper. */
static void halve(const KfSite *at, KfAxis axis, int32_t count, int32_t *run)
{
    const int32_t middle = count / 2;
    for (int32_t low = 0, high = count - 1; low < high;) {
        const double pivot = at[run[middle]].position.at[axis];
        int32_t i = low;
        int32_t j = high;
        while (i <= j) {
            while (at[run[i]].position.at[axis] < pivot)
                i++;
            while (at[run[j]].position.at[axis] > pivot)
                j--;
            if (i <= j) {
                const int32_t swapped = run[i];
                run[i++] = run[j];
                run[j--] = swapped;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

void kf_sites_update(KfSites *sites)
{
    KfSiteTree *tree = sites->tree;
    for (int32_t b = 1; b < tree->n_branches; b++) {
        Branch *branch = &tree->branches[b];
        if (branch->count > 0)
            measure_branch(sites, branch);
        if (!is_leaf(branch))
            halve(sites->at, longest_axis(branch->box), branch->count, &tree->order[branch->first]);
    }
}

void kf_sites_sort(KfSites *sites)
{
    kf_sites_update(sites);
    g_autofree KfSite *before = g_memdup2(sites->at, (size_t)sites->count * sizeof(KfSite));
    for (int32_t i = 0; i < sites->count; i++)
        sites->at[i] = before[sites->tree->order[i]];
}

static inline double gap_along(const KfBox *box, KfVec3 point, KfAxis axis)
{
    const double above = MAX(point.at[axis], box->min.at[axis]);
    return point.at[axis] - MIN(above, box->max.at[axis]);
}

static inline double squared_distance(const KfBox *box, KfVec3 point)
{
    const KfVec3 gap = kf_vec3(gap_along(box, point, KF_AXIS_X), gap_along(box, point, KF_AXIS_Y),
                               gap_along(box, point, KF_AXIS_Z));
    return kf_vec3_dot(gap, gap);
}

/* A site that cuts a convex cell takes at least one of its corners. */
static bool may_cut(const Search *search, const Branch *branch)
{
    const KfVec3 origin = search->origin;
    const double lead = branch->heaviest - search->site->weight;
    const double distance = sqrt(squared_distance(&branch->box, origin));
    if (distance >= search->reach && distance * (distance - 2 * search->reach) >= lead)
        return false;

    const KfBox box = {kf_vec3_sub(branch->box.min, origin), kf_vec3_sub(branch->box.max, origin)};
    for (int32_t i = 0; i < search->cell->n_corners; i++) {
        const KfVec3 corner = search->cell->corners[i].position;
        if (squared_distance(&box, corner) - lead < kf_vec3_dot(corner, corner))
            return true;
    }
    return false;
}

static void update_reach(Search *search)
{
    double most = 0;
    for (int32_t i = 0; i < search->cell->n_corners; i++) {
        KfVec3 corner = search->cell->corners[i].position;
        if (search->sites->dimension == KF_FACE)
            corner.z = 0;
        most = MAX(most, kf_vec3_dot(corner, corner));
    }
    search->reach = sqrt(most);
}

/* True where the cell is now smaller. */
static bool cut_by(const Search *search, int32_t beyond)
{
    const KfSites *sites = search->sites;
    const bool is_image = beyond >= sites->count;
    const KfSite *other = &sites->at[is_image ? beyond % sites->count : beyond];
    if (other == search->site)
        return false;
    const KfVec3 arm = kf_vec3_sub(is_image ? kf_sites_position(sites, beyond) : other->position,
                                   search->site->position);
    const double square = kf_vec3_dot(arm, arm);
    const double offset = (square + search->site->weight - other->weight) / 2;
    return offset < search->reach * sqrt(square) && kf_cell_cut(search->cell, arm, offset, beyond);
}

static bool is_among(const Hints *hints, int32_t site)
{
    for (int32_t i = 0; i < hints->count; i++)
        if (hints->site[i] == site)
            return true;
    return false;
}

static void cut_by_leaf(Search *search, const Branch *leaf)
{
    const KfSiteTree *tree = search->sites->tree;
    bool is_cut = false;
    for (int32_t i = leaf->first; i < leaf->first + leaf->count; i++)
        if (!is_among(search->tried, search->first + tree->order[i]))
            is_cut |= cut_by(search, search->first + tree->order[i]);
    if (is_cut)
        update_reach(search);
}

static void cut_by_tree(Search *search)
{
    const Branch *branches = search->sites->tree->branches;
    const KfVec3 origin = search->origin;
    int32_t pending[MAX_DEPTH] = {1};
    for (int n_pending = 1; n_pending > 0;) {
        const int32_t b = pending[--n_pending];
        if (!may_cut(search, &branches[b]))
            continue;
        if (is_leaf(&branches[b])) {
            cut_by_leaf(search, &branches[b]);
            continue;
        }
        /* The nearer half goes first: the smaller the cell, the more branches it rules out. */
        const int32_t low = 2 * b;
        const bool is_low_nearer = squared_distance(&branches[low].box, origin) <=
                                   squared_distance(&branches[low + 1].box, origin);
        pending[n_pending++] = low + is_low_nearer;
        pending[n_pending++] = low + !is_low_nearer;
    }
}

static void note_hints(const KfCell *cell, Hints *hints)
{
    hints->count = 0;
    for (int32_t i = 0; i < cell->n_corners; i++) {
        for (int k = 0; k < 3; k++) {
            const int32_t other = cell->corners[i].face[k];
            if (other >= 0 && hints->count < MAX_HINTS && !is_among(hints, other))
                hints->site[hints->count++] = other;
        }
    }
}

void kf_sites_find_cell(KfSites *sites, int32_t index, KfCell *cell)
{
    Hints *hints = &sites->tree->hints[index];
    Search search = {sites, &sites->at[index], hints, cell, .reach = INFINITY};
    kf_sites_begin_cell(sites, index, cell);
    for (int32_t i = 0; i < hints->count; i++)
        cut_by(&search, hints->site[i]);
    update_reach(&search);
    for (int32_t box = 0; box < sites->n_boxes; box++) {
        search.first = box * sites->count;
        const KfVec3 shift =
            kf_vec3_sub(kf_sites_position(sites, search.first), sites->at[0].position);
        search.origin = kf_vec3_sub(search.site->position, shift);
        cut_by_tree(&search);
    }
    kf_sites_cut_by_walls(sites, index, search.reach, cell);
    note_hints(cell, hints);
}
