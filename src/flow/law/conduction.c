/* Ohm's, Fourier's or Fick's law, with one conductivity for the fluid and one for the solid. The
 * solid fills the whole sample, so cracks and channels conduct only what the fluid has in excess.
 */
#include "flow/conduction.h"

#include "fabric/fluid.h"
#include "flow/law.h"
#include "flow/law/obstruction.h"
#include "mesh/flags.h"

#include <string.h>

#define MOUTH 10          /* times as conductive as the channel that it serves */
#define LEAST_SOLID 1e-12 /* of the fluid's conductivity, so that every node has a potential */

/* Conductivities here are multiplied by the length unit, so that they give SI with file units. */
typedef struct {
    const KfFabric *fabric;
    const KfMesh *mesh;
    const KfSubdivision *subdivision;
    const KfShapes *shapes;
    double fluid, solid, excess;
    KfCoefficients coefficients;
    double *of_cell; /* the part of the strengths that belongs to the cells */
    bool *in_void;   /* or NULL */
} Assembly;

static void mark(const Assembly *assembly, int32_t link)
{
    if (assembly->in_void)
        assembly->in_void[link] = true;
}

/* The thickness, or for a channel the cross-section, that conducts. */
static double conducting_section(const KfFabric *fabric, int32_t element)
{
    return fabric->volume[element] / fabric->mesh->measure[element] *
           kf_fabric_get(fabric, KF_PROPERTY_ELECTRICAL_FACTOR, element);
}

/* The grains' strengths are there already. Most cells share the least of all strengths, whose sum
 * the shapes have ready, so only the others are listed. */
static void add_cells(const Assembly *assembly)
{
    const KfMesh *mesh = assembly->mesh;
    const int32_t first_cell = mesh->first[mesh->dimension];
    double least = INFINITY;
    for (int32_t cell = first_cell; cell < mesh->n_elements; cell++) {
        double *strength = &assembly->of_cell[cell - first_cell];
        if (assembly->fabric->volume[cell] > 0) {
            const double open = kf_fabric_open_share(assembly->fabric, cell);
            *strength = open * assembly->fluid + (1 - open) * assembly->solid;
        }
        least = fmin(least, *strength);
    }

    double *sum = assembly->coefficients.of_cells;
    for (int32_t link = 0; link < assembly->subdivision->n_links; link++)
        sum[link] = least * assembly->shapes->of_cells[link];
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(KfShapeTerm));
    for (int32_t cell = first_cell; cell < mesh->n_elements; cell++) {
        const double rest = assembly->of_cell[cell - first_cell] - least;
        const bool holds_fluid =
            assembly->fabric->volume[cell] > 0 && kf_fabric_open_share(assembly->fabric, cell) > 0;
        if (rest == 0 && !holds_fluid)
            continue;
        kf_shape_list_terms(assembly->subdivision, cell, terms);
        for (guint i = 0; i < terms->len; i++) {
            const KfShapeTerm *term = &g_array_index(terms, KfShapeTerm, i);
            sum[term->link] += rest * term->s;
            if (holds_fluid)
                mark(assembly, term->link);
        }
    }
}

/* A channel, or in 2D a crack. `strongest` has, on each primary vertex, the link of the widest line
 * for its length that ends there, plus 1; or 0. */
static void add_line(const Assembly *assembly, int32_t edge, int32_t *strongest)
{
    const KfMesh *mesh = assembly->mesh;
    double *two_point = assembly->coefficients.two_point;
    for (int32_t link = mesh->boundary.start[edge]; link < mesh->boundary.start[edge + 1]; link++) {
        two_point[link] =
            assembly->excess * conducting_section(assembly->fabric, edge) * 2 / mesh->measure[edge];
        assembly->coefficients.governing_void[link] = edge;
        mark(assembly, link);
        int32_t *best = &strongest[kf_mesh_primary_of(mesh, mesh->boundary.element[link])];
        if (*best == 0 || two_point[link] > two_point[*best - 1])
            *best = link + 1;
    }
}

/* Σ K s of the cells on one half of a primary edge, and on the same half of its periodic copies. */
static double sum_of_cells_along(const Assembly *assembly, int32_t edge, int half)
{
    const KfMesh *mesh = assembly->mesh;
    double sum = 0;
    int32_t copy = edge;
    do {
        const bool is_reversed = mesh->copy && mesh->copy[copy].sign < 0;
        sum += assembly->coefficients.of_cells[mesh->boundary.start[copy] + (half ^ is_reversed)];
        copy = kf_mesh_next_copy(mesh, copy);
    } while (copy != edge);
    return sum;
}

/* Joins the channels at the ends of a crack's edge to the crack, where the cells do not already. */
static void open_mouths(const Assembly *assembly, int32_t edge, const int32_t *strongest)
{
    const KfMesh *mesh = assembly->mesh;
    const KfCoefficients *coefficients = &assembly->coefficients;
    for (int half = 0; half < 2; half++) {
        const int32_t link = mesh->boundary.start[edge] + half;
        const int32_t channel =
            strongest[kf_mesh_primary_of(mesh, mesh->boundary.element[link])] - 1;
        if (channel < 0)
            continue;
        coefficients->two_point[link] = fmax(0, MOUTH * coefficients->two_point[channel] -
                                                    sum_of_cells_along(assembly, edge, half));
        coefficients->governing_void[link] = coefficients->governing_void[channel];
        mark(assembly, link);
    }
}

