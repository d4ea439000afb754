#include "flow/profile.h"

#include "mesh/flags.h"

/* Of the sample's length: keeps the first and the last section just inside it. */
static const double inset = 1e-7;

typedef struct {
    double area, pressure, square; /* integrals over a section */
} Sums;

typedef struct {
    const KfSolution *solution;
    const KfMesh *mesh;
    double first_level, spacing;
    int count;
    Sums *sums;
} Sections;

typedef struct {
    KfVec3 at;
    double pressure;
} Point;

static double level_of(const Sections *sections, int32_t node)
{
    return sections->mesh->centroid[node].at[sections->solution->axis];
}

static Point crossing(const Sections *sections, int32_t below, int32_t above, double level)
{
    const double *pressure = sections->solution->pressure;
    const double from = level_of(sections, below);
    const double t = (level - from) / (level_of(sections, above) - from);
    return (Point){
        kf_vec3_lerp(sections->mesh->centroid[below], sections->mesh->centroid[above], t),
        pressure[below] + t * (pressure[above] - pressure[below])};
}

/* Integrates a linear pressure and its square over a segment or a triangle. */
static void add_simplex(const Point *points, int count, Sums *sums)
{
    const double size = count == 2 ? kf_vec3_distance(points[0].at, points[1].at)
                                   : kf_triangle_area(points[0].at, points[1].at, points[2].at);
    double sum = 0, sum_of_squares = 0;
    for (int i = 0; i < count; i++) {
        sum += points[i].pressure;
        sum_of_squares += points[i].pressure * points[i].pressure;
    }
    sums->area += size;
    sums->pressure += size * sum / count;
    sums->square += size * (sum * sum + sum_of_squares) / (count * (count + 1));
}

/* A cut through a triangle has two points, and one through a tetrahedron three or four. Four come
 * in a zigzag, so that the first three and the last three make its two triangles. */
static void cut_flag(const Sections *sections, const int32_t *nodes, int n_nodes, int section)
{
    const double level = sections->first_level + section * sections->spacing;
    Point points[4];
    int count = 0;
    for (int i = 0; i < n_nodes; i++)
        for (int j = 0; j < n_nodes && level_of(sections, nodes[i]) <= level; j++)
            if (level_of(sections, nodes[j]) > level)
                points[count++] = crossing(sections, nodes[i], nodes[j], level);
    if (count >= 2)
        add_simplex(points, MIN(count, 3), &sections->sums[section]);
    if (count == 4)
        add_simplex(points + 1, 3, &sections->sums[section]);
}

static void add_flag(const Sections *sections, const int32_t *nodes, int n_nodes)
{
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < n_nodes; i++) {
        low = MIN(low, level_of(sections, nodes[i]));
        high = MAX(high, level_of(sections, nodes[i]));
    }
    const double first = (low - sections->first_level) / sections->spacing;
    const double last = (high - sections->first_level) / sections->spacing;
    for (int section = MAX((int)first, 0); section < sections->count && section <= last + 1e-9;
         section++)
        cut_flag(sections, nodes, n_nodes, section);
}

/* `cell` is the polyhedron that the flags of this face reach into; in 2D it is not used. */
static void add_flags_of_face(const Sections *sections, int32_t face, int32_t cell)
{
    const KfIncidence *down = &sections->mesh->boundary;
    for (int32_t i = down->start[face]; i < down->start[face + 1]; i++) {
        const int32_t edge = down->element[i];
        for (int32_t j = down->start[edge]; j < down->start[edge + 1]; j++)
            add_flag(sections, (const int32_t[]){down->element[j], edge, face, cell},
                     sections->mesh->dimension == KF_FACE ? 3 : 4);
    }
}

void kf_pressure_profile(const KfSolution *solution, int count, KfProfilePoint *profile)
{
    const KfMesh *mesh = solution->subdivision->mesh;
    const KfIncidence *down = &mesh->boundary;
    const double low = mesh->bounds.min.at[solution->axis];
    const double length = mesh->bounds.max.at[solution->axis] - low;
    g_autofree Sums *sums = g_new0(Sums, count);
    const Sections sections = {
        solution, mesh, low + inset * length, (1 - 2 * inset) * length / (count - 1), count, sums};
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        if (mesh->dimension == KF_FACE)
            add_flags_of_face(&sections, cell, cell);
        else
            for (int32_t i = down->start[cell]; i < down->start[cell + 1]; i++)
                add_flags_of_face(&sections, down->element[i], cell);
    }
    for (int i = 0; i < count; i++) {
        const double mean = sums[i].pressure / sums[i].area;
        profile[i] = (KfProfilePoint){length * i / (count - 1) * solution->settings.unit, mean,
                                      sqrt(fmax(sums[i].square / sums[i].area - mean * mean, 0))};
    }
}
