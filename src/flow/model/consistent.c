/* The model that takes each void for the shape that is drawn. Cells and cracks are the blocks of
 * forman/shapes.h, and the other voids are two-point links. The law gives their coefficients. */
#include "flow/model.h"

#include "base/halves.h"
#include "flow/law/conduits.h"

static KfRange links_of(const KfMesh *mesh, int32_t element)
{
    return (KfRange){mesh->boundary.start[element], mesh->boundary.start[element + 1]};
}

static KfVec3 gradient_of(const KfSpoke *spoke)
{
    return kf_vec3(spoke->gradient[0], spoke->gradient[1], spoke->gradient[2]);
}

/* Chooses the cap, unless the medium has one. The weights serve as scratch space meanwhile. Fails
 * where a void's link is not finite. */
static bool cap_voids(KfMedium *medium, const KfShapes *shapes, const KfCoefficients *coefficients)
{
    const KfSubdivision *subdivision = medium->subdivision;
    int32_t count = 0;
    bool is_finite = true;
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        if (!medium->in_void[link])
            continue;
        const int32_t block = subdivision->upper[link] - shapes->first_element;
        double own = coefficients->two_point[link];
        if (own == 0 && block >= 0)
            own = coefficients->strength[block] * shapes->of_face[link];
        medium->weight[count] = own;
        is_finite &= isfinite(own) != 0;
        count += own > 0;
    }
    if (is_finite && isnan(medium->cap))
        medium->cap = coefficients->needs_cap ? kf_choose_cap(medium->weight, count) : INFINITY;
    return is_finite;
}

/* The whole crack is weakened until its strongest link is within the cap. Returns its strength. */
static double add_crack(KfMedium *medium, const KfShapes *shapes, int32_t face, double strength)
{
    const KfRange links = links_of(medium->subdivision->mesh, face);
    double most = 0;
    for (int32_t link = links.first; link < links.end; link++)
        most = MAX(most, shapes->of_face[link]);
    if (strength * most > medium->cap) {
        strength = medium->cap / most;
        g_array_append_vals(medium->capped, &(int32_t){medium->subdivision->n_links + face}, 1);
    }
    for (int32_t link = links.first; link < links.end; link++) {
        medium->weight[link] += strength * shapes->of_face[link];
        medium->precond_weight[link] += strength * shapes->precond_weight[link];
    }
    return strength;
}

typedef struct {
    const KfMedium *medium;
    const KfShapes *shapes;
    KfSpoke *spoke;
    KfFloatSpokes *float_spokes;
} Anisotropic;

/* `anisotropy` is NULL for a crack. */
static void copy_block(const Anisotropic *copy, int32_t block, const KfMatrix3 *anisotropy)
{
    const KfBlocks *blocks = &copy->shapes->blocks;
    const int32_t first = blocks->start[block];
    const int32_t end = blocks->start[block + 1];
    const double measure = copy->shapes->measure[block];
    for (int32_t i = first; i < end; i++) {
        KfSpoke spoke = blocks->spoke[i];
        if (anisotropy) {
            const KfVec3 extra = kf_matrix3_apply(anisotropy, gradient_of(&spoke));
            spoke.pull[0] += measure * extra.x;
            spoke.pull[1] += measure * extra.y;
            spoke.pull[2] += measure * extra.z;
        }
        copy->spoke[i] = spoke;
    }
    kf_spokes_to_float(copy->spoke + first, end - first,
                       copy->float_spokes + first / KF_SPOKE_LANES);
}

/* Blocks of no strength are never read, so their memory is left untouched. */
static void copy_blocks(int half, void *data)
{
    const Anisotropic *copy = data;
    const KfMedium *medium = copy->medium;
    const KfMesh *mesh = medium->subdivision->mesh;
    const int32_t first_cell = mesh->first[mesh->dimension] - copy->shapes->first_element;
    const KfRange cracks = kf_range_half((KfRange){0, first_cell}, half);
    for (int32_t block = cracks.first; block < cracks.end; block++)
        if (medium->blocks.strength[block] > 0)
            copy_block(copy, block, NULL);
    const KfRange cells = kf_range_half((KfRange){first_cell, medium->blocks.count}, half);
    for (int32_t block = cells.first; block < cells.end; block++)
        copy_block(copy, block, &medium->anisotropy[block - first_cell]);
}

