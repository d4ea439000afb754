#include "mesh/builder.h"
#include "support/support.h"

/* Adds the polygon through the vertices 1 … n, with its edges. */
static void add_polygon(KfRecords *records, int32_t n, const KfVec3 *points)
{
    g_autofree int32_t *edges = g_new(int32_t, n);
    for (int32_t i = 0; i < n; i++) {
        kf_records_add_vertex(records, points[i]);
        edges[i] = kf_records_add_edge(records, i + 1, (i + 1) % n + 1);
    }
    kf_records_add_face(records, n, NULL, edges);
}

/* A rectangle spanned by u and v from (0, 0, 5). */
static KfRecords *rectangle_new(KfVec3 u, KfVec3 v)
{
    const KfVec3 origin = kf_vec3(0, 0, 5);
    const KfVec3 points[] = {origin, kf_vec3_add(origin, u), kf_vec3_add(origin, kf_vec3_add(u, v)),
                             kf_vec3_add(origin, v)};
    KfRecords *records = kf_records_new(KF_FACE);
    add_polygon(records, 4, points);
    return records;
}

static KfRecords *square_new(void)
{
    return rectangle_new(kf_vec3(1, 0, 0), kf_vec3(0, 1, 0));
}

static void assert_fault(const KfRecords *records, KfRecordKind kind, int32_t index,
                         const char *message)
{
    g_autoptr(GError) error = NULL;
    KfFault fault;
    g_assert_null(kf_mesh_new(records, NULL, &fault, &error));
    kf_assert_message(error, message);
    g_assert_cmpint(fault.kind, ==, kind);
    g_assert_cmpint(fault.index, ==, index);
}

static void test_tilted_plane(void)
{
    g_autoptr(KfRecords) records = rectangle_new(kf_vec3(0, 2, 0), kf_vec3(4, 0, 3));
    g_autoptr(KfMesh) mesh = kf_mesh_new(records, NULL, NULL, NULL);
    kf_assert_close(mesh->length.x, 5, 1e-14);
    kf_assert_close(mesh->length.y, 2, 1e-14);
    g_assert_true(kf_mesh_check_axis(mesh, KF_AXIS_X, NULL));
    for (int32_t vertex = 0; vertex < 4; vertex++) {
        KfVec3 in_file = mesh->origin;
        for (int axis = 0; axis < KF_N_AXES; axis++)
            in_file =
                kf_vec3_add_scaled(in_file, mesh->basis[axis], mesh->centroid[vertex].at[axis]);
        g_assert_cmpfloat(
            kf_vec3_distance(in_file, g_array_index(records->vertices, KfVec3, vertex)), <, 1e-14);
    }
}

static void test_mixed_winding(void)
{
    g_autoptr(KfRecords) records = square_new();
    const int32_t tip = kf_records_add_vertex(records, kf_vec3(2, 0.5, 5));
    const int32_t edges[] = {2, kf_records_add_edge(records, 3, tip),
                             -kf_records_add_edge(records, 2, tip)};
    kf_records_add_face(records, 3, (const int32_t[]){2, 3, tip}, edges);
    g_autoptr(KfMesh) mesh = kf_mesh_new(records, NULL, NULL, NULL);
    kf_assert_close(mesh->volume, 1.5, 1e-14);

    g_array_index(records->vertices, KfVec3, tip - 1).x = 0.5;
    assert_fault(records, KF_RECORD_FACE, 1, "Faces 1 and 2 lie on the same side of edge 2.");
    kf_records_add_face(records, 3, NULL, edges);
    assert_fault(records, KF_RECORD_FACE, 2, "Edge 2 lies in more than two faces*");
}

/* The centroid of a U lies outside it. */
static void test_concave_cell(void)
{
    const KfVec3 points[] = {{{0, 0, 0}}, {{3, 0, 0}}, {{3, 3, 0}}, {{2, 3, 0}},
                             {{2, 1, 0}}, {{1, 1, 0}}, {{1, 3, 0}}, {{0, 3, 0}}};
    g_autoptr(KfRecords) records = kf_records_new(KF_FACE);
    add_polygon(records, 8, points);
    g_autoptr(KfMesh) mesh = kf_mesh_new(records, NULL, NULL, NULL);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    kf_assert_close(mesh->volume, 7, 1e-14);
    kf_assert_close(mesh->centroid[mesh->n_elements - 1].y, 9.5 / 7, 1e-14);
    kf_assert_close(subdivision->node_volume[mesh->n_elements - 1], 7.0 / 4, 1e-14);
}

static void test_unused_records(void)
{
    g_autoptr(KfRecords) records = square_new();
    kf_records_add_vertex(records, kf_vec3(2, 2, 5));
    assert_fault(records, KF_RECORD_VERTEX, 4, "Vertex 5 belongs to no edge.");
    kf_records_add_edge(records, 1, 5);
    assert_fault(records, KF_RECORD_EDGE, 4, "Edge 5 belongs to no face.");
}

static void test_degenerate_geometry(void)
{
    g_autoptr(KfRecords) thin = rectangle_new(kf_vec3(1, 0, 0), kf_vec3(2, 0, 0));
    assert_fault(thin, KF_RECORD_FACE, 0, "Face 1 is degenerate*");

    g_autoptr(KfRecords) bent = square_new();
    g_array_index(bent->vertices, KfVec3, 0).z = 5.1;
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_mesh_new(bent, NULL, NULL, &error));
    kf_assert_message(error, "Vertex * lies outside the plane*");
    g_array_index(bent->vertices, KfVec3, 2).z = NAN;
    assert_fault(bent, KF_RECORD_VERTEX, 2, "Vertex 3 has a coordinate beyond*");
}

static void test_periodic_pairs(void)
{
    g_autoptr(KfRecords) records = square_new();
    records->period.x = 1;
    assert_fault(records, KF_RECORD_NONE, 0, "*no periodic pair joins*");
    kf_records_add_copy(records, (KfCopyRecord){KF_EDGE, 2, 4, {1, 0, 0}});
    assert_fault(records, KF_RECORD_COPY, 0, "Edge 2 is not a periodic copy of edge 4*");
    kf_records_add_copy(records, (KfCopyRecord){KF_VERTEX, 2, 1, {1, 0, 0}});
    kf_records_add_copy(records, (KfCopyRecord){KF_VERTEX, 3, 4, {1, 0, 0}});
    g_autoptr(KfMesh) mesh = kf_mesh_new(records, NULL, NULL, NULL);
    g_assert_cmpint(mesh->copy[mesh->first[KF_EDGE] + 1].sign, ==, -1);

    records->period.x = 1.01;
    assert_fault(records, KF_RECORD_COPY, 1, "Vertex 2 is not a periodic copy of vertex 1*");
    kf_records_add_copy(records, (KfCopyRecord){KF_VERTEX, 3, 1, {1, 0, 0}});
    assert_fault(records, KF_RECORD_COPY, 3, "*conflicts with an earlier one*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/builder/tilted-plane", test_tilted_plane);
    g_test_add_func("/builder/mixed-winding", test_mixed_winding);
    g_test_add_func("/builder/concave-cell", test_concave_cell);
    g_test_add_func("/builder/unused-records", test_unused_records);
    g_test_add_func("/builder/degenerate-geometry", test_degenerate_geometry);
    g_test_add_func("/builder/periodic-pairs", test_periodic_pairs);
    return g_test_run();
}
