/* Centroids and measures, taken from flags so that warped faces need no special case. */
#include "mesh/steps.h"

#include "base/halves.h"
#include "base/i18n.h"
#include "mesh/flags.h"

#include <float.h>

/* A measure below this share of what its boundary could enclose is rounding, not size. */
#define FLATNESS (4 * DBL_EPSILON)

static bool measure_edge(KfBuild *build, int32_t edge)
{
    KfMesh *mesh = build->mesh;
    const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
    const KfVec3 tail = mesh->centroid[ends[0]];
    const KfVec3 head = mesh->centroid[ends[1]];
    const KfVec3 middle = kf_vec3_scale(kf_vec3_add(tail, head), 0.5);
    mesh->centroid[edge] = middle;
    mesh->measure[edge] = kf_vec3_distance(tail, head);
    if (kf_vec3_distance(tail, middle) > 0 && kf_vec3_distance(head, middle) > 0)
        return true;
    return kf_build_fail(build, edge, _("Edge %d has no length: vertices %d and %d coincide."),
                         kf_mesh_record_of(mesh, edge), ends[0] + 1, ends[1] + 1);
}

static double measure_of_boundary(const KfMesh *mesh, int32_t element)
{
    double sum = 0;
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++)
        sum += mesh->measure[mesh->boundary.element[i]];
    return sum;
}

/* Going round a face, the mean of its edges' midpoints is that of its vertices. */
static KfVec3 mean_of_parts(const KfMesh *mesh, int32_t element)
{
    KfVec3 sum = kf_vec3(0, 0, 0);
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++)
        sum = kf_vec3_add(sum, mesh->centroid[mesh->boundary.element[i]]);
    return kf_vec3_scale(sum, 1.0 / kf_incidence_count(&mesh->boundary, element));
}

/* The area of the fan of triangles about `apex`, and its first moment about that point. */
static double fan_area(const KfMesh *mesh, int32_t face, KfVec3 apex, KfVec3 *moment)
{
    double total = 0;
    *moment = kf_vec3(0, 0, 0);
    for (int32_t i = mesh->boundary.start[face]; i < mesh->boundary.start[face + 1]; i++) {
        const KfVec3 normal = kf_flags_normal(mesh, i, apex);
        const double area = mesh->dimension == KF_FACE ? normal.z : kf_vec3_length(normal);
        const KfVec3 arm = kf_vec3_sub(mesh->centroid[mesh->boundary.element[i]], apex);
        *moment = kf_vec3_add_scaled(*moment, arm, area * (2.0 / 3));
        total += area;
    }
    return total;
}

/* Whether the element's centroid differs from those of its parts, so that links have a length. */
static bool stands_apart(const KfMesh *mesh, int32_t element)
{
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++) {
        const KfVec3 link =
            kf_vec3_sub(mesh->centroid[element], mesh->centroid[mesh->boundary.element[i]]);
        if (!(kf_vec3_dot(link, link) > 0))
            return false;
    }
    return true;
}

static bool measure_face(KfBuild *build, int32_t face)
{
    KfMesh *mesh = build->mesh;
    const KfVec3 mean = mean_of_parts(mesh, face);
    const double perimeter = measure_of_boundary(mesh, face);
    KfVec3 moment;
    const double area = fan_area(mesh, face, mean, &moment);
    if (area > FLATNESS * perimeter * perimeter) {
        mesh->centroid[face] = kf_vec3_add_scaled(mean, moment, 1 / area);
        mesh->measure[face] = fan_area(mesh, face, mesh->centroid[face], &moment);
        if (stands_apart(mesh, face))
            return true;
    }
    return kf_build_fail(build, face, _("Face %d is degenerate: it encloses no area."),
                         kf_mesh_record_of(mesh, face));
}

/* The signed volume of the cones from `apex` to the cell's triangles, and their first moment. */
static double cone_volume(const KfMesh *mesh, int32_t cell, KfVec3 apex, KfVec3 *moment)
{
    const KfIncidence *boundary = &mesh->boundary;
    double total = 0;
    *moment = kf_vec3(0, 0, 0);
    for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
        const int32_t face = boundary->element[i];
        const KfVec3 centre = mesh->centroid[face];
        for (int32_t j = boundary->start[face]; j < boundary->start[face + 1]; j++) {
            const double volume =
                boundary->sign[i] * kf_flags_volume(kf_flags_normal(mesh, j, centre), centre, apex);
            const KfVec3 to_edge = kf_vec3_sub(mesh->centroid[boundary->element[j]], apex);
            const KfVec3 arms = kf_vec3_add_scaled(kf_vec3_sub(centre, apex), to_edge, 2);
            *moment = kf_vec3_add_scaled(*moment, arms, volume / 4);
            total += volume;
        }
    }
    return total;
}

/* With signed volumes, the result does not depend on the apex, which only has to be near. */
static bool measure_polyhedron(KfBuild *build, int32_t cell)
{
    KfMesh *mesh = build->mesh;
    const KfVec3 apex = mean_of_parts(mesh, cell);
    const double surface = measure_of_boundary(mesh, cell);
    const double least = FLATNESS * surface * sqrt(surface);
    KfVec3 moment;
    const double volume = cone_volume(mesh, cell, apex, &moment);
    if (volume < -least)
        return kf_build_fail(build, cell,
                             _("Polyhedron %d is inside out: the signs of its faces are reversed, "
                               "or a vertex is out of place."),
                             kf_mesh_record_of(mesh, cell));
    if (volume > least) {
        mesh->centroid[cell] = kf_vec3_add_scaled(apex, moment, 1 / volume);
        mesh->measure[cell] = volume;
        if (stands_apart(mesh, cell))
            return true;
    }
    return kf_build_fail(build, cell, _("Polyhedron %d is degenerate: it encloses no volume."),
                         kf_mesh_record_of(mesh, cell));
}

static bool measure_vertex(KfBuild *build, int32_t vertex)
{
    build->mesh->measure[vertex] = 1;
    return true;
}

/* The elements of one dimension. Each half keeps its first fault apart. */
typedef struct {
    KfDimension dimension;
    KfBuild build[2];
    GError *error[2];
} Stratum;

static void measure_half(int half, void *data)
{
    static bool (*const measure[KF_N_DIMENSIONS])(KfBuild *, int32_t) = {
        measure_vertex, measure_edge, measure_face, measure_polyhedron};
    Stratum *stratum = data;
    KfBuild *build = &stratum->build[half];
    const int32_t *first = &build->mesh->first[stratum->dimension];
    const KfRange elements = kf_range_half((KfRange){first[0], first[1]}, half);
    build->error = &stratum->error[half];
    for (int32_t element = elements.first; element < elements.end; element++)
        if (!kf_build_poll(build, element) || !measure[stratum->dimension](build, element))
            return;
}

static bool measure_stratum(KfBuild *build, KfDimension dimension)
{
    Stratum stratum = {.dimension = dimension, .build = {*build, *build}};
    kf_halves_run(measure_half, &stratum, build->mesh->n_elements);
    if (!stratum.error[0] && !stratum.error[1])
        return true;
    const int blamed = stratum.error[0] ? 0 : 1;
    build->fault = stratum.build[blamed].fault;
    g_propagate_error(build->error, stratum.error[blamed]);
    g_clear_error(&stratum.error[1 - blamed]);
    return false;
}

bool kf_build_geometry(KfBuild *build)
{
    KfMesh *mesh = build->mesh;
    for (KfDimension d = KF_VERTEX; d <= mesh->dimension; d++)
        if (!measure_stratum(build, d))
            return false;
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++)
        mesh->volume += mesh->measure[cell];
    return true;
}