/* Turns m |G|² into m G·(I + A) G in each cell's block, where A is the cell's anisotropy. */
static void make_anisotropic(KfMedium *medium, const KfShapes *shapes)
{
    const int32_t n_entries = shapes->blocks.start[shapes->blocks.count];
    Anisotropic copy = {medium, shapes, g_new(KfSpoke, n_entries),
                        g_new(KfFloatSpokes, n_entries / KF_SPOKE_LANES)};
    kf_halves_run(copy_blocks, &copy, n_entries);
    medium->blocks.spoke = copy.spoke;
    medium->blocks.float_spokes = copy.float_spokes;
}

/* The list `capped` has the number of each capped two-point link, and n_links plus the face of each
 * capped crack. */
static bool fill(KfMedium *medium, const KfFabric *fabric)
{
    const KfSubdivision *subdivision = medium->subdivision;
    const KfMesh *mesh = subdivision->mesh;
    const KfShapes *shapes = kf_subdivision_get_shapes(subdivision);
    g_auto(KfCoefficients) coefficients =
        kf_coefficients_find(fabric, subdivision, &medium->settings, medium->in_void);
    if (!cap_voids(medium, shapes, &coefficients))
        return false;

    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const double two_point = coefficients.two_point[link];
        if (two_point > medium->cap)
            g_array_append_vals(medium->capped, &(int32_t){link}, 1);
        medium->weight[link] = MIN(two_point, medium->cap) + coefficients.of_cells[link];
    }

    medium->precond_weight =
        g_memdup2(medium->weight, (gsize)subdivision->n_links * sizeof(double));
    double *strength = g_steal_pointer(&coefficients.strength);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[mesh->dimension]; face++) {
        const int32_t block = face - shapes->first_element;
        if (strength[block] > 0)
            strength[block] = add_crack(medium, shapes, face, strength[block]);
    }
    medium->blocks = shapes->blocks;
    medium->blocks.strength = strength;
    medium->anisotropy = g_steal_pointer(&coefficients.anisotropy);
    if (medium->anisotropy)
        make_anisotropic(medium, shapes);
    return true;
}

/* The part Σ s δp² of an element's block. `terms` is scratch space. */
static double diagonal_energy(const KfSubdivision *subdivision, const double *pressure,
                              int32_t element, GArray *terms)
{
    const KfMesh *mesh = subdivision->mesh;
    double energy = 0;
    if (element < mesh->first[mesh->dimension]) {
        const KfRange links = links_of(mesh, element);
        for (int32_t link = links.first; link < links.end; link++) {
            const double drop = kf_link_drop(subdivision, pressure, link);
            energy += subdivision->shapes->of_face[link] * drop * drop;
        }
        return energy;
    }
    kf_shape_list_terms(subdivision, element, terms);
    for (guint i = 0; i < terms->len; i++) {
        const KfShapeTerm *term = &g_array_index(terms, KfShapeTerm, i);
        const double drop = kf_link_drop(subdivision, pressure, term->link);
        energy += term->s * drop * drop;
    }
    return energy;
}

static double block_dissipation(const KfMedium *medium, const double *pressure, int32_t element,
                                GArray *terms)
{
    const int32_t block = element - medium->subdivision->mesh->first[KF_FACE];
    const KfSpoke sum = kf_blocks_sum(&medium->blocks, block, pressure);
    const double energy = kf_spoke_product(&sum, &sum) +
                          diagonal_energy(medium->subdivision, pressure, element, terms);
    return medium->blocks.strength[block] * MAX(energy, 0);
}

static double capped_dissipation(const KfMedium *medium, const double *pressure)
{
    const int32_t n_links = medium->subdivision->n_links;
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(KfShapeTerm));
    double sum = 0;
    for (guint i = 0; i < medium->capped->len; i++) {
        const int32_t entry = g_array_index(medium->capped, int32_t, i);
        if (entry < n_links)
            sum += medium->cap * pow(kf_link_drop(medium->subdivision, pressure, entry), 2);
        else
            sum += block_dissipation(medium, pressure, entry - n_links, terms);
    }
    return sum;
}

/* Half the derivative of a block by δp is s δp + b · (G − Σ s t (δp − G·t) / m) − s G·t. The
 * weights have the first term. */
