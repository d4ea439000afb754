/* ⟨a,a⟩ = Σ μ(b) / (2^D μ(a)) for nodes and links a, over the (D − p)-cells b that share a corner
 * and exactly one node with a. Where several b meet one end of a link, their mean counts.
 *
 * Nothing of the subdivision's 2-cells and corners is stored: they are measured cell by cell. */
#include "forman/weights.h"

#include "base/halves.h"
#include "mesh/flags.h"

/* The 2-cell (v,f) within a corner (v,c). Each pair below is for the two edges of f at v. */
typedef struct {
    int32_t vertex, face;
    int32_t face_link; /* (f,c) */
    int32_t edge[2];
    int32_t edge_link[2]; /* (e,f) */
    int32_t end[2];       /* which end of the edge v is */
    double area;
} Wedge;

/* Sums over the corner (v,c) of the current cell. */
typedef struct {
    int32_t n_wedges; /* as many as the cell has edges at v: 3 in a cube */
    double volume;
    double wedge_area; /* of the (v,f) */
    double fin_area;   /* of the (e,c) */
} Corner;

/* The 2-cell (e,c) of the current cell, which stands on the edge like a fin. */
typedef struct {
    double area;
    double wedge_area[2]; /* of the two (v,f) beside the edge, at each of its ends */
} Fin;

/* Each half of the cells has its own. */
typedef struct {
    const KfMesh *mesh;
    double *area;   /* per link: of the cells that are orthogonal to it */
    double *volume; /* per node */
    const KfProgress *progress;
    GError **error;
    bool is_finished;

    Corner *corners; /* by vertex */
    Fin *fins;       /* by edge, as an element */
    Wedge *wedges;
    int32_t n_wedges, capacity;
} Work;

static int32_t previous_in_face(const KfIncidence *boundary, int32_t face, int32_t i)
{
    return i > boundary->start[face] ? i - 1 : boundary->start[face + 1] - 1;
}

static Wedge wedge_at(const KfMesh *mesh, int32_t face_link, int32_t i)
{
    const KfIncidence *boundary = &mesh->boundary;
    const int32_t face = boundary->element[face_link];
    const int32_t before = previous_in_face(boundary, face, i);
    return (Wedge){
        .vertex = kf_mesh_face_vertex(mesh, i),
        .face = face,
        .face_link = face_link,
        .edge = {boundary->element[before], boundary->element[i]},
        .edge_link = {before, i},
        .end = {boundary->sign[before] > 0, boundary->sign[i] < 0},
    };
}

/* Lists the wedges of a cell, and clears the sums that they touch. */
static void list_wedges(Work *work, int32_t cell)
{
    const KfMesh *mesh = work->mesh;
    const KfIncidence *boundary = &mesh->boundary;
    work->n_wedges = 0;
    for (int32_t link = boundary->start[cell]; link < boundary->start[cell + 1]; link++) {
        const int32_t face = boundary->element[link];
        for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
            if (work->n_wedges == work->capacity) {
                work->capacity = 2 * work->capacity + 1;
                work->wedges = g_renew(Wedge, work->wedges, work->capacity);
            }
            const Wedge wedge = wedge_at(mesh, link, i);
            work->wedges[work->n_wedges++] = wedge;
            work->corners[wedge.vertex] = (Corner){0};
            work->fins[wedge.edge[1]] = (Fin){0};
        }
    }
}

/* Measures the two flags at the edge that runs from one wedge of a face to the next. Returns their
 * volume. */
static double measure_flags(const Work *work, int32_t cell, Wedge *from, Wedge *to)
{
    const KfMesh *mesh = work->mesh;
    const KfVec3 *x = mesh->centroid;
    const int32_t edge = from->edge[1];
    const KfVec3 normal = kf_flags_normal(mesh, from->edge_link[1], x[from->face]);
    const double area = kf_vec3_length(normal) / 2;
    const double volume = fabs(kf_flags_volume(normal, x[from->face], x[cell]));
    from->area += area;
    to->area += area;
    work->corners[from->vertex].volume += volume / 2;
    work->corners[to->vertex].volume += volume / 2;
    work->fins[edge].area += kf_triangle_area(x[edge], x[from->face], x[cell]);
    return volume;
}

/* Measures the wedges, fins and corners of a cell, and returns the volume of its flags. */
static double measure_wedges(const Work *work, int32_t cell)
{
    Wedge *const end = work->wedges + work->n_wedges;
    double total = 0;
    /* Wedges stand in the order of their links, so the link before leads to the wedge before. */
    for (Wedge *wedge = work->wedges; wedge < end; wedge++)
        total +=
            measure_flags(work, cell, wedge + (wedge->edge_link[0] - wedge->edge_link[1]), wedge);

    for (const Wedge *wedge = work->wedges; wedge < end; wedge++) {
        Corner *corner = &work->corners[wedge->vertex];
        corner->n_wedges++;
        corner->wedge_area += wedge->area;
        for (int side = 0; side < 2; side++) {
            Fin *fin = &work->fins[wedge->edge[side]];
            fin->wedge_area[wedge->end[side]] += wedge->area;
            corner->fin_area += fin->area / 2; /* it lies between two wedges */
        }
    }
    return total;
}

/* The mean area of a corner's wedges or fins, whose sum is `all`, leaving out two of them. */
static double mean_of_others(const Corner *corner, double all, double two)
{
    return corner->n_wedges > 2 && all > two ? (all - two) / (corner->n_wedges - 2) : 0;
}

