#include "calibration/crack-network.h"

#include "flow/order.h"
#include "forman/shapes.h"
#include "solver/solver.h"

#include <string.h>

enum {
    MAX_ITERATIONS = 2000
};

/* The graph has a node for each crack that is joined to both sides, and for each of their edges.
 * Its last two nodes are the inlet and the outlet. */
struct KfCrackNetwork {
    KfSubdivision *subdivision;
    const KfShapes *shapes;
    GArray *faces;       /* of int32_t: the elements of those cracks */
    GArray *links;       /* of int32_t: the subdivision's link for each pair of the graph */
    int32_t *node;       /* per element: its node in the graph */
    int32_t *block_node; /* per entry of the faces' blocks */
    KfGraph *graph;
    KfSolver *solver;

    double *strength;                /* per face: its transmissivity, or 0 outside the network */
    double *weight, *preconditioner; /* per link of the graph */
    double *pressure, *adjoint;      /* per node of the graph */
    KfCrackFlow *flows;
    double permeability;
};

/* Sets the bit of `side` in `reached` on all cracks and edges that cracks join to that side. */
static void flood_from(const KfFabric *twin, KfSide side, uint8_t *reached)
{
    const KfMesh *mesh = twin->mesh;
    const uint8_t bit = (uint8_t)(1U << side);
    g_autofree int32_t *queue = g_new(int32_t, mesh->n_elements);
    int32_t length = 0;
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++) {
        if (mesh->sides[edge] & bit) {
            reached[edge] |= bit;
            queue[length++] = edge;
        }
    }
    for (int32_t next = 0; next < length; next++) {
        const int32_t from = queue[next];
        const bool is_edge = from < mesh->first[KF_FACE];
        const KfIncidence *around = is_edge ? &mesh->coboundary : &mesh->boundary;
        for (int32_t i = around->start[from]; i < around->start[from + 1]; i++) {
            const int32_t to = around->element[i];
            if (!(reached[to] & bit) && (!is_edge || twin->volume[to] > 0)) {
                reached[to] |= bit;
                queue[length++] = to;
            }
        }
    }
}

static void list_spanning_cracks(KfCrackNetwork *network, const KfFabric *twin, KfSide inlet)
{
    const KfMesh *mesh = twin->mesh;
    g_autofree uint8_t *reached = g_new0(uint8_t, mesh->n_elements);
    flood_from(twin, inlet, reached);
    flood_from(twin, inlet + 1, reached);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        if (reached[face] != 3U << inlet)
            continue;
        g_array_append_val(network->faces, face);
        for (int32_t link = mesh->boundary.start[face]; link < mesh->boundary.start[face + 1];
             link++)
            g_array_append_val(network->links, link);
    }
}

/* Keeps the order of elimination that the whole subdivision would have. Elements outside the
 * network get the outlet's node. Returns the number of free nodes. */
static int32_t number_nodes(KfCrackNetwork *network, KfSide inlet)
{
    const KfSubdivision *subdivision = network->subdivision;
    const KfMesh *mesh = subdivision->mesh;
    const uint8_t held = (uint8_t)(3U << inlet);
    int32_t *node = network->node;
    kf_order_nodes(mesh, mesh->sides, held, 0, node);

    g_autofree bool *is_free = g_new0(bool, mesh->n_elements + KF_N_SIDES); /* by that order */
    for (guint i = 0; i < network->links->len; i++) {
        const int32_t link = g_array_index(network->links, int32_t, i);
        const int32_t edge = subdivision->lower[link];
        is_free[node[subdivision->upper[link]]] = true;
        is_free[node[edge]] = !(mesh->sides[edge] & held);
    }
    g_autofree int32_t *rank = g_new(int32_t, mesh->n_elements + KF_N_SIDES);
    int32_t n_free = 0;
    for (int32_t i = 0; i < mesh->n_elements + KF_N_SIDES; i++) {
        rank[i] = n_free;
        n_free += is_free[i];
    }
    for (int32_t a = 0; a < mesh->n_elements; a++)
        node[a] = is_free[node[a]] ? rank[node[a]] : n_free + !(mesh->sides[a] >> inlet & 1);
    return n_free;
}

