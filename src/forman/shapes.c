#include "forman/shapes.h"

#include "base/halves.h"

#include <string.h>

static double over_square(double value, KfVec3 t)
{
    const double square = kf_vec3_dot(t, t);
    return square > 0 ? value / square : 0;
}

static KfVec3 link_vector(const KfSubdivision *subdivision, int32_t link)
{
    const KfVec3 *at = subdivision->mesh->centroid;
    return kf_vec3_sub(at[subdivision->upper[link]], at[subdivision->lower[link]]);
}

/* The two flags on the link `spoke`, from an edge to a face, with `rise` their third vector. Each
 * flag's volume is `scale` times the triple product of its vectors, from its first vertex; that is
 * negative where it is inside out. Fills three terms, and returns that volume. */
static double measure_flags(const KfSubdivision *subdivision, int32_t spoke, KfVec3 rise,
                            double scale, KfShapeTerm *term, KfVec3 *normal)
{
    const KfIncidence *boundary = &subdivision->mesh->boundary;
    const int32_t halves = boundary->start[boundary->element[spoke]];
    const int32_t first = halves + (boundary->sign[spoke] < 0);
    const int32_t second = halves + (boundary->sign[spoke] > 0);
    const KfVec3 along = link_vector(subdivision, first);
    const KfVec3 inward = link_vector(subdivision, spoke);
    const KfVec3 section = kf_vec3_scale(kf_vec3_cross(inward, rise), scale);
    const double volume = kf_vec3_dot(section, along);

    const double s = over_square(fabs(volume), along);
    term[0] = (KfShapeTerm){first, s, section, along};
    term[1] = (KfShapeTerm){second, s, kf_vec3_scale(section, -1), kf_vec3_scale(along, -1)};
    term[2] = (KfShapeTerm){spoke, over_square(2 * fabs(volume), inward),
                            kf_vec3_scale(kf_vec3_cross(rise, along), 2 * scale), inward};
    *normal = kf_vec3_scale(kf_vec3_cross(along, inward), scale);
    return volume;
}

static KfShapeTerm *append_terms(GArray *terms, int32_t count)
{
    g_array_set_size(terms, terms->len + (guint)count);
    return &g_array_index(terms, KfShapeTerm, terms->len - (guint)count);
}

static double list_polygon(const KfSubdivision *subdivision, int32_t polygon, GArray *terms)
{
    const KfIncidence *boundary = &subdivision->mesh->boundary;
    KfShapeTerm *term = append_terms(terms, 3 * kf_incidence_count(boundary, polygon));
    double area = 0;
    KfVec3 normal;
    for (int32_t i = boundary->start[polygon]; i < boundary->start[polygon + 1]; i++, term += 3)
        area += 2 * measure_flags(subdivision, i, kf_vec3_along(KF_AXIS_Z), 0.5, term, &normal);
    return area;
}

/* The flags on the link from a face to a polyhedron. */
static double list_cone(const KfSubdivision *subdivision, int32_t link, GArray *terms)
{
    const KfIncidence *boundary = &subdivision->mesh->boundary;
    const int32_t face = boundary->element[link];
    KfShapeTerm *term = append_terms(terms, 3 * kf_incidence_count(boundary, face) + 1);
    KfShapeTerm axis = {.link = link, .t = link_vector(subdivision, link)};
    double volume = 0;
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++, term += 3) {
        KfVec3 normal;
        const double flag =
            measure_flags(subdivision, i, axis.t, -boundary->sign[link] / 6.0, term, &normal);
        axis.b = kf_vec3_add_scaled(axis.b, normal, 2);
        axis.s += 2 * fabs(flag);
        volume += 2 * flag;
    }
    axis.s = over_square(axis.s, axis.t);
    *term = axis;
    return volume;
}

