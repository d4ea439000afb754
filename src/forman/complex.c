#include "forman/complex.h"

#include "base/i18n.h"
#include "mesh/flags.h"

enum {
    ELEMENTS_PER_REPORT = 4096
};

/* The p-cells while they are being listed. */
typedef struct {
    const KfComplex *subdivided;
    int p;
    GArray *lower, *upper, *start, *face; /* int32_t */
    GArray *sign;                         /* int8_t */
} Lists;

static int32_t find_among(const KfCells *cells, int32_t lower, int32_t upper)
{
    for (int32_t cell = cells->first[upper]; cell < cells->first[upper + 1]; cell++)
        if (cells->lower[cell] == lower)
            return cell;
    return KF_NO_ELEMENT;
}

static void add_face(Lists *lists, int32_t lower, int32_t upper, int sign)
{
    const int32_t face = find_among(&lists->subdivided->cells[lists->p - 1], lower, upper);
    if (face != KF_NO_ELEMENT) {
        g_array_append_val(lists->face, face);
        g_array_append_vals(lists->sign, &(int8_t){(int8_t)sign}, 1);
    }
}

static void add_cell(Lists *lists, int32_t lower, int32_t upper)
{
    const KfIncidence *below = &lists->subdivided->mesh->boundary;
    const KfIncidence *above = &lists->subdivided->mesh->coboundary;
    g_array_append_val(lists->lower, lower);
    g_array_append_val(lists->upper, upper);
    if (lists->p > 0) {
        for (int32_t i = below->start[upper]; i < below->start[upper + 1]; i++)
            add_face(lists, lower, below->element[i], below->sign[i]);
        for (int32_t i = above->start[lower]; i < above->start[lower + 1]; i++)
            add_face(lists, above->element[i], upper, (lists->p % 2 ? -1 : 1) * above->sign[i]);
    }
    g_array_append_vals(lists->start, &(int32_t){(int32_t)lists->face->len}, 1);
}

/* Adds the p-cells below `upper`: the parts of what lies p − 1 below it. `seen` holds, for each
 * element, the last upper that it was paired with. */
static void add_cells_below(Lists *lists, int32_t upper, int32_t *seen)
{
    const KfIncidence *boundary = &lists->subdivided->mesh->boundary;
    const KfCells *previous = &lists->subdivided->cells[lists->p - 1];
    for (int32_t cell = previous->first[upper]; cell < previous->first[upper + 1]; cell++) {
        const int32_t middle = previous->lower[cell];
        for (int32_t i = boundary->start[middle]; i < boundary->start[middle + 1]; i++) {
            if (seen[boundary->element[i]] != upper)
                add_cell(lists, boundary->element[i], upper);
            seen[boundary->element[i]] = upper;
        }
    }
}

static GArray *integers_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(int32_t));
}

static void *take_data(GArray *array)
{
    return g_array_free(array, FALSE);
}

static bool list_cells(KfComplex *subdivided, int p, const KfProgress *progress, GError **error)
{
    const KfMesh *mesh = subdivided->mesh;
    KfCells *cells = &subdivided->cells[p];
    Lists lists = {.subdivided = subdivided,
                   .p = p,
                   .lower = integers_new(),
                   .upper = integers_new(),
                   .start = g_array_append_vals(integers_new(), &(int32_t){0}, 1),
                   .face = integers_new(),
                   .sign = g_array_new(FALSE, FALSE, sizeof(int8_t))};
    g_autofree int32_t *seen = g_new0(int32_t, mesh->n_elements);
    cells->first = g_new0(int32_t, mesh->n_elements + 1);

    bool going = true;
    for (int32_t upper = 0; going && upper < mesh->n_elements; upper++) {
        if (p == 0)
            add_cell(&lists, upper, upper);
        else
            add_cells_below(&lists, upper, seen);
        cells->first[upper + 1] = (int32_t)lists.lower->len;
        going = upper % ELEMENTS_PER_REPORT != 0 ||
                kf_progress_step(progress, _("Subdividing the cells"),
                                 (p + (double)upper / mesh->n_elements) / KF_N_DIMENSIONS, error);
    }
    cells->count = (int32_t)lists.lower->len;
    cells->lower = take_data(lists.lower);
    cells->upper = take_data(lists.upper);
    cells->boundary =
        (KfIncidence){take_data(lists.start), take_data(lists.face), take_data(lists.sign)};
    return going;
}