static void build_graph(KfCrackNetwork *network, int32_t n_free)
{
    const KfSubdivision *subdivision = network->subdivision;
    const int32_t n_links = (int32_t)network->links->len;
    g_autofree int32_t *edges = g_new(int32_t, n_links);
    g_autofree int32_t *faces = g_new(int32_t, n_links);
    for (int32_t i = 0; i < n_links; i++) {
        const int32_t link = g_array_index(network->links, int32_t, i);
        edges[i] = network->node[subdivision->lower[link]];
        faces[i] = network->node[subdivision->upper[link]];
    }
    network->graph = kf_graph_new(n_free, 2, n_links, edges, faces);

    const KfBlocks *blocks = &network->shapes->blocks;
    const int32_t n_entries = blocks->start[kf_mesh_count(subdivision->mesh, KF_FACE)];
    network->block_node = g_new(int32_t, n_entries);
    for (int32_t i = 0; i < n_entries; i++)
        network->block_node[i] = network->node[blocks->node[i]];
}

KfCrackNetwork *kf_crack_network_new(const KfSubdivision *subdivision, const KfFabric *twin,
                                     KfAxis axis)
{
    const KfMesh *mesh = subdivision->mesh;
    const KfSide inlet = (KfSide)(2 * axis);
    g_autoptr(KfCrackNetwork) network = g_new(KfCrackNetwork, 1);
    *network = (KfCrackNetwork){.subdivision = kf_subdivision_ref(subdivision),
                                .shapes = kf_subdivision_get_shapes(subdivision),
                                .faces = g_array_new(FALSE, FALSE, sizeof(int32_t)),
                                .links = g_array_new(FALSE, FALSE, sizeof(int32_t)),
                                .node = g_new(int32_t, mesh->n_elements)};
    list_spanning_cracks(network, twin, inlet);
    if (network->faces->len == 0)
        return NULL;
    build_graph(network, number_nodes(network, inlet));

    const KfGraph *graph = network->graph;
    const int32_t n_faces = kf_mesh_count(mesh, KF_FACE);
    network->solver = kf_solver_new(graph);
    network->strength = g_new0(double, n_faces);
    network->weight = g_new(double, graph->n_links);
    network->preconditioner = g_new(double, graph->n_links);
    network->pressure = g_new0(double, graph->n_nodes);
    network->adjoint = g_new0(double, graph->n_nodes);
    network->pressure[graph->n_free] = mesh->length.at[axis];
    network->flows = g_new(KfCrackFlow, n_faces);
    for (int32_t i = 0; i < n_faces; i++)
        network->flows[i] = (KfCrackFlow){0, NAN};
    return g_steal_pointer(&network);
}

void kf_crack_network_free(KfCrackNetwork *network)
{
    if (!network)
        return;
    kf_solver_free(network->solver);
    g_clear_pointer(&network->graph, kf_graph_free);
    kf_subdivision_unref(network->subdivision);
    g_array_unref(network->faces);
    g_array_unref(network->links);
    g_free(network->node);
    g_free(network->block_node);
    g_free(network->strength);
    g_free(network->weight);
    g_free(network->preconditioner);
    g_free(network->pressure);
    g_free(network->adjoint);
    g_free(network->flows);
    g_free(network);
}

void kf_crack_network_set_tolerance(KfCrackNetwork *network, double tolerance)
{
    kf_solver_set_limits(network->solver, (KfSolverLimits){tolerance, MAX_ITERATIONS});
}

/* The blocks of the faces come before those of the cells. */
static KfBlocks blocks_of(const KfCrackNetwork *network)
{
    KfBlocks blocks = network->shapes->blocks;
    blocks.count = kf_mesh_count(network->subdivision->mesh, KF_FACE);
    blocks.node = network->block_node;
    blocks.strength = network->strength;
    return blocks;
}

static int32_t index_of(const KfCrackNetwork *network, int32_t face)
{
    return face - network->shapes->first_element;
}

/* The bilinear form of a crack whose transmissivity is 1. */
static double crack_product(const KfCrackNetwork *network, int32_t face, const double *one,
                            const double *other)
{
    const KfBlocks blocks = blocks_of(network);
    const KfSpoke sum_of_one = kf_blocks_sum(&blocks, index_of(network, face), one);
    const KfSpoke sum_of_other = kf_blocks_sum(&blocks, index_of(network, face), other);
    double product = kf_spoke_product(&sum_of_one, &sum_of_other);

    const KfIncidence *boundary = &network->subdivision->mesh->boundary;
    const int32_t centre = network->node[face];
    for (int32_t link = boundary->start[face]; link < boundary->start[face + 1]; link++) {
        const int32_t edge = network->node[boundary->element[link]];
        product += network->shapes->of_face[link] * (one[edge] - one[centre]) *
                   (other[edge] - other[centre]);
    }
    return product;
}