/* On a rectangle, this is the lowest element of Raviart and Thomas (1977). */
static double list_sheet(const KfSubdivision *subdivision, int32_t face, GArray *terms)
{
    const KfMesh *mesh = subdivision->mesh;
    KfShapeTerm *term = append_terms(terms, kf_incidence_count(&mesh->boundary, face));
    for (int32_t i = mesh->boundary.start[face]; i < mesh->boundary.start[face + 1]; i++) {
        const int32_t edge = mesh->boundary.element[i];
        const KfVec3 along =
            kf_vec3_normalize(link_vector(subdivision, mesh->boundary.start[edge]));
        const KfVec3 t = link_vector(subdivision, i);
        const KfVec3 across = kf_vec3_add_scaled(t, along, -kf_vec3_dot(t, along));
        *term++ = (KfShapeTerm){i, over_square(3 * mesh->measure[edge] * kf_vec3_length(across), t),
                                kf_vec3_scale(kf_vec3_normalize(across), mesh->measure[edge]), t};
    }
    return mesh->measure[face];
}

double kf_shape_list_terms(const KfSubdivision *subdivision, int32_t element, GArray *terms)
{
    const KfMesh *mesh = subdivision->mesh;
    g_array_set_size(terms, 0);
    if (mesh->dimension == KF_FACE)
        return list_polygon(subdivision, element, terms);
    if (element < mesh->first[KF_POLYHEDRON])
        return list_sheet(subdivision, element, terms);
    double volume = 0;
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++)
        volume += list_cone(subdivision, i, terms);
    return volume;
}

/* The blocks are counted, and then filled in, by two halves. Each has half of the faces, and half
 * of the cells. */
typedef struct {
    const KfSubdivision *subdivision;
    KfShapes *shapes;
    int32_t *start, *node; /* these four become the arrays of the blocks */
    KfSpoke *spoke;
    KfFloatSpokes *float_spokes;
    double *of_cells[2]; /* n_links: each half's part of the sum */
} Assembly;

/* One half's work on one block after another. */
typedef struct {
    const Assembly *assembly;
    double *of_cells;
    GArray *terms;
    int32_t hub, end; /* the first entry of the current block, and its next free one */
    int32_t *entry;   /* n_nodes: a node's latest entry, plus 1 */
} Builder;

static KfRange elements_of_half(const KfMesh *mesh, int dimension, int half)
{
    const int32_t end =
        dimension < (int)mesh->dimension ? mesh->first[dimension + 1] : mesh->n_elements;
    return kf_range_half((KfRange){mesh->first[dimension], end}, half);
}

/* Counts an element and all that lies under it, down to the dimension `lowest`. `found` has room
 * for every element, and `found_by` says under which one each was last found. */
static int32_t count_closure(const KfMesh *mesh, int32_t element, KfDimension lowest,
                             int32_t *found, int32_t *found_by)
{
    const KfIncidence *boundary = &mesh->boundary;
    int32_t count = 0;
    found[count++] = element;
    for (int32_t next = 0; next < count && found[next] >= mesh->first[lowest + 1]; next++) {
        for (int32_t i = boundary->start[found[next]]; i < boundary->start[found[next] + 1]; i++) {
            const int32_t lower = boundary->element[i];
            if (found_by[lower] != element)
                found[count++] = lower;
            found_by[lower] = element;
        }
    }
    return count;
}

/* A cell's block has an entry for all of its closure, and a face's only for itself and its edges.
 * Leaves each block's size, in whole lanes, in the start of the next. */
static void count_entries(int half, void *data)
{
    const Assembly *assembly = data;
    const KfMesh *mesh = assembly->subdivision->mesh;
    g_autofree int32_t *found = g_new(int32_t, mesh->n_elements);
    g_autofree int32_t *found_by = g_new0(int32_t, mesh->n_elements);
    for (int dimension = KF_FACE; dimension <= (int)mesh->dimension; dimension++) {
        const KfRange elements = elements_of_half(mesh, dimension, half);
        const KfDimension lowest = dimension == (int)mesh->dimension ? KF_VERTEX : KF_EDGE;
        for (int32_t a = elements.first; a < elements.end; a++) {
            const int32_t count = count_closure(mesh, a, lowest, found, found_by);
            assembly->start[a - mesh->first[KF_FACE] + 1] =
                (count + KF_SPOKE_LANES - 1) / KF_SPOKE_LANES * KF_SPOKE_LANES;
        }
    }
}

