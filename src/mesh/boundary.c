/* Turns records into the boundary of each element, and checks that every boundary is closed. */
#include "mesh/steps.h"

#include "base/i18n.h"
#include "mesh/limits.h"

#include <stdlib.h>

/* The edge, by its signed id, along which `face` leaves a vertex. */
typedef struct {
    int32_t face, edge;
} Exit;

/* How often a polyhedron's faces run along an edge, and the sum of their directions. */
typedef struct {
    int16_t count, sum;
} EdgeUse;

static bool is_id(const KfMesh *mesh, KfDimension dimension, int64_t id)
{
    return id >= 1 && id <= kf_mesh_count(mesh, dimension);
}

/* Adds a signed id to the boundary of `element`, which must be the last one begun. */
static void append(KfMesh *mesh, int32_t element, KfDimension dimension, int32_t id)
{
    const int32_t i = mesh->boundary.start[element + 1]++;
    mesh->boundary.element[i] = mesh->first[dimension] + abs(id) - 1;
    mesh->boundary.sign[i] = id < 0 ? -1 : 1;
}

static bool add_vertex(KfBuild *build, int32_t vertex)
{
    const KfVec3 position = g_array_index(build->records->vertices, KfVec3, vertex);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (!(fabs(position.at[axis]) <= KF_MAX_COORDINATE))
            return kf_build_fail(build, vertex, _("Vertex %d has a coordinate beyond ±%g."),
                                 vertex + 1, KF_MAX_COORDINATE);
    build->mesh->centroid[vertex] = position;
    return true;
}

static bool add_edge(KfBuild *build, int32_t edge)
{
    KfMesh *mesh = build->mesh;
    const int32_t id = kf_mesh_record_of(mesh, edge);
    const int32_t *ends = &g_array_index(build->records->edges, int32_t, 2 * (size_t)(id - 1));
    for (int i = 0; i < 2; i++)
        if (!is_id(mesh, KF_VERTEX, ends[i]))
            return kf_build_fail(build, edge, _("Edge %d lists vertex %d, which does not exist."),
                                 id, ends[i]);
    if (ends[0] == ends[1])
        return kf_build_fail(build, edge, _("Edge %d joins vertex %d to itself."), id, ends[0]);
    append(mesh, edge, KF_VERTEX, -ends[0]);
    append(mesh, edge, KF_VERTEX, ends[1]);
    return true;
}

/* The vertex at which the edge with a signed id begins. */
static int32_t origin_of(const KfMesh *mesh, int32_t edge_id)
{
    const int32_t edge = mesh->first[KF_EDGE] + abs(edge_id) - 1;
    return mesh->boundary.element[mesh->boundary.start[edge] + (edge_id < 0)];
}

/* Appends the edges in order round the face. False unless they make exactly one loop. */
static bool follow_loop(KfMesh *mesh, int32_t face, const int32_t *edges, int32_t n, Exit *exits)
{
    for (int32_t i = 0; i < n; i++)
        exits[origin_of(mesh, edges[i])] = (Exit){face, edges[i]};

    const int32_t first = origin_of(mesh, edges[0]);
    int32_t vertex = first;
    for (int32_t i = 0; i < n; i++) {
        if (exits[vertex].face != face || (i > 0 && vertex == first))
            return false;
        append(mesh, face, KF_EDGE, exits[vertex].edge);
        vertex = origin_of(mesh, -exits[vertex].edge);
    }
    return vertex == first;
}

/* Whether the ids in `vertices`, read forwards or backwards, follow the loop that `exits` holds. */
static bool follows_loop(const KfMesh *mesh, int32_t face, const int32_t *vertices, int32_t n,
                         const Exit *exits)
{
    bool forwards = true;
    bool backwards = true;
    for (int32_t i = 0; i < n; i++) {
        if (!is_id(mesh, KF_VERTEX, vertices[i]) || exits[vertices[i] - 1].face != face)
            return false;
        const int32_t next = origin_of(mesh, -exits[vertices[i] - 1].edge) + 1;
        forwards &= next == vertices[i + 1 < n ? i + 1 : 0];
        backwards &= next == vertices[i > 0 ? i - 1 : n - 1];
    }
    return forwards || backwards;
}

/* Skipping it would change the numbers by which voids name the cells after it. */
static bool fail_as_empty(KfBuild *build, int32_t cell)
{
    return kf_build_fail(
        build, cell,
        _("Cell %d is empty, as when its seed lies outside the domain or is "
          "outweighed by its neighbours. Make the tessellation without that seed."),
        kf_mesh_record_of(build->mesh, cell));
}

