/* A vertex is known by the four sites or walls that meet at it, never by its coordinates. It is
 * made by the first of its cells, as is a face, and later cells look among what that one made. */
#include "generate/stitch.h"

#include "base/error.h"
#include "base/i18n.h"
#include "mesh/builder.h"

#include <string.h>

/* How far sites move to break a tie, in mean cells: far above rounding, and too little to matter.
 */
#define NUDGE 1e-7

enum {
    MAX_NUDGES = 8,
    VALENCE = 4,
    CELLS_PER_REPORT = 1024,
};

typedef struct {
    int32_t owners[VALENCE]; /* increasing, so walls come first */
    int32_t n_edges;
    int32_t edge[VALENCE], far_end[VALENCE]; /* ids; an edge's is negative where it ends here */
} Vertex;

typedef struct {
    KfSites *sites;
    KfVec3 size;
    KfRecords *records;
    int32_t index; /* of the current cell */
    KfCell cell;
    GArray *vertices;                   /* Vertex */
    GArray *beyond;                     /* int32_t: for each face, its second site or its wall */
    int32_t *first_vertex, *first_face; /* per site, and one more: of those that it made */
    GArray *loop, *edges, *faces;       /* int32_t: the ids of the face and the current cell */
} Stitch;

static Vertex vertex_at(const Stitch *stitch, const KfCorner *corner)
{
    Vertex vertex = {.owners = {stitch->index}};
    for (int k = 0; k < 3; k++) {
        int slot = k + 1;
        for (; slot > 0 && vertex.owners[slot - 1] > corner->face[k]; slot--)
            vertex.owners[slot] = vertex.owners[slot - 1];
        vertex.owners[slot] = corner->face[k];
    }
    return vertex;
}

/* A corner in a wall lies in it exactly. */
static KfVec3 position_of(const Stitch *stitch, const KfCorner *corner)
{
    KfVec3 position = kf_vec3_add(stitch->sites->at[stitch->index].position, corner->position);
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        position.at[axis] *= stitch->size.at[axis] / stitch->sites->size.at[axis];
        for (int k = 0; k < 3; k++)
            for (int is_high = 0; is_high < 2; is_high++)
                if (corner->face[k] == kf_wall((KfSide)(2 * axis + is_high)))
                    position.at[axis] = is_high * stitch->size.at[axis];
    }
    return position;
}

/* The id of the corner's vertex, or 0 where an earlier cell should have made it and did not. */
static int32_t find_vertex(Stitch *stitch, const KfCorner *corner)
{
    const Vertex vertex = vertex_at(stitch, corner);
    int32_t maker = stitch->index;
    for (int k = 0; k < 3; k++)
        maker = corner->face[k] >= 0 ? MIN(maker, corner->face[k]) : maker;
    for (int32_t i = stitch->first_vertex[maker]; i < stitch->first_vertex[maker + 1]; i++)
        if (memcmp(g_array_index(stitch->vertices, Vertex, i).owners, vertex.owners,
                   sizeof vertex.owners) == 0)
            return i + 1;
    if (maker != stitch->index)
        return 0;
    g_array_append_val(stitch->vertices, vertex);
    stitch->first_vertex[maker + 1]++;
    return kf_records_add_vertex(stitch->records, position_of(stitch, corner));
}

/* The signed id of the edge, or 0 where a vertex would have too many. */
static int32_t find_edge(Stitch *stitch, int32_t from, int32_t to)
{
    Vertex *tail = &g_array_index(stitch->vertices, Vertex, from - 1);
    Vertex *head = &g_array_index(stitch->vertices, Vertex, to - 1);
    for (int32_t i = 0; i < tail->n_edges; i++)
        if (tail->far_end[i] == to)
            return tail->edge[i];
    if (from == to || tail->n_edges == VALENCE || head->n_edges == VALENCE)
        return 0;
    const int32_t edge = kf_records_add_edge(stitch->records, from, to);
    tail->edge[tail->n_edges] = edge;
    tail->far_end[tail->n_edges++] = to;
    head->edge[head->n_edges] = -edge;
    head->far_end[head->n_edges++] = from;
    return edge;
}

