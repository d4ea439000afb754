#include "statistics/pool.h"

#include <stdlib.h>

typedef struct {
    double measure;
    int32_t element;
} Slot;

/* Slots 1 … n_slots hold the elements, between two that are never taken. By size, a free slot links
 * to itself, and a taken one towards the next free slot either way. */
struct KfPool {
    Slot *slots;
    int32_t *up, *down;
    int32_t n_slots, n_free;
};

/* NOLINTNEXTLINE(misc-no-recursion): one level for each dimension */
static void mark_above(const KfMesh *mesh, int32_t element, bool *marked)
{
    const KfIncidence *above = &mesh->coboundary;
    marked[kf_mesh_primary_of(mesh, element)] = true;
    for (int32_t i = above->start[element]; i < above->start[element + 1]; i++)
        mark_above(mesh, above->element[i], marked);
}

static int compare_slots(const void *a, const void *b)
{
    const Slot *first = a;
    const Slot *second = b;
    if (first->measure != second->measure)
        return first->measure < second->measure ? -1 : 1;
    return first->element - second->element;
}

static void order_by_size(KfPool *pool)
{
    qsort(pool->slots + 1, (size_t)pool->n_slots, sizeof *pool->slots, compare_slots);
    pool->up = g_new(int32_t, pool->n_slots + 2);
    pool->down = g_new(int32_t, pool->n_slots + 2);
    for (int32_t i = 0; i < pool->n_slots + 2; i++)
        pool->up[i] = pool->down[i] = i;
}

KfPool *kf_pool_new(const KfFabric *fabric, KfVoidKind kind, bool by_size)
{
    const KfMesh *mesh = fabric->mesh;
    const KfDimension dimension = kf_void_dimension(mesh, kind);
    g_autofree bool *in_use = g_new0(bool, mesh->n_elements);
    for (int32_t element = 0; element < mesh->first[dimension + 1]; element++)
        if (fabric->volume[element] > 0 && !kf_fabric_is_covered(fabric, element))
            mark_above(mesh, element, in_use);

    KfPool *pool = g_new0(KfPool, 1);
    pool->slots = g_new0(Slot, kf_mesh_count(mesh, dimension) + 2);
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1]; element++)
        if (!in_use[element] && kf_mesh_primary_of(mesh, element) == element &&
            mesh->measure[element] > 0 && !kf_fabric_is_covered(fabric, element))
            pool->slots[++pool->n_slots] = (Slot){mesh->measure[element], element};
    pool->n_free = pool->n_slots;
    if (by_size)
        order_by_size(pool);
    return pool;
}

void kf_pool_free(KfPool *pool)
{
    if (!pool)
        return;
    g_free(pool->slots);
    g_free(pool->up);
    g_free(pool->down);
    g_free(pool);
}

bool kf_pool_is_empty(const KfPool *pool)
{
    return pool->n_free == 0;
}

int32_t kf_pool_take_any(KfPool *pool, KfRandom *random)
{
    Slot *slot = &pool->slots[1 + kf_random_below(random, pool->n_free)];
    const int32_t element = slot->element;
    *slot = pool->slots[pool->n_free--];
    return element;
}

static int32_t follow(int32_t *link, int32_t slot)
{
    while (link[slot] != slot)
        slot = link[slot] = link[link[slot]];
    return slot;
}

static int32_t first_above(const KfPool *pool, double measure)
{
    int32_t low = 1;
    int32_t high = pool->n_slots + 1;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (pool->slots[middle].measure > measure)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static int32_t take_beside(KfPool *pool, double measure, bool closest)
{
    const int32_t split = first_above(pool, measure);
    const int32_t above = follow(pool->up, split);
    const int32_t below = follow(pool->down, split - 1);
    const bool below_is_closer =
        below > 0 && measure - pool->slots[below].measure <= pool->slots[above].measure - measure;
    const int32_t slot = above > pool->n_slots || (closest && below_is_closer) ? below : above;
    pool->up[slot] = slot + 1;
    pool->down[slot] = slot - 1;
    pool->n_free--;
    return pool->slots[slot].element;
}

int32_t kf_pool_take_closest(KfPool *pool, double measure)
{
    return take_beside(pool, measure, true);
}

int32_t kf_pool_take_above(KfPool *pool, double measure)
{
    return take_beside(pool, measure, false);
}
