#include "io/vtk/vtk-shapes.h"

#include "forman/faces.h"

/* The part of a face at one of its vertices. Seen from outside the cell, it runs
 * counter-clockwise through these four nodes. */
typedef struct {
    int32_t vertex, leaving, face, entering;
} Kite;

static void append_face_vertices(const KfMesh *mesh, int32_t face, int sign, GArray *points)
{
    const int32_t start = mesh->boundary.start[face];
    const int32_t count = kf_incidence_count(&mesh->boundary, face);
    for (int32_t i = 0; i < count; i++) {
        const int32_t vertex = kf_mesh_face_vertex(mesh, start + (sign > 0 ? i : count - 1 - i));
        g_array_append_val(points, vertex);
    }
}

static void add_element(const KfMesh *mesh, int32_t element, GArray *scratch, KfVtkCells *cells)
{
    const KfIncidence *boundary = &mesh->boundary;
    const KfDimension dimension = kf_mesh_dimension_of(mesh, element);
    g_array_set_size(scratch, 0);
    if (dimension == KF_EDGE) {
        kf_vtk_cells_add(cells, KF_VTK_LINE, element, &boundary->element[boundary->start[element]],
                         2);
    } else if (dimension == KF_FACE) {
        append_face_vertices(mesh, element, 1, scratch);
        kf_vtk_cells_add(cells, KF_VTK_POLYGON, element, (void *)scratch->data, scratch->len);
    } else {
        for (int32_t i = boundary->start[element]; i < boundary->start[element + 1]; i++) {
            const int32_t count = kf_incidence_count(boundary, boundary->element[i]);
            g_array_append_val(scratch, count);
            append_face_vertices(mesh, boundary->element[i], boundary->sign[i], scratch);
        }
        kf_vtk_cells_add_polyhedron(cells, element, scratch);
    }
}

void kf_vtk_add_cells(const KfMesh *mesh, KfVtkCells *cells)
{
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++)
        add_element(mesh, cell, scratch, cells);
}

void kf_vtk_add_cracks(const KfFabric *fabric, KfVtkCells *cells)
{
    const KfMesh *mesh = fabric->mesh;
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->first[mesh->dimension]; a++)
        if (fabric->volume[a] > 0 && !kf_fabric_is_covered(fabric, a))
            add_element(mesh, a, scratch, cells);
}

static void append_kites(const KfMesh *mesh, int32_t face, int sign, GArray *kites)
{
    const int32_t start = mesh->boundary.start[face];
    const int32_t end = mesh->boundary.start[face + 1];
    for (int32_t i = start; i < end; i++) {
        const int32_t after = mesh->boundary.element[i];
        const int32_t before = mesh->boundary.element[i > start ? i - 1 : end - 1];
        const Kite kite = {kf_mesh_face_vertex(mesh, i), sign > 0 ? after : before, face,
                           sign > 0 ? before : after};
        g_array_append_val(kites, kite);
    }
}

static int compare_kites(const void *a, const void *b)
{
    return ((const Kite *)a)->vertex - ((const Kite *)b)->vertex;
}

/* Those of one corner come together. */
static void list_kites(const KfMesh *mesh, int32_t cell, GArray *kites)
{
    const KfIncidence *boundary = &mesh->boundary;
    g_array_set_size(kites, 0);
    if (mesh->dimension == KF_FACE)
        append_kites(mesh, cell, 1, kites);
    else
        for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++)
            append_kites(mesh, boundary->element[i], boundary->sign[i], kites);
    g_array_sort(kites, compare_kites);
}

typedef struct {
    int32_t cell;
    const Kite *kite;
    guint n_kites;
} Corner;

static Corner corner_at(int32_t cell, const GArray *kites, guint first)
{
    Corner corner = {cell, &g_array_index(kites, Kite, first), 1};
    while (first + corner.n_kites < kites->len &&
           corner.kite[corner.n_kites].vertex == corner.kite->vertex)
        corner.n_kites++;
    return corner;
}

/* The neighbour across the edge by which `kite` enters the vertex. */
static const Kite *next_kite(Corner corner, const Kite *kite)
{
    guint i = 0;
    while (i + 1 < corner.n_kites && corner.kite[i].leaving != kite->entering)
        i++;
    return &corner.kite[i];
}

static void add_quadrilateral(Corner corner, KfVtkCells *cells)
{
    const Kite *a = corner.kite;
    const int32_t points[] = {a->vertex, a->leaving, a->face, a->entering};
    kf_vtk_cells_add(cells, KF_VTK_QUAD, corner.cell, points, G_N_ELEMENTS(points));
}

static void add_hexahedron(Corner corner, KfVtkCells *cells)
{
    const Kite *a = corner.kite;
    const Kite *b = next_kite(corner, a);
    const Kite *c = next_kite(corner, b);
    const int32_t points[] = {a->vertex,   a->entering, a->face,     a->leaving,
                              b->entering, b->face,     corner.cell, c->face};
    kf_vtk_cells_add(cells, KF_VTK_HEXAHEDRON, corner.cell, points, G_N_ELEMENTS(points));
}

static void add_polyhedron(Corner corner, KfVtkCells *cells)
{
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (const Kite *a = corner.kite; a < corner.kite + corner.n_kites; a++) {
        const int32_t outer[] = {4, a->vertex, a->leaving, a->face, a->entering};
        const int32_t inner[] = {4, a->entering, a->face, corner.cell, next_kite(corner, a)->face};
        g_array_append_vals(faces, outer, G_N_ELEMENTS(outer));
        g_array_append_vals(faces, inner, G_N_ELEMENTS(inner));
    }
    kf_vtk_cells_add_polyhedron(cells, corner.cell, faces);
}

static bool has_only_cubes(const KfMesh *mesh, GArray *kites)
{
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++) {
        list_kites(mesh, cell, kites);
        for (guint i = 0; i < kites->len; i += 3)
            if (corner_at(cell, kites, i).n_kites != 3)
                return false;
    }
    return true;
}

void kf_vtk_add_corners(const KfMesh *mesh, KfVtkCells *cells)
{
    g_autoptr(GArray) kites = g_array_new(FALSE, FALSE, sizeof(Kite));
    void (*add)(Corner, KfVtkCells *) = add_quadrilateral;
    if (mesh->dimension == KF_POLYHEDRON)
        add = has_only_cubes(mesh, kites) ? add_hexahedron : add_polyhedron;
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        list_kites(mesh, cell, kites);
        for (guint i = 0; i < kites->len;) {
            const Corner corner = corner_at(cell, kites, i);
            add(corner, cells);
            i += corner.n_kites;
        }
    }
}

void kf_vtk_add_links(const KfSubdivision *subdivision, KfVtkCells *cells)
{
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const int32_t ends[] = {subdivision->lower[link], subdivision->upper[link]};
        kf_vtk_cells_add(cells, KF_VTK_LINE, link, ends, G_N_ELEMENTS(ends));
    }
}

void kf_vtk_add_walls(const KfComplex *subdivided, KfVtkCells *cells)
{
    const int p = (int)subdivided->mesh->dimension - 1;
    for (int32_t wall = 0; wall < subdivided->cells[p].count; wall++) {
        int32_t nodes[KF_LOOP_SIZE];
        const int count = kf_complex_list_loop(subdivided, p, wall, nodes);
        kf_vtk_cells_add(cells, p == 1 ? KF_VTK_LINE : KF_VTK_QUAD, wall, nodes, (guint)count);
    }
}