static void set_transmissivities(KfCrackNetwork *network, const double *transmissivity)
{
    for (guint i = 0; i < network->faces->len; i++) {
        const int32_t index = index_of(network, g_array_index(network->faces, int32_t, i));
        network->strength[index] = transmissivity[index];
    }
    for (int32_t i = 0; i < network->graph->n_links; i++) {
        const int32_t link = g_array_index(network->links, int32_t, network->graph->pair[i]);
        const double own = transmissivity[index_of(network, network->subdivision->upper[link])];
        network->weight[i] = own * network->shapes->of_face[link];
        network->preconditioner[i] = own * network->shapes->precond_weight[link];
    }
}

bool kf_crack_network_solve(KfCrackNetwork *network, const double *transmissivity,
                            const KfProgress *progress, GError **error)
{
    set_transmissivities(network, transmissivity);
    const KfStart start = network->permeability > 0 ? KF_START_WARM : KF_START_COLD;
    kf_solver_set_energy(network->solver, network->weight, blocks_of(network));
    if (!kf_solver_factorise(network->solver, network->preconditioner, KF_SOLVER_AUTO, progress,
                             error) ||
        !kf_solver_solve(network->solver, NULL, start, progress, network->pressure, error))
        return false;

    double total = 0;
    for (guint i = 0; i < network->faces->len; i++) {
        const int32_t face = g_array_index(network->faces, int32_t, i);
        const int32_t index = index_of(network, face);
        const double product = crack_product(network, face, network->pressure, network->pressure);
        network->flows[index] = (KfCrackFlow){network->strength[index] * fmax(product, 0),
                                              network->pressure[network->node[face]]};
        total += network->flows[index].dissipation;
    }
    network->permeability = total / network->subdivision->mesh->volume;
    return true;
}

const KfCrackFlow *kf_crack_network_get_flows(const KfCrackNetwork *network)
{
    return network->flows;
}

double kf_crack_network_get_permeability(const KfCrackNetwork *network)
{
    return network->permeability;
}

/* Adds what would flow out of each node through one crack, at the present pressures, if it had this
 * transmissivity. That may be negative, which the solver's own sums do not allow. */
static void add_outflows(const KfCrackNetwork *network, int32_t face, double transmissivity,
                         double *outflow)
{
    const KfBlocks blocks = blocks_of(network);
    const int32_t block = index_of(network, face);
    const int32_t centre = network->node[face];
    const KfSpoke sum = kf_blocks_sum(&blocks, block, network->pressure);
    for (int32_t i = blocks.start[block] + 1; i < blocks.start[block + 1]; i++) {
        const double flow = transmissivity * kf_spoke_product(&blocks.spoke[i], &sum);
        outflow[blocks.node[i]] += flow;
        outflow[centre] -= flow;
    }
    const KfIncidence *boundary = &network->subdivision->mesh->boundary;
    for (int32_t link = boundary->start[face]; link < boundary->start[face + 1]; link++) {
        const int32_t edge = network->node[boundary->element[link]];
        const double flow = transmissivity * network->shapes->of_face[link] *
                            (network->pressure[edge] - network->pressure[centre]);
        outflow[edge] += flow;
        outflow[centre] -= flow;
    }
}

/* The adjoint's sources are the function's derivatives by the pressures. */
bool kf_crack_network_find_gradient(KfCrackNetwork *network, const KfCrackFlow *partials,
                                    double *gradient, const KfProgress *progress, GError **error)
{
    g_autofree double *source = g_new0(double, network->graph->n_nodes);
    for (guint i = 0; i < network->faces->len; i++) {
        const int32_t face = g_array_index(network->faces, int32_t, i);
        const int32_t index = index_of(network, face);
        add_outflows(network, face, 2 * partials[index].dissipation * network->strength[index],
                     source);
        source[network->node[face]] += partials[index].pressure;
    }
    if (!kf_solver_solve(network->solver, &(KfLoad){.source = source}, KF_START_WARM, progress,
                         network->adjoint, error))
        return false;

    const size_t n_faces = (size_t)kf_mesh_count(network->subdivision->mesh, KF_FACE);
    memset(gradient, 0, n_faces * sizeof *gradient);
    for (guint i = 0; i < network->faces->len; i++) {
        const int32_t face = g_array_index(network->faces, int32_t, i);
        const int32_t index = index_of(network, face);
        gradient[index] = partials[index].dissipation * network->flows[index].dissipation -
                          network->strength[index] *
                              crack_product(network, face, network->pressure, network->adjoint);
    }
    return true;
}
