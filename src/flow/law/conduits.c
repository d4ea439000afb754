#include "flow/law/conduits.h"

#include "fabric/fluid.h"

#define MOUTH 10 /* times as open as what it serves, so that it adds little resistance */

/* The strongest of the voids that meet at an edge or a vertex. */
typedef struct {
    double conductance;
    int32_t governing_void;
} Feeder;

typedef struct {
    const KfFabric *fabric;
    const KfMesh *mesh;
    const KfSubdivision *subdivision;
    const KfShapes *shapes;
    Feeder *feeder; /* on the primaries of vertices and edges */
    KfConduits conduits;
} Survey;

/* A facet that a pore shares with a grain. A sealed side is a mirror, and so no wall. */
static bool is_wall(const KfFabric *fabric, int32_t facet)
{
    const KfIncidence *above = &fabric->mesh->coboundary;
    int32_t copy = facet;
    do {
        for (int32_t i = above->start[copy]; i < above->start[copy + 1]; i++)
            if (fabric->volume[above->element[i]] == 0)
                return true;
        copy = kf_mesh_next_copy(fabric->mesh, copy);
    } while (copy != facet);
    return false;
}

/* That of the tube, or in 2D the slit, with the pore's hydraulic radius. */
static double pore_permeability(const KfFabric *fabric, int32_t pore)
{
    const KfMesh *mesh = fabric->mesh;
    const double volume = mesh->measure[pore];
    double walls = 0;
    for (int32_t i = mesh->boundary.start[pore]; i < mesh->boundary.start[pore + 1]; i++)
        if (is_wall(fabric, mesh->boundary.element[i]))
            walls += mesh->measure[mesh->boundary.element[i]];
    const bool is_plane = mesh->dimension == KF_FACE;
    const double radius = volume / fmax(walls, is_plane ? sqrt(volume) : cbrt(volume * volume));
    return radius * radius / (is_plane ? 3 : 2);
}

/* Cement narrows a pore as it would a tube, or in 2D a slit. */
static double cement_factor(const KfFabric *fabric, int32_t pore)
{
    const double open = kf_fabric_open_share(fabric, pore);
    return open * open * (fabric->mesh->dimension == KF_FACE ? open : 1);
}

double kf_conduit_permeability(const KfFabric *fabric, int32_t element)
{
    const KfVoidKind kind = kf_void_kind_on(fabric->mesh, element);
    if (kind == KF_PORE)
        return pore_permeability(fabric, element) * cement_factor(fabric, element);
    const double width = kf_void_width(fabric->mesh, element, fabric->volume[element]);
    if (kind == KF_CHANNEL)
        return width * width / 32;
    return width * width / 12 * kf_fabric_get(fabric, KF_PROPERTY_FLOW_FACTOR, element);
}

/* Half the resistance of a thin orifice: Sampson's (1891) in 3D, and that of a slit in 2D. */
static double throat_resistance(const KfMesh *mesh, double area)
{
    const double ratio = G_PI / area;
    return mesh->dimension == KF_FACE ? 16 / (G_PI * area * area) : 1.5 * ratio * sqrt(ratio);
}

static Feeder *feeder_at(const Survey *survey, int32_t element)
{
    return &survey->feeder[kf_mesh_primary_of(survey->mesh, element)];
}

static Feeder stronger(Feeder one, Feeder other)
{
    return other.conductance > one.conductance ? other : one;
}

static void feed(const Survey *survey, int32_t link, Feeder offer)
{
    Feeder *feeder = feeder_at(survey, survey->subdivision->lower[link]);
    *feeder = stronger(*feeder, offer);
}

static void set_link(const Survey *survey, int32_t link, double conductance, int32_t governing_void)
{
    survey->conduits.two_point[link] = conductance;
    survey->conduits.governing_void[link] = governing_void;
}

static void open_mouth(const Survey *survey, int32_t link, Feeder feeder)
{
    if (feeder.conductance > 0)
        set_link(survey, link, MOUTH * feeder.conductance, feeder.governing_void);
}

/* Opens an edge of a pore or a crack to the voids at its ends, and returns the stronger. */
static Feeder open_edge(const Survey *survey, int32_t edge)
{
    const int32_t link = survey->mesh->boundary.start[kf_mesh_primary_of(survey->mesh, edge)];
    const Feeder tail = *feeder_at(survey, survey->subdivision->lower[link]);
    const Feeder head = *feeder_at(survey, survey->subdivision->lower[link + 1]);
    open_mouth(survey, link, tail);
    open_mouth(survey, link + 1, head);
    return stronger(tail, head);
}