static void add_sheet(const Assembly *assembly, int32_t face, const int32_t *strongest)
{
    const KfMesh *mesh = assembly->mesh;
    assembly->coefficients.strength[face - assembly->shapes->first_element] =
        assembly->excess * conducting_section(assembly->fabric, face);
    for (int32_t link = mesh->boundary.start[face]; link < mesh->boundary.start[face + 1]; link++) {
        mark(assembly, link);
        open_mouths(assembly, kf_mesh_primary_of(mesh, mesh->boundary.element[link]), strongest);
    }
}

/* Every grain starts with the solid's conductivity. */
static Assembly begin(const KfFabric *fabric, const KfSubdivision *subdivision, double fluid,
                      double solid)
{
    const KfMesh *mesh = fabric->mesh;
    const KfShapes *shapes = kf_subdivision_get_shapes(subdivision);
    Assembly assembly = {
        .fabric = fabric,
        .mesh = mesh,
        .subdivision = subdivision,
        .shapes = shapes,
        .fluid = fluid,
        .solid = solid,
        .excess = fmax(0, fluid - solid),
        .coefficients = {.two_point = g_new0(double, subdivision->n_links),
                         .governing_void = g_new(int32_t, subdivision->n_links),
                         .strength = g_new0(double, shapes->blocks.count),
                         .of_cells = g_new(double, subdivision->n_links)},
    };
    assembly.of_cell =
        assembly.coefficients.strength + (mesh->first[mesh->dimension] - shapes->first_element);
    for (int32_t i = 0; i < kf_mesh_count(mesh, mesh->dimension); i++)
        assembly.of_cell[i] = solid;
    return assembly;
}

/* Going up the dimensions, a crack finds the channels that open into it already there. */
static void add_all(const Assembly *assembly)
{
    const KfMesh *mesh = assembly->mesh;
    add_cells(assembly);
    g_autofree int32_t *strongest = g_new0(int32_t, mesh->first[KF_EDGE]);
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->first[mesh->dimension]; a++) {
        if (!kf_fabric_counts(assembly->fabric, a))
            continue;
        if (a >= mesh->first[KF_FACE])
            add_sheet(assembly, a, strongest);
        else
            add_line(assembly, a, strongest);
    }
}

bool kf_conduction_has_insulating_solid(const KfConductivities *conductivities)
{
    return conductivities->solid <= LEAST_SOLID * conductivities->fluid;
}

KfCoefficients kf_conduction_coefficients(const KfFabric *fabric, const KfSubdivision *subdivision,
                                          const KfFlowSettings *settings, bool *in_void)
{
    const KfMesh *mesh = fabric->mesh;
    const bool is_insulator = kf_conduction_has_insulating_solid(&settings->conductivities);
    const double fluid = settings->conductivities.fluid * settings->unit;
    const double solid =
        is_insulator ? LEAST_SOLID * fluid : settings->conductivities.solid * settings->unit;
    Assembly assembly = begin(fabric, subdivision, fluid, solid);
    if (in_void)
        assembly.in_void = memset(in_void, 0, (size_t)subdivision->n_links * sizeof *in_void);
    if (!is_insulator)
        assembly.coefficients.anisotropy =
            kf_obstruction_find(fabric, fluid, solid, assembly.of_cell);
    add_all(&assembly);

    /* Insulating grains only need a potential, which their two-point weights give. Leaving out the
     * rest of their blocks saves most of the work, and changes the current by under LEAST_SOLID. */
    const int32_t first_cell = mesh->first[mesh->dimension];
    for (int32_t cell = first_cell; is_insulator && cell < mesh->n_elements; cell++)
        if (fabric->volume[cell] == 0)
            assembly.of_cell[cell - first_cell] = 0;
    return assembly.coefficients;
}

/* The edge's length over its distance from the face's centre, as in finite volumes. */
static double two_point_shape(const KfMesh *mesh, int32_t face, int32_t edge)
{
    const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
    const double area =
        kf_triangle_area(mesh->centroid[face], mesh->centroid[ends[0]], mesh->centroid[ends[1]]);
    return area > 0 ? mesh->measure[edge] * mesh->measure[edge] / (2 * area) : 0;
}

double *kf_conduction_dup_two_point_weights(const KfFabric *fabric,
                                            const KfSubdivision *subdivision, double unit,
                                            double fluid, double solid)
{
    const KfMesh *mesh = fabric->mesh;
    const Assembly assembly = begin(fabric, subdivision, fluid * unit, solid * unit);
    add_all(&assembly);
    g_auto(KfCoefficients) coefficients = assembly.coefficients;
    double *weight = g_steal_pointer(&coefficients.two_point);
    for (int32_t link = 0; link < subdivision->n_links; link++)
        weight[link] += coefficients.of_cells[link];
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[mesh->dimension]; face++) {
        const double strength = coefficients.strength[face - assembly.shapes->first_element];
        const KfIncidence *edges = &mesh->boundary;
        for (int32_t link = edges->start[face]; strength > 0 && link < edges->start[face + 1];
             link++)
            weight[link] += strength * two_point_shape(mesh, face, edges->element[link]);
    }
    return weight;
}
