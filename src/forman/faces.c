#include "forman/faces.h"

static void add_once(GArray *cells, int32_t cell)
{
    for (guint i = 0; i < cells->len; i++)
        if (g_array_index(cells, int32_t, i) == cell)
            return;
    g_array_append_val(cells, cell);
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each dimension */
static void add_faces(const KfComplex *subdivided, int p, int32_t cell, int q, GArray *faces)
{
    const KfIncidence *boundary = &subdivided->cells[p].boundary;
    if (p == q)
        add_once(faces, cell);
    else
        for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++)
            add_faces(subdivided, p - 1, boundary->element[i], q, faces);
}

void kf_complex_list_faces(const KfComplex *subdivided, int p, int32_t cell, int q, GArray *faces)
{
    g_array_set_size(faces, 0);
    add_faces(subdivided, p, cell, q, faces);
}

int kf_complex_incidence(const KfComplex *subdivided, int p, int32_t cell, int32_t face)
{
    const KfIncidence *boundary = &subdivided->cells[p].boundary;
    for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++)
        if (boundary->element[i] == face)
            return boundary->sign[i];
    return 0;
}

/* Whether a 1-cell runs from its lower node to its upper one, which its boundary lists first. */
static bool runs_upward(const KfCells *links, int32_t link)
{
    return links->boundary.sign[links->boundary.start[link]] < 0;
}

int kf_complex_list_loop(const KfComplex *subdivided, int p, int32_t cell,
                         int32_t nodes[KF_LOOP_SIZE])
{
    const KfCells *cells = &subdivided->cells[p];
    const KfCells *links = &subdivided->cells[1];
    if (p == 1) {
        const bool upward = runs_upward(links, cell);
        nodes[!upward] = cells->lower[cell];
        nodes[upward] = cells->upper[cell];
        return 2;
    }
    /* The boundary begins with the two 1-cells at the lower element. */
    const int32_t first = cells->boundary.start[cell];
    const int32_t *sides = cells->boundary.element + first;
    const bool leaves_by_first = runs_upward(links, sides[0]) == (cells->boundary.sign[first] > 0);
    nodes[0] = cells->lower[cell];
    nodes[1] = links->upper[sides[!leaves_by_first]];
    nodes[2] = cells->upper[cell];
    nodes[3] = links->upper[sides[leaves_by_first]];
    return KF_LOOP_SIZE;
}

int32_t kf_complex_count_odd_corners(const KfComplex *subdivided)
{
    int32_t count = 0;
    for (int32_t corner = 0; corner < subdivided->cells[subdivided->mesh->dimension].count;
         corner++)
        count += !kf_complex_is_cube(subdivided, corner);
    return count;
}

KfText kf_element_name(const KfMesh *mesh, int32_t element)
{
    KfText name;
    g_snprintf(name.text, sizeof name.text, "%c%d", "vefc"[kf_mesh_dimension_of(mesh, element)],
               kf_mesh_label_of(mesh, element));
    return name;
}

KfText kf_complex_name(const KfComplex *subdivided, int p, int32_t cell)
{
    const KfText lower = kf_element_name(subdivided->mesh, subdivided->cells[p].lower[cell]);
    const KfText upper = kf_element_name(subdivided->mesh, subdivided->cells[p].upper[cell]);
    KfText name;
    /* The spaces do not break. */
    g_snprintf(name.text, sizeof name.text, "(%s\u00a0≤\u00a0%s)", lower.text, upper.text);
    return name;
}