static bool add_face(KfBuild *build, int32_t face, Exit *exits)
{
    KfMesh *mesh = build->mesh;
    const int32_t id = kf_mesh_record_of(mesh, face);
    int32_t n = 0;
    const int32_t *edges = kf_id_lists_get(&build->records->face_edges, id - 1, &n);
    if (n == 0 && mesh->dimension == KF_FACE)
        return fail_as_empty(build, face);
    if (n < 3 || n > KF_MAX_PARTS)
        return kf_build_fail(build, face, _("Face %d must have between 3 and %d edges."), id,
                             KF_MAX_PARTS);
    for (int32_t i = 0; i < n; i++)
        if (!is_id(mesh, KF_EDGE, llabs(edges[i])))
            return kf_build_fail(build, face, _("Face %d lists edge %d, which does not exist."), id,
                                 edges[i]);
    if (!follow_loop(mesh, face, edges, n, exits))
        return kf_build_fail(build, face,
                             _("The edges of face %d do not form one closed loop: an edge or its "
                               "sign is wrong."),
                             id);

    const int32_t *vertices = kf_id_lists_get(&build->records->face_vertices, id - 1, &n);
    if (!follows_loop(mesh, face, vertices, n, exits))
        return kf_build_fail(build, face, _("The vertices of face %d do not match its edges."), id);
    return true;
}

static void count_edge_uses(const KfIncidence *boundary, int32_t cell, EdgeUse *uses)
{
    for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
        const int32_t face = boundary->element[i];
        for (int32_t j = boundary->start[face]; j < boundary->start[face + 1]; j++) {
            EdgeUse *use = &uses[boundary->element[j]];
            use->count++;
            use->sum = (int16_t)(use->sum + boundary->sign[i] * boundary->sign[j]);
        }
    }
}

/* Each edge must be run along once in each direction. Success leaves `uses` zero, as it was. */
static bool check_closed(KfBuild *build, int32_t cell, EdgeUse *uses)
{
    const KfMesh *mesh = build->mesh;
    const KfIncidence *boundary = &mesh->boundary;
    count_edge_uses(boundary, cell, uses);
    for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
        const int32_t face = boundary->element[i];
        for (int32_t j = boundary->start[face]; j < boundary->start[face + 1]; j++) {
            const int32_t edge = boundary->element[j];
            if (uses[edge].count != 0 && uses[edge].count != 2)
                return kf_build_fail(
                    build, cell,
                    _("Polyhedron %d is not closed: edge %d must lie in exactly two of its faces."),
                    kf_mesh_record_of(mesh, cell), kf_mesh_record_of(mesh, edge));
            if (uses[edge].sum != 0)
                return kf_build_fail(
                    build, cell,
                    _("In polyhedron %d, one of the two faces at edge %d has the wrong sign."),
                    kf_mesh_record_of(mesh, cell), kf_mesh_record_of(mesh, edge));
            uses[edge].count = 0;
        }
    }
    return true;
}

static bool add_polyhedron(KfBuild *build, int32_t cell, EdgeUse *uses)
{
    KfMesh *mesh = build->mesh;
    const int32_t id = kf_mesh_record_of(mesh, cell);
    int32_t n = 0;
    const int32_t *faces = kf_id_lists_get(&build->records->polyhedra, id - 1, &n);
    if (n == 0)
        return fail_as_empty(build, cell);
    if (n < 4 || n > KF_MAX_PARTS)
        return kf_build_fail(build, cell, _("Polyhedron %d must have between 4 and %d faces."), id,
                             KF_MAX_PARTS);
    for (int32_t i = 0; i < n; i++) {
        if (!is_id(mesh, KF_FACE, llabs(faces[i])))
            return kf_build_fail(
                build, cell, _("Polyhedron %d lists face %d, which does not exist."), id, faces[i]);
        append(mesh, cell, KF_FACE, faces[i]);
    }
    return check_closed(build, cell, uses);
}

static bool add_element(KfBuild *build, int32_t element, Exit *exits, EdgeUse *uses)
{
    build->mesh->boundary.start[element + 1] = build->mesh->boundary.start[element];
    switch (kf_mesh_dimension_of(build->mesh, element)) {
    case KF_VERTEX:
        return add_vertex(build, element);
    case KF_EDGE:
        return add_edge(build, element);
    case KF_FACE:
        return add_face(build, element, exits);
    default:
        return add_polyhedron(build, element, uses);
    }
}

bool kf_build_boundary(KfBuild *build)
{
    const KfRecords *records = build->records;
    KfMesh *mesh = build->mesh;
    const size_t size = 2 * (size_t)records->edges->len + records->face_edges.ids->len +
                        records->polyhedra.ids->len;
    mesh->boundary = (KfIncidence){g_new0(int32_t, mesh->n_elements + 1), g_new(int32_t, size),
                                   g_new(int8_t, size)};

    g_autofree Exit *exits = g_new0(Exit, mesh->first[KF_EDGE]);
    g_autofree EdgeUse *uses = g_new0(EdgeUse, mesh->first[KF_FACE]);
    for (int32_t element = 0; element < mesh->n_elements; element++)
        if (!kf_build_poll(build, element) || !add_element(build, element, exits, uses))
            return false;
    return true;
}