static void add_flows_of_block(const KfMedium *medium, const double *pressure, int32_t element,
                               GArray *terms, double *flow)
{
    const KfMesh *mesh = medium->subdivision->mesh;
    const int32_t block = element - mesh->first[KF_FACE];
    const double measure = kf_shape_list_terms(medium->subdivision, element, terms);
    const KfShapeTerm *term = (const void *)terms->data;
    const KfSpoke sum = kf_blocks_sum(&medium->blocks, block, pressure);
    const KfVec3 gradient = gradient_of(&sum);
    const int32_t cell = element - mesh->first[mesh->dimension];
    KfVec3 drive = gradient;
    if (medium->anisotropy && cell >= 0)
        drive = kf_vec3_add(drive, kf_matrix3_apply(&medium->anisotropy[cell], gradient));
    for (guint i = 0; i < terms->len; i++) {
        const double misfit = -kf_link_drop(medium->subdivision, pressure, term[i].link) -
                              kf_vec3_dot(gradient, term[i].t);
        drive = kf_vec3_add_scaled(drive, term[i].t, -term[i].s * misfit / measure);
    }
    for (guint i = 0; i < terms->len; i++)
        flow[term[i].link] -=
            medium->blocks.strength[block] *
            (kf_vec3_dot(term[i].b, drive) - term[i].s * kf_vec3_dot(gradient, term[i].t));
}

static void add_block_flows(const KfMedium *medium, const double *pressure, double *flow)
{
    const int32_t first = medium->subdivision->mesh->first[KF_FACE];
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(KfShapeTerm));
    for (int32_t block = 0; block < medium->blocks.count; block++)
        if (medium->blocks.strength[block] > 0)
            add_flows_of_block(medium, pressure, first + block, terms, flow);
}

static void share_dissipation(const KfMedium *medium, const KfFabric *fabric,
                              const double *pressure, KfShareAmong among, double *power)
{
    const KfSubdivision *subdivision = medium->subdivision;
    g_auto(KfCoefficients) coefficients =
        kf_coefficients_find(fabric, subdivision, &medium->settings, NULL);
    for (int32_t link = 0; link < subdivision->n_links; link++)
        if (coefficients.two_point[link] > 0)
            power[coefficients.governing_void[link]] +=
                MIN(coefficients.two_point[link], medium->cap) *
                pow(kf_link_drop(subdivision, pressure, link), 2);

    const int32_t first = subdivision->mesh->first[KF_FACE];
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(KfShapeTerm));
    for (int32_t block = 0; block < medium->blocks.count; block++)
        if (medium->blocks.strength[block] > 0 &&
            (among == KF_AMONG_ALL || fabric->volume[first + block] > 0))
            power[first + block] += block_dissipation(medium, pressure, first + block, terms);
}

static void find_permeabilities(const KfFabric *fabric, const KfSubdivision *subdivision,
                                double *permeability)
{
    for (int32_t a = 0; a < subdivision->n_nodes; a++) {
        const bool is_void = fabric->volume[a] > 0 && !kf_fabric_is_covered(fabric, a);
        const double own = is_void ? kf_conduit_permeability(fabric, a) : 0;
        const KfRange links = links_of(fabric->mesh, a);
        for (int32_t link = links.first; link < links.end; link++)
            permeability[link] = own;
    }
}

static void find_void_links(const KfFabric *fabric, const KfSubdivision *subdivision, bool *in_void)
{
    g_auto(KfConduits) conduits = kf_conduits_find(fabric, subdivision);
    kf_conduits_mark_links(&conduits, subdivision, in_void);
}

static void find_storage(const KfFabric *fabric, const KfSubdivision *subdivision, int32_t node,
                         double *fluid, double *solid)
{
    *fluid = kf_fabric_counts(fabric, node) ? fabric->volume[node] : 0;
    *fluid = fmax(*fluid + kf_fabric_get(fabric, KF_PROPERTY_EXTRA_FLUID, node), 0);
    *solid = subdivision->node_volume[node];
}

const KfModelClass kf_consistent_model = {
    .find_permeabilities = find_permeabilities,
    .find_void_links = find_void_links,
    .find_storage = find_storage,
    .of_triangle = {1.0 / 3, 1.0 / 3, 1.0 / 3, 0}, /* as a linear field would have it */
    .fill = fill,
    .capped_dissipation = capped_dissipation,
    .add_block_flows = add_block_flows,
    .share_dissipation = share_dissipation,
};