/* Adds to each link of the wedge the areas that are orthogonal to it, at one end and the other. */
static void add_orthogonal_areas(const Work *work, const Wedge *wedge)
{
    double *area = work->area;
    const int32_t *first_link = work->mesh->boundary.start;
    const Corner *corner = &work->corners[wedge->vertex];
    const Fin *fins[2] = {&work->fins[wedge->edge[0]], &work->fins[wedge->edge[1]]};

    area[wedge->face_link] +=
        wedge->area + mean_of_others(corner, corner->fin_area, fins[0]->area + fins[1]->area);
    for (int side = 0; side < 2; side++) {
        const double beside = fins[side]->wedge_area[wedge->end[side]];
        area[wedge->edge_link[side]] += beside - wedge->area + fins[1 - side]->area;
        /* The link (v,e) is met from both wedges beside it. */
        area[first_link[wedge->edge[side]] + wedge->end[side]] +=
            (mean_of_others(corner, corner->wedge_area, beside) + fins[side]->area) / 2;
    }
}

/* A corner of n wedges has 2n + 2 nodes, which share its volume equally. */
static void share_volume(const Work *work, const Wedge *wedge, int32_t cell, double scale)
{
    double *volume = work->volume;
    const Corner *corner = &work->corners[wedge->vertex];
    const double share = scale * corner->volume / (2 * corner->n_wedges + 2);
    volume[wedge->vertex] += share / corner->n_wedges;
    volume[wedge->edge[0]] += share / 2;
    volume[wedge->edge[1]] += share / 2;
    volume[wedge->face] += share;
    volume[cell] += share / corner->n_wedges;
}

static void add_polyhedron(Work *work, int32_t cell)
{
    list_wedges(work, cell);
    /* 1, unless the cell is so concave that its flags overlap. */
    const double scale = work->mesh->measure[cell] / measure_wedges(work, cell);
    for (int32_t i = 0; i < work->n_wedges; i++) {
        add_orthogonal_areas(work, &work->wedges[i]);
        share_volume(work, &work->wedges[i], cell, scale);
    }
}

/* In 2D every corner is a quadrilateral, and each of its links is orthogonal to the two beside it.
 */
static void add_polygon(const Work *work, int32_t face)
{
    const KfMesh *mesh = work->mesh;
    const KfIncidence *boundary = &mesh->boundary;
    const KfVec3 centre = mesh->centroid[face];
    double total = 0;
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++)
        total += fabs(kf_flags_normal(mesh, i, centre).z);

    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        const int32_t links[2] = {previous_in_face(boundary, face, i), i};
        const int32_t edges[2] = {boundary->element[links[0]], boundary->element[i]};
        const int32_t ends[2] = {boundary->sign[links[0]] > 0, boundary->sign[i] < 0};
        double share = 0;
        for (int side = 0; side < 2; side++) {
            const int32_t edge = edges[side];
            const int32_t other = edges[1 - side];
            work->area[boundary->start[edge] + ends[side]] +=
                mesh->measure[other] / 2 + kf_vec3_distance(mesh->centroid[edge], centre);
            work->area[links[side]] +=
                mesh->measure[edge] / 2 + kf_vec3_distance(mesh->centroid[other], centre);
            share += fabs(kf_flags_normal(mesh, links[side], centre).z) / 8;
        }
        const int32_t nodes[] = {kf_mesh_face_vertex(mesh, i), edges[0], edges[1], face};
        for (size_t j = 0; j < G_N_ELEMENTS(nodes); j++)
            work->volume[nodes[j]] += share * (mesh->measure[face] / total);
    }
}

static void add_cells(int half, void *data)
{
    Work *halves = data;
    Work work = halves[half];
    const KfMesh *mesh = work.mesh;
    const KfRange cells =
        kf_range_half((KfRange){mesh->first[mesh->dimension], mesh->n_elements}, half);
    work.corners = g_new0(Corner, mesh->first[KF_EDGE]);
    work.fins = g_new0(Fin, mesh->first[KF_FACE]);
    int32_t cell = cells.first;
    for (; cell < cells.end && kf_weights_report(cells, cell, work.progress, work.error); cell++) {
        if (mesh->dimension == KF_FACE)
            add_polygon(&work, cell);
        else
            add_polyhedron(&work, cell);
    }
    g_free(work.corners);
    g_free(work.fins);
    g_free(work.wedges);
    halves[half].is_finished = cell == cells.end;
}

bool kf_weights_paper(KfSubdivision *subdivision, const KfProgress *progress, GError **error)
{
    const KfMesh *mesh = subdivision->mesh;
    const KfProgress silent = {.cancellable = progress ? progress->cancellable : NULL};
    g_autofree double *area = g_new0(double, subdivision->n_links);
    g_autofree double *volume = g_new0(double, subdivision->n_nodes);
    Work halves[2] = {
        {mesh, subdivision->weight, subdivision->node_volume, .progress = progress, .error = error},
        {mesh, area, volume, .progress = &silent},
    };
    kf_halves_run(add_cells, halves, mesh->n_elements);
    if (!halves[0].is_finished || g_cancellable_set_error_if_cancelled(silent.cancellable, error))
        return false;

    const double n_cube_nodes = 1U << mesh->dimension;
    for (int32_t link = 0; link < subdivision->n_links; link++)
        subdivision->weight[link] = (subdivision->weight[link] + area[link]) /
                                    (n_cube_nodes * kf_subdivision_link_length(subdivision, link));
    for (int32_t node = 0; node < subdivision->n_nodes; node++)
        subdivision->node_volume[node] += volume[node];
    return true;
}