/* The id of the new face, or 0 where it does not fit what there is. */
static int32_t make_face(Stitch *stitch, const KfCellFace *face)
{
    const int32_t n = face->n_corners;
    int32_t *loop = &g_array_index(g_array_set_size(stitch->loop, (guint)n), int32_t, 0);
    int32_t *edges = &g_array_index(g_array_set_size(stitch->edges, (guint)n), int32_t, 0);
    for (int32_t i = 0; i < n; i++) {
        loop[i] = find_vertex(stitch, &stitch->cell.corners[face->corners[i]]);
        if (loop[i] == 0)
            return 0;
    }
    for (int32_t i = 0; i < n; i++) {
        edges[i] = find_edge(stitch, loop[i], loop[(i + 1) % n]);
        if (edges[i] == 0)
            return 0;
    }
    g_array_append_val(stitch->beyond, face->beyond);
    stitch->first_face[stitch->index + 1]++;
    return kf_records_add_face(stitch->records, n, NULL, edges);
}

/* The reversed id of the face that an earlier cell made towards this one, or 0. */
static int32_t match_face(const Stitch *stitch, int32_t maker)
{
    for (int32_t i = stitch->first_face[maker]; i < stitch->first_face[maker + 1]; i++)
        if (g_array_index(stitch->beyond, int32_t, i) == stitch->index)
            return -(i + 1);
    return 0;
}

static bool add_polyhedron(Stitch *stitch)
{
    g_array_set_size(stitch->faces, 0);
    for (KfCellFace face = {0}; kf_cell_next_face(&stitch->cell, &face);) {
        const bool is_made = face.beyond >= 0 && face.beyond < stitch->index;
        const int32_t id = is_made ? match_face(stitch, face.beyond) : make_face(stitch, &face);
        if (id == 0)
            return false;
        g_array_append_val(stitch->faces, id);
    }
    kf_records_add_polyhedron(stitch->records, (int32_t)stitch->faces->len,
                              (const int32_t *)(void *)stitch->faces->data);
    return true;
}

/* The floor of the prism. */
static bool add_polygon(Stitch *stitch)
{
    for (KfCellFace face = {0}; kf_cell_next_face(&stitch->cell, &face);)
        if (face.beyond == kf_wall(KF_SIDE_Z0))
            return make_face(stitch, &face) != 0;
    return false;
}

static bool fail_to_join(GError **error)
{
    return kf_fail(error, KF_ERROR_TOPOLOGY, _("The cells do not fit together. Try another seed."));
}

static bool add_cells(Stitch *stitch, const KfProgress *progress, GError **error)
{
    KfSites *sites = stitch->sites;
    for (int32_t i = 0; i < sites->count; i++) {
        if (i % CELLS_PER_REPORT == 0 &&
            !kf_progress_step(progress, _("Joining the cells"), (double)i / sites->count, error))
            return false;
        stitch->index = i;
        stitch->first_vertex[i + 1] = stitch->first_vertex[i];
        stitch->first_face[i + 1] = stitch->first_face[i];
        kf_sites_find_cell(sites, i, &stitch->cell);
        if (!(sites->dimension == KF_FACE ? add_polygon(stitch) : add_polyhedron(stitch)))
            return fail_to_join(error);
    }
    return true;
}

