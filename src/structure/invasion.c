/* The voids are opened one by one, each with all that bounds it. Whenever one touches the source of
 * the mercury, or something that is full, all that is open and connected to it fills. */
#include "structure/invasion.h"

static const double least_step = 0.005; /* of a curve's share */

typedef struct {
    double diameter;
    int32_t element;
} Void;

typedef struct {
    const KfMesh *mesh;
    const bool *is_source;
    bool *is_open;
    double *filled_at;
    GArray *stack; /* int32_t */
} Invasion;

static int compare_widest_first(const void *first, const void *second)
{
    const Void *a = first;
    const Void *b = second;
    return (a->diameter < b->diameter) - (a->diameter > b->diameter);
}

/* The voids that no other covers, widest first. A crack's diameter is its aperture times a factor.
 */
static GArray *dup_voids(const KfFabric *fabric, double crack_factor)
{
    const KfMesh *mesh = fabric->mesh;
    GArray *voids = g_array_new(FALSE, FALSE, sizeof(Void));
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->n_elements; element++) {
        if (fabric->volume[element] == 0 || kf_fabric_is_covered(fabric, element))
            continue;
        const double factor = kf_void_kind_on(mesh, element) == KF_CRACK ? crack_factor : 1;
        const Void found = {factor * kf_void_width(mesh, element, fabric->volume[element]),
                            element};
        g_array_append_val(voids, found);
    }
    g_array_sort(voids, compare_widest_first);
    return voids;
}

/* Returns whether the element, or anything that bounds it, lets mercury in.
 * NOLINTNEXTLINE(misc-no-recursion): one level for each dimension */
static bool open_element(const Invasion *invasion, int32_t element)
{
    const KfIncidence *boundary = &invasion->mesh->boundary;
    bool is_reached = invasion->is_source[element] || invasion->filled_at[element] > 0;
    if (invasion->is_open[element])
        return is_reached;
    invasion->is_open[element] = true;
    for (int32_t i = boundary->start[element]; i < boundary->start[element + 1]; i++)
        is_reached |= open_element(invasion, boundary->element[i]);
    return is_reached;
}

static void spread(const Invasion *invasion, const KfIncidence *incidence, int32_t from)
{
    for (int32_t i = incidence->start[from]; i < incidence->start[from + 1]; i++) {
        const int32_t to = incidence->element[i];
        if (invasion->is_open[to] && invasion->filled_at[to] == 0) {
            invasion->filled_at[to] = invasion->filled_at[from];
            g_array_append_val(invasion->stack, to);
        }
    }
}

static void fill_from(const Invasion *invasion, Void entry)
{
    GArray *stack = invasion->stack;
    invasion->filled_at[entry.element] = entry.diameter;
    g_array_append_val(stack, entry.element);
    while (stack->len > 0) {
        const int32_t element = g_array_index(stack, int32_t, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        spread(invasion, &invasion->mesh->boundary, element);
        spread(invasion, &invasion->mesh->coboundary, element);
    }
}

static double *invade(const KfMesh *mesh, const GArray *voids, const bool *is_source)
{
    g_autofree bool *is_open = g_new0(bool, mesh->n_elements);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(int32_t));
    const Invasion invasion = {mesh, is_source, is_open, g_new0(double, mesh->n_elements), stack};
    for (guint i = 0; i < voids->len; i++)
        if (open_element(&invasion, g_array_index(voids, Void, i).element))
            fill_from(&invasion, g_array_index(voids, Void, i));
    return invasion.filled_at;
}

static double *invade_from_surface(const KfMesh *mesh, const GArray *voids)
{
    g_autofree bool *is_outer = g_new0(bool, mesh->n_elements);
    for (int32_t element = mesh->first[mesh->dimension] - 1; element >= 0; element--) {
        if (element >= mesh->first[mesh->dimension - 1])
            is_outer[element] = kf_incidence_count(&mesh->coboundary, element) == 1;
        for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++)
            is_outer[mesh->boundary.element[i]] |= is_outer[element];
    }
    return invade(mesh, voids, is_outer);
}

static double find_critical_diameter(const KfMesh *mesh, const GArray *voids, KfAxis axis)
{
    if (mesh->axis_kind[axis] != KF_AXIS_BOUNDED)
        return NAN;
    g_autofree bool *is_inlet = g_new(bool, mesh->n_elements);
    for (int32_t element = 0; element < mesh->n_elements; element++)
        is_inlet[element] = mesh->sides[element] >> 2 * axis & 1;
    g_autofree double *filled_at = invade(mesh, voids, is_inlet);
    double widest = 0;
    for (int32_t element = 0; element < mesh->n_elements; element++)
        if (mesh->sides[element] >> (2 * axis + 1) & 1)
            widest = fmax(widest, filled_at[element]);
    return widest > 0 ? widest : NAN;
}

/* `voids` are sorted, and those with no diameter add only to the total. */
static void accumulate(const KfFabric *fabric, const GArray *voids, double unit, GArray *curve)
{
    double volume = 0;
    g_autoptr(GArray) all = kf_size_curve_new();
    for (guint i = 0; i < voids->len; i++) {
        const Void here = g_array_index(voids, Void, i);
        if (kf_mesh_primary_of(fabric->mesh, here.element) == here.element)
            volume += fabric->volume[here.element];
        const double next = i + 1 < voids->len ? g_array_index(voids, Void, i + 1).diameter : 0;
        if (next < here.diameter)
            g_array_append_vals(all, &(KfSizePoint){here.diameter * unit, volume}, 1);
    }
    double last_share = -1;
    for (guint i = 0; i < all->len; i++) {
        KfSizePoint point = kf_size_curve_at(all, i);
        point.share /= volume;
        if (point.share - last_share >= least_step || i + 1 == all->len) {
            g_array_append_val(curve, point);
            last_share = point.share;
        }
    }
    kf_size_curve_sort(curve);
}

double *kf_fabric_dup_filling_diameters(const KfFabric *fabric)
{
    g_autoptr(GArray) voids = dup_voids(fabric, 2);
    return invade_from_surface(fabric->mesh, voids);
}

KfPoreSizes *kf_fabric_measure_pore_sizes(const KfFabric *fabric, double unit)
{
    KfPoreSizes *result = kf_pore_sizes_new();
    g_autoptr(GArray) by_size = dup_voids(fabric, 1);
    accumulate(fabric, by_size, unit, result->sizes);

    g_autoptr(GArray) voids = dup_voids(fabric, 2);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        result->critical_diameter[axis] = unit * find_critical_diameter(fabric->mesh, voids, axis);
    g_autofree double *filled_at = invade_from_surface(fabric->mesh, voids);
    for (guint i = 0; i < voids->len; i++)
        g_array_index(voids, Void, i).diameter = filled_at[g_array_index(voids, Void, i).element];
    g_array_sort(voids, compare_widest_first);
    accumulate(fabric, voids, unit, result->intrusion);
    return result;
}