static void open_face(const Survey *survey, int32_t face)
{
    const KfIncidence *boundary = &survey->mesh->boundary;
    const int32_t primary = kf_mesh_primary_of(survey->mesh, face);
    for (int32_t link = boundary->start[primary]; link < boundary->start[primary + 1]; link++) {
        const int32_t edge = boundary->element[link];
        open_mouth(survey, link, stronger(*feeder_at(survey, edge), open_edge(survey, edge)));
    }
}

/* A channel, or in 2D a crack: Poiseuille's law on each half. */
static void add_line(const Survey *survey, int32_t edge)
{
    const double length = survey->mesh->measure[edge];
    const double section = survey->fabric->volume[edge] / length;
    const double conductance = kf_conduit_permeability(survey->fabric, edge) * section * 2 / length;
    const KfIncidence *boundary = &survey->mesh->boundary;
    for (int32_t link = boundary->start[edge]; link < boundary->start[edge + 1]; link++) {
        set_link(survey, link, conductance, edge);
        feed(survey, link, (Feeder){conductance, edge});
    }
}

static void add_sheet(const Survey *survey, int32_t face)
{
    const double aperture = kf_void_width(survey->mesh, face, survey->fabric->volume[face]);
    const double transmissivity = aperture * aperture * aperture / 12 *
                                  kf_fabric_get(survey->fabric, KF_PROPERTY_FLOW_FACTOR, face);
    survey->conduits.transmissivity[face - survey->shapes->first_element] = transmissivity;
    const KfIncidence *boundary = &survey->mesh->boundary;
    for (int32_t link = boundary->start[face]; link < boundary->start[face + 1]; link++) {
        feed(survey, link, (Feeder){transmissivity * survey->shapes->of_face[link], face});
        open_edge(survey, boundary->element[link]);
    }
}

/* From each facet to the centre, a body and a throat in series. */
static void add_pore(const Survey *survey, int32_t pore)
{
    const KfMesh *mesh = survey->mesh;
    const double permeability = pore_permeability(survey->fabric, pore);
    const double narrowing = cement_factor(survey->fabric, pore);
    for (int32_t link = mesh->boundary.start[pore]; link < mesh->boundary.start[pore + 1]; link++) {
        const int32_t facet = mesh->boundary.element[link];
        const double area = mesh->measure[facet];
        const double height = mesh->dimension * survey->shapes->cone[link] / area;
        const double section = mesh->measure[pore] / (2 * height);
        double resistance = height / (permeability * section);
        if (!is_wall(survey->fabric, facet))
            resistance += throat_resistance(mesh, area) * fmax(1 - area / section, 0);
        set_link(survey, link, resistance > 0 ? narrowing / resistance : 0, pore);
        if (mesh->dimension == KF_FACE)
            open_edge(survey, facet);
        else
            open_face(survey, facet);
    }
}

KfConduits kf_conduits_find(const KfFabric *fabric, const KfSubdivision *subdivision)
{
    const KfMesh *mesh = fabric->mesh;
    const KfShapes *shapes = kf_subdivision_get_shapes(subdivision);
    g_autofree Feeder *feeder = g_new0(Feeder, mesh->first[KF_FACE]);
    const KfConduits conduits = {
        .two_point = g_new0(double, subdivision->n_links),
        .governing_void = g_new(int32_t, subdivision->n_links),
        .transmissivity = g_new0(double, shapes->blocks.count),
    };
    const Survey survey = {fabric, mesh, subdivision, shapes, feeder, conduits};

    /* Going up the dimensions, a void finds all that open into it already there. */
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->n_elements; a++) {
        if (!kf_fabric_counts(fabric, a))
            continue;
        if (a >= mesh->first[mesh->dimension])
            add_pore(&survey, a);
        else if (a >= mesh->first[KF_FACE])
            add_sheet(&survey, a);
        else
            add_line(&survey, a);
    }
    return conduits;
}

void kf_conduits_mark_links(const KfConduits *conduits, const KfSubdivision *subdivision,
                            bool *in_void)
{
    const int32_t first = kf_subdivision_get_shapes(subdivision)->first_element;
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const int32_t block = subdivision->upper[link] - first;
        in_void[link] =
            conduits->two_point[link] > 0 || (block >= 0 && conduits->transmissivity[block] > 0);
    }
}

void kf_conduits_clear(KfConduits *conduits)
{
    g_free(conduits->two_point);
    g_free(conduits->governing_void);
    g_free(conduits->transmissivity);
}