static KfSpoke *spoke_of(Builder *builder, int32_t node)
{
    if (builder->entry[node] <= builder->hub) {
        builder->assembly->node[builder->end] = node;
        builder->entry[node] = ++builder->end;
    }
    return &builder->assembly->spoke[builder->entry[node] - 1];
}

static void add_to_spoke(KfSpoke *spoke, KfVec3 gradient, KfVec3 pull, double sign)
{
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        spoke->gradient[axis] += sign * gradient.at[axis];
        spoke->pull[axis] += sign * pull.at[axis];
    }
}

/* A link that runs nearly along its edge has too small an s for flow across a sliver, and the
 * edge's length over its distance is too large for flow along it. This is their geometric mean. */
static double precond_weight_of(const KfShapeTerm *term)
{
    const double length = kf_vec3_length(term->t);
    return length > 0 ? sqrt(3) * kf_vec3_length(term->b) / length : 0;
}

/* Beyond Σ s δp², a block is G · ((m + T) G − 2 Σ s t δp), where T = Σ s t tᵀ. */
static void add_block(Builder *builder, int32_t element)
{
    const Assembly *assembly = builder->assembly;
    const KfSubdivision *subdivision = assembly->subdivision;
    KfShapes *shapes = assembly->shapes;
    const int32_t block = element - shapes->first_element;
    const double measure = kf_shape_list_terms(subdivision, element, builder->terms);
    const bool is_cell = element >= subdivision->mesh->first[subdivision->mesh->dimension];
    double *diagonal = is_cell ? builder->of_cells : shapes->of_face;
    KfVec3 tensor[KF_N_AXES] = {{{measure, 0, 0}}, {{0, measure, 0}}, {{0, 0, measure}}};

    shapes->measure[block] = measure;
    builder->hub = builder->end = assembly->start[block];
    const size_t n_entries = (size_t)(assembly->start[block + 1] - builder->hub);
    memset(assembly->spoke + builder->hub, 0, n_entries * sizeof(KfSpoke));
    spoke_of(builder, element);
    for (guint i = 0; i < builder->terms->len && measure > 0; i++) {
        const KfShapeTerm *term = &g_array_index(builder->terms, KfShapeTerm, i);
        const KfVec3 gradient = kf_vec3_scale(term->b, 1 / measure);
        const KfVec3 pull = kf_vec3_scale(term->t, -2 * term->s);
        add_to_spoke(spoke_of(builder, subdivision->upper[term->link]), gradient, pull, 1);
        add_to_spoke(spoke_of(builder, subdivision->lower[term->link]), gradient, pull, -1);
        diagonal[term->link] += term->s;
        if (!is_cell)
            shapes->precond_weight[term->link] = precond_weight_of(term);
        else if (subdivision->upper[term->link] == element)
            shapes->cone[term->link] = term->s * kf_vec3_dot(term->t, term->t);
        for (int axis = 0; axis < KF_N_AXES; axis++)
            tensor[axis] = kf_vec3_add_scaled(tensor[axis], term->t, term->s * term->t.at[axis]);
    }
    for (int32_t i = builder->hub; i < builder->end; i++) {
        KfSpoke *spoke = &assembly->spoke[i];
        const KfVec3 gradient = kf_vec3(spoke->gradient[0], spoke->gradient[1], spoke->gradient[2]);
        for (int axis = 0; axis < KF_N_AXES; axis++)
            spoke->pull[axis] += kf_vec3_dot(tensor[axis], gradient);
    }
    for (int32_t i = builder->end; i < assembly->start[block + 1]; i++)
        assembly->node[i] = element;
    kf_spokes_to_float(assembly->spoke + builder->hub, (int32_t)n_entries,
                       assembly->float_spokes + builder->hub / KF_SPOKE_LANES);
}