/* Copies of a vertex are owned by images of the same sites, and by the same walls. */
static void pair_copies(const Stitch *stitch)
{
    const KfSites *sites = stitch->sites;
    g_autoptr(KfPairs) pairs = kf_pairs_new(stitch->records, KF_VERTEX);
    for (guint i = 0; i < stitch->vertices->len; i++) {
        const int32_t *owners = g_array_index(stitch->vertices, Vertex, i).owners;
        if (owners[VALENCE - 1] < sites->count)
            continue;
        KfImage images[VALENCE];
        for (int k = 0; k < VALENCE; k++)
            images[k] =
                owners[k] >= 0 ? kf_sites_image(sites, owners[k]) : (KfImage){owners[k], {0}};
        kf_pairs_add(pairs, (int32_t)i + 1, images, VALENCE);
    }
    kf_records_pair_by_vertices(stitch->records);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        stitch->records->period.at[axis] = sites->is_periodic[axis] ? stitch->size.at[axis] : 0;
}

static bool list_records(KfSites *sites, KfVec3 size, KfRecords *records,
                         const KfProgress *progress, GError **error)
{
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(Vertex));
    g_autoptr(GArray) beyond = g_array_new(FALSE, FALSE, sizeof(int32_t));
    g_autoptr(GArray) loop = g_array_new(FALSE, FALSE, sizeof(int32_t));
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(int32_t));
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int32_t));
    g_autofree int32_t *first_vertex = g_new0(int32_t, sites->count + 1);
    g_autofree int32_t *first_face = g_new0(int32_t, sites->count + 1);
    Stitch stitch = {.sites = sites,
                     .size = size,
                     .records = records,
                     .vertices = vertices,
                     .beyond = beyond,
                     .first_vertex = first_vertex,
                     .first_face = first_face,
                     .loop = loop,
                     .edges = edges,
                     .faces = faces};
    const bool is_listed = add_cells(&stitch, progress, error);
    kf_cell_clear(&stitch.cell);
    if (is_listed && sites->n_boxes > 1)
        pair_copies(&stitch);
    return is_listed;
}

/* Whether every facet with a single cell lies in a side or a wall, or has a periodic copy. */
static bool has_no_gap(const KfMesh *mesh, bool is_cylinder)
{
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < mesh->first[mesh->dimension];
         facet++)
        if (kf_incidence_count(&mesh->coboundary, facet) == 1 && !mesh->sides[facet] &&
            kf_mesh_next_copy(mesh, facet) == facet &&
            (!is_cylinder || kf_cylinder_wall_of(mesh, facet) == KF_NO_WALL))
            return false;
    return true;
}

static KfMesh *try_to_stitch(KfSites *sites, KfVec3 size, const KfProgress *progress,
                             GError **error)
{
    kf_sites_update(sites);
    g_autoptr(KfRecords) records = kf_records_new(sites->dimension);
    if (!list_records(sites, size, records, progress, error))
        return NULL;
    g_autoptr(KfMesh) mesh = kf_mesh_new(records, progress, NULL, error);
    return mesh && (has_no_gap(mesh, sites->n_walls > 0) || fail_to_join(error))
               ? g_steal_pointer(&mesh)
               : NULL;
}

static void nudge(KfSites *sites, KfRandom *random)
{
    for (int32_t i = 0; i < sites->count; i++)
        for (int axis = 0; axis < (int)sites->dimension; axis++)
            sites->at[i].position.at[axis] += NUDGE * (kf_random_uniform(random) - 0.5);
}

KfMesh *kf_sites_stitch(KfSites *sites, KfVec3 size, KfRandom *random, const KfProgress *progress,
                        GError **error)
{
    for (int n_nudges = 0; n_nudges < MAX_NUDGES; n_nudges++) {
        g_autoptr(GError) failure = NULL;
        KfMesh *mesh = try_to_stitch(sites, size, progress, &failure);
        if (mesh)
            return mesh;
        if (!g_error_matches(failure, KF_ERROR, KF_ERROR_TOPOLOGY)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return NULL;
        }
        nudge(sites, random);
    }
    /* No nudge parts the images of one site, which meet where its cell spans two periods. */
    if (sites->n_boxes > 3) {
        kf_fail(
            error, KF_ERROR_VALUE,
            _("A periodic sample needs more cells than these, so that none reaches across it."));
        return NULL;
    }
    return try_to_stitch(sites, size, progress, error);
}
