#include "mesh/polygons.h"

static int32_t find_vertex(KfRecords *records, KfVec3 point, double tolerance)
{
    for (guint i = 0; i < records->vertices->len; i++)
        if (kf_vec3_distance(g_array_index(records->vertices, KfVec3, i), point) <= tolerance)
            return (int32_t)i + 1;
    return kf_records_add_vertex(records, point);
}

static int32_t find_edge(KfRecords *records, int32_t tail, int32_t head)
{
    const int32_t *ends = (const int32_t *)(void *)records->edges->data;
    for (int32_t id = 1; id <= kf_records_count(records, KF_EDGE); id++, ends += 2) {
        if (ends[0] == tail && ends[1] == head)
            return id;
        if (ends[0] == head && ends[1] == tail)
            return -id;
    }
    return kf_records_add_edge(records, tail, head);
}

/* +1 where the face has just these signed edges, −1 where it has them reversed, and else 0. */
static int compare_face(const KfRecords *records, int32_t id, int32_t n, const int32_t *edges)
{
    int32_t length = 0;
    const int32_t *own = kf_id_lists_get(&records->face_edges, id - 1, &length);
    int32_t agreement = 0;
    for (int32_t i = 0; length == n && i < n; i++)
        for (int32_t j = 0; j < n; j++)
            agreement += (own[i] == edges[j]) - (own[i] == -edges[j]);
    return agreement / n;
}

int32_t kf_records_find_polygon(KfRecords *records, int32_t n, const KfVec3 *corners,
                                double tolerance)
{
    g_autofree int32_t *edges = g_new(int32_t, n);
    for (int32_t i = 0; i < n; i++) {
        const int32_t tail = find_vertex(records, corners[i], tolerance);
        edges[i] = find_edge(records, tail, find_vertex(records, corners[(i + 1) % n], tolerance));
    }
    for (int32_t id = 1; id <= kf_records_count(records, KF_FACE); id++) {
        const int sign = compare_face(records, id, n, edges);
        if (sign != 0)
            return sign * id;
    }
    return kf_records_add_face(records, n, NULL, edges);
}

static int32_t copy_face(const KfMesh *mesh, int32_t face, KfRecords *records)
{
    const int32_t n = kf_incidence_count(&mesh->boundary, face);
    g_autofree KfVec3 *corners = g_new(KfVec3, n);
    for (int32_t i = 0; i < n; i++)
        corners[i] = mesh->centroid[kf_mesh_face_vertex(mesh, mesh->boundary.start[face] + i)];
    return kf_records_find_polygon(records, n, corners, 0);
}

static void copy_polyhedron(const KfMesh *mesh, int32_t cell, KfRecords *records)
{
    const KfIncidence *boundary = &mesh->boundary;
    const int32_t n = kf_incidence_count(boundary, cell);
    g_autofree int32_t *faces = g_new(int32_t, n);
    for (int32_t i = 0, at = boundary->start[cell]; i < n; i++, at++)
        faces[i] = boundary->sign[at] * copy_face(mesh, boundary->element[at], records);
    kf_records_add_polyhedron(records, n, faces);
}

KfMesh *kf_mesh_new_from_cells(const KfMesh *mesh, const GArray *cells, GError **error)
{
    g_autoptr(KfRecords) records = kf_records_new(mesh->dimension);
    for (guint i = 0; i < cells->len; i++) {
        const int32_t cell = g_array_index(cells, int32_t, i);
        if (mesh->dimension == KF_FACE)
            copy_face(mesh, cell, records);
        else
            copy_polyhedron(mesh, cell, records);
        g_array_append_vals(records->labels, &(int32_t){kf_mesh_label_of(mesh, cell)}, 1);
    }
    return kf_mesh_new(records, NULL, NULL, error);
}

KfMesh *kf_mesh_new_from_cell(const KfMesh *mesh, int32_t cell, bool with_neighbours,
                              GError **error)
{
    const KfIncidence *facets = &mesh->boundary;
    const KfIncidence *above = &mesh->coboundary;
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(int32_t));
    g_autoptr(GHashTable) listed = g_hash_table_new(g_int_hash, g_int_equal);
    g_array_append_val(cells, cell);
    g_hash_table_add(listed, &cell);
    for (int32_t i = facets->start[cell]; with_neighbours && i < facets->start[cell + 1]; i++) {
        const int32_t facet = facets->element[i];
        for (int32_t j = above->start[facet]; j < above->start[facet + 1]; j++)
            if (g_hash_table_add(listed, &above->element[j]))
                g_array_append_val(cells, above->element[j]);
    }
    return kf_mesh_new_from_cells(mesh, cells, error);
}