static double simplex_measure(const KfVec3 *points, int dimension)
{
    if (dimension < 2)
        return dimension == 0 ? 1 : kf_vec3_distance(points[0], points[1]);
    if (dimension == 2)
        return kf_triangle_area(points[0], points[1], points[2]);
    const KfVec3 normal =
        kf_vec3_cross(kf_vec3_sub(points[1], points[0]), kf_vec3_sub(points[2], points[0]));
    return fabs(kf_flags_volume(normal, points[0], points[3])) / 2;
}

/* Sums the simplices of all chains from the p-cell's upper element down to its lower one. They
 * continue the chain in points[0] … points[depth − 1]. */
/* NOLINTNEXTLINE(misc-no-recursion): one level for each dimension */
static double measure_chains(const KfComplex *subdivided, int p, int32_t cell, KfVec3 *points,
                             int depth)
{
    const KfCells *cells = &subdivided->cells[p];
    points[depth] = subdivided->mesh->centroid[cells->upper[cell]];
    if (p == 0)
        return simplex_measure(points, depth);

    double sum = 0;
    for (int32_t i = cells->boundary.start[cell]; i < cells->boundary.start[cell + 1]; i++) {
        const int32_t face = cells->boundary.element[i];
        if (subdivided->cells[p - 1].lower[face] == cells->lower[cell])
            sum += measure_chains(subdivided, p - 1, face, points, depth + 1);
    }
    return sum;
}

static void measure_cells(KfComplex *subdivided, int p)
{
    KfCells *cells = &subdivided->cells[p];
    KfVec3 points[KF_N_DIMENSIONS];
    cells->measure = g_new(double, cells->count);
    for (int32_t cell = 0; cell < cells->count; cell++)
        cells->measure[cell] = measure_chains(subdivided, p, cell, points, 0);
}

/* Changes nothing unless a cell is so concave that its flags overlap. */
static void fit_corners_to_cells(KfComplex *subdivided)
{
    const KfMesh *mesh = subdivided->mesh;
    const KfCells *corners = &subdivided->cells[mesh->dimension];
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        double total = 0;
        for (int32_t i = corners->first[cell]; i < corners->first[cell + 1]; i++)
            total += corners->measure[i];
        for (int32_t i = corners->first[cell]; i < corners->first[cell + 1]; i++)
            corners->measure[i] *= mesh->measure[cell] / total;
    }
}

KfComplex *kf_complex_new(const KfMesh *mesh, const KfProgress *progress, GError **error)
{
    g_autoptr(KfComplex) subdivided = g_new0(KfComplex, 1);
    subdivided->mesh = kf_mesh_ref(mesh);
    for (int p = 0; p < KF_N_DIMENSIONS; p++) {
        if (!list_cells(subdivided, p, progress, error))
            return NULL;
        measure_cells(subdivided, p);
    }
    fit_corners_to_cells(subdivided);
    return g_steal_pointer(&subdivided);
}

void kf_complex_free(KfComplex *subdivided)
{
    if (!subdivided)
        return;
    for (int p = 0; p < KF_N_DIMENSIONS; p++) {
        KfCells *cells = &subdivided->cells[p];
        g_free(cells->first);
        g_free(cells->lower);
        g_free(cells->upper);
        g_free(cells->measure);
        kf_incidence_clear(&cells->boundary);
    }
    kf_mesh_unref(subdivided->mesh);
    g_free(subdivided);
}

int32_t kf_complex_find(const KfComplex *subdivided, int32_t lower, int32_t upper)
{
    const int p = (int)kf_mesh_dimension_of(subdivided->mesh, upper) -
                  (int)kf_mesh_dimension_of(subdivided->mesh, lower);
    return p < 0 ? KF_NO_ELEMENT : find_among(&subdivided->cells[p], lower, upper);
}

bool kf_complex_is_cube(const KfComplex *subdivided, int32_t corner)
{
    const int dimension = (int)subdivided->mesh->dimension;
    return kf_incidence_count(&subdivided->cells[dimension].boundary, corner) == 2 * dimension;
}