static void add_blocks(int half, void *data)
{
    const Assembly *assembly = data;
    const KfMesh *mesh = assembly->subdivision->mesh;
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(KfShapeTerm));
    g_autofree int32_t *entry = g_new0(int32_t, mesh->n_elements);
    Builder builder = {assembly, assembly->of_cells[half], terms, .entry = entry};
    for (int dimension = KF_FACE; dimension <= (int)mesh->dimension; dimension++) {
        const KfRange elements = elements_of_half(mesh, dimension, half);
        for (int32_t element = elements.first; element < elements.end; element++)
            add_block(&builder, element);
    }
}

static KfShapes *shapes_new(const KfSubdivision *subdivision)
{
    const KfMesh *mesh = subdivision->mesh;
    const int32_t count = mesh->n_elements - mesh->first[KF_FACE];
    KfShapes *shapes = g_new(KfShapes, 1);
    *shapes = (KfShapes){
        .first_element = mesh->first[KF_FACE],
        .of_cells = g_new0(double, subdivision->n_links),
        .of_face = g_new0(double, subdivision->n_links),
        .precond_weight = g_new0(double, subdivision->n_links),
        .cone = g_new0(double, subdivision->n_links),
        .measure = g_new(double, count),
    };
    g_autofree double *of_second_half = g_new0(double, subdivision->n_links);
    Assembly assembly = {subdivision, shapes, g_new0(int32_t, count + 1),
                         .of_cells = {shapes->of_cells, of_second_half}};
    kf_halves_run(count_entries, &assembly, mesh->n_elements);
    for (int32_t block = 0; block < count; block++)
        assembly.start[block + 1] += assembly.start[block];

    assembly.node = g_new(int32_t, assembly.start[count]);
    assembly.spoke = g_new(KfSpoke, assembly.start[count]);
    assembly.float_spokes = g_new(KfFloatSpokes, assembly.start[count] / KF_SPOKE_LANES);
    kf_halves_run(add_blocks, &assembly, mesh->n_elements);
    for (int32_t link = 0; link < subdivision->n_links; link++)
        shapes->of_cells[link] += of_second_half[link];
    shapes->blocks = (KfBlocks){count, assembly.start, assembly.node, assembly.spoke,
                                .float_spokes = assembly.float_spokes};
    return shapes;
}

const KfShapes *kf_subdivision_get_shapes(const KfSubdivision *subdivision)
{
    KfSubdivision *owner = (KfSubdivision *)subdivision;
    g_mutex_lock(&owner->shapes_lock);
    if (!owner->shapes)
        owner->shapes = shapes_new(subdivision);
    g_mutex_unlock(&owner->shapes_lock);
    return owner->shapes;
}

bool kf_subdivision_has_shapes(const KfSubdivision *subdivision)
{
    KfSubdivision *owner = (KfSubdivision *)subdivision;
    g_mutex_lock(&owner->shapes_lock);
    const bool has_shapes = owner->shapes != NULL;
    g_mutex_unlock(&owner->shapes_lock);
    return has_shapes;
}

void kf_shapes_free(KfShapes *shapes)
{
    if (!shapes)
        return;
    g_free((int32_t *)shapes->blocks.start);
    g_free((int32_t *)shapes->blocks.node);
    g_free((KfSpoke *)shapes->blocks.spoke);
    g_free((KfFloatSpokes *)shapes->blocks.float_spokes);
    g_free(shapes->of_cells);
    g_free(shapes->of_face);
    g_free(shapes->precond_weight);
    g_free(shapes->cone);
    g_free(shapes->measure);
    g_free(shapes);
}
