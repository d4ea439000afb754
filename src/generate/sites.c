#include "generate/sites.h"

enum {
    LEAF_SITES = 8,
    MAX_DEPTH = 32,
};

/* A run of sites. Branch b has the halves 2b and 2b + 1, and the root is 1. */
struct KfBranch {
    KfBox box;
    double heaviest;
    int32_t first, count;
};

static bool is_leaf(const KfBranch *branch)
{
    return branch->count <= LEAF_SITES;
}

static int32_t count_branches(int32_t n_sites)
{
    int32_t n_leaves = 1;
    while (n_leaves * LEAF_SITES < n_sites)
        n_leaves *= 2;
    return 2 * n_leaves;
}

KfSites *kf_sites_new(KfDimension dimension, KfVec3 size, int32_t count)
{
    const int32_t n_branches = count_branches(count);
    KfBranch *tree = g_new0(KfBranch, n_branches);
    tree[1].count = count;
    for (int32_t b = 2; b < n_branches; b++) {
        const KfBranch *whole = &tree[b / 2];
        const int32_t half = whole->count / 2;
        if (!is_leaf(whole))
            tree[b] = b % 2 == 0
                          ? (KfBranch){.first = whole->first, .count = half}
                          : (KfBranch){.first = whole->first + half, .count = whole->count - half};
    }
    KfSites *sites = g_new(KfSites, 1);
    *sites = (KfSites){dimension, size, count, g_new0(KfSite, count), tree};
    return sites;
}

void kf_sites_free(KfSites *sites)
{
    if (!sites)
        return;
    g_free(sites->at);
    g_free(sites->tree);
    g_free(sites);
}

static void measure_branch(const KfSites *sites, KfBranch *branch)
{
    const KfSite *run = &sites->at[branch->first];
    branch->box = (KfBox){run->position, run->position};
    branch->heaviest = run->weight;
    for (int32_t i = 1; i < branch->count; i++) {
        branch->heaviest = MAX(branch->heaviest, run[i].weight);
        for (int axis = 0; axis < KF_N_AXES; axis++) {
            branch->box.min.at[axis] = MIN(branch->box.min.at[axis], run[i].position.at[axis]);
            branch->box.max.at[axis] = MAX(branch->box.max.at[axis], run[i].position.at[axis]);
        }
    }
}

void kf_sites_update(KfSites *sites)
{
    const int32_t n_branches = count_branches(sites->count);
    for (int32_t b = 1; b < n_branches; b++)
        if (sites->tree[b].count > 0)
            measure_branch(sites, &sites->tree[b]);
}

static KfAxis longest_axis(KfBox box)
{
    const KfVec3 size = kf_box_size(box);
    if (size.x >= size.y && size.x >= size.z)
        return KF_AXIS_X;
    return size.y >= size.z ? KF_AXIS_Y : KF_AXIS_Z;
}

/* Hoare's selection: leaves the lower half of the run, along the axis, before the upper. */
static void halve(KfSite *run, int32_t count, KfAxis axis)
{
    const int32_t middle = count / 2;
    for (int32_t low = 0, high = count - 1; low < high;) {
        const double pivot = run[middle].position.at[axis];
        int32_t i = low;
        int32_t j = high;
        while (i <= j) {
            while (run[i].position.at[axis] < pivot)
                i++;
            while (run[j].position.at[axis] > pivot)
                j--;
            if (i <= j) {
                const KfSite swapped = run[i];
                run[i++] = run[j];
                run[j--] = swapped;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

void kf_sites_sort(KfSites *sites)
{
    const int32_t n_branches = count_branches(sites->count);
    for (int32_t b = 1; b < n_branches; b++) {
        KfBranch *branch = &sites->tree[b];
        if (is_leaf(branch))
            continue;
        measure_branch(sites, branch);
        halve(&sites->at[branch->first], branch->count, longest_axis(branch->box));
    }
}

static double squared_distance(const KfBox *box, KfVec3 point)
{
    const KfVec3 above =
        kf_vec3(MAX(point.x, box->min.x), MAX(point.y, box->min.y), MAX(point.z, box->min.z));
    const KfVec3 nearest =
        kf_vec3(MIN(above.x, box->max.x), MIN(above.y, box->max.y), MIN(above.z, box->max.z));
    const KfVec3 gap = kf_vec3_sub(point, nearest);
    return kf_vec3_dot(gap, gap);
}

/* A site that cuts a convex cell takes at least one of its corners. */
static bool may_cut(const KfBranch *branch, const KfSite *site, const KfCell *cell)
{
    const KfBox box = {kf_vec3_sub(branch->box.min, site->position),
                       kf_vec3_sub(branch->box.max, site->position)};
    const double lead = branch->heaviest - site->weight;
    for (int32_t i = 0; i < cell->n_corners; i++) {
        const KfVec3 corner = cell->corners[i].position;
        if (squared_distance(&box, corner) - lead < kf_vec3_dot(corner, corner))
            return true;
    }
    return false;
}

static void cut_by_leaf(const KfSites *sites, const KfBranch *leaf, int32_t index, KfCell *cell)
{
    const KfSite *site = &sites->at[index];
    for (int32_t other = leaf->first; other < leaf->first + leaf->count; other++) {
        const KfVec3 arm = kf_vec3_sub(sites->at[other].position, site->position);
        const double offset = (kf_vec3_dot(arm, arm) + site->weight - sites->at[other].weight) / 2;
        if (other != index)
            kf_cell_cut(cell, arm, offset, other);
    }
}

void kf_sites_find_cell(const KfSites *sites, int32_t index, KfCell *cell)
{
    const KfSite *site = &sites->at[index];
    kf_cell_set_box(
        cell, (KfBox){kf_vec3_scale(site->position, -1), kf_vec3_sub(sites->size, site->position)});
    int32_t pending[MAX_DEPTH] = {1};
    for (int n_pending = 1; n_pending > 0;) {
        const int32_t b = pending[--n_pending];
        if (!may_cut(&sites->tree[b], site, cell))
            continue;
        if (is_leaf(&sites->tree[b])) {
            cut_by_leaf(sites, &sites->tree[b], index, cell);
            continue;
        }
        /* The nearer half goes first: the smaller the cell, the more branches it rules out. */
        const int32_t low = 2 * b;
        const bool is_low_nearer = squared_distance(&sites->tree[low].box, site->position) <=
                                   squared_distance(&sites->tree[low + 1].box, site->position);
        pending[n_pending++] = low + is_low_nearer;
        pending[n_pending++] = low + !is_low_nearer;
    }
}
