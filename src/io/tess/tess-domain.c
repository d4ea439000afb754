/* The **domain section of a .tess file: the corners, edges and sides of a box or a cylinder,
 * labelled as Neper has them, each with the records that lie in it. */
#include "io/tess/tess-text.h"
#include "mesh/cylinder.h"

#define FULLNESS_TOLERANCE 1e-6

enum {
    N_WALLS = KF_CYLINDER_WALLS
};

/* The bits of KfMesh.sides, and after them one for each wall of a cylinder. */
typedef uint64_t Sides;

typedef struct {
    KfVec3 point;
    Sides sides;
} Corner;

/* Corners and edges are numbered from 1. Edge i leads from corner i to the next. */
typedef struct {
    Sides side;
    KfWall plane;
    int32_t count, corners[N_WALLS], edges[N_WALLS];
} Face;

typedef struct {
    const KfMesh *mesh;
    const char *type;
    Sides *sides; /* per element */
    int32_t n_corners, n_edges, n_faces;
    Corner corners[2 * N_WALLS];
    int32_t edges[3 * N_WALLS][2];
    Face faces[N_WALLS + 2];
} Domain;

static Sides side_bit(int side)
{
    return (Sides)1 << side;
}

static Sides wall_bit(int wall)
{
    return side_bit(KF_N_SIDES + wall % N_WALLS);
}

static int32_t find_edge(Domain *domain, int32_t from, int32_t to)
{
    for (int32_t i = 0; i < domain->n_edges; i++)
        if (domain->edges[i][0] == to && domain->edges[i][1] == from)
            return i + 1;
    domain->edges[domain->n_edges][0] = from;
    domain->edges[domain->n_edges][1] = to;
    return ++domain->n_edges;
}

/* All faces must wind the same way. */
static void add_face(Domain *domain, Sides side, KfWall plane, const int32_t *corners,
                     int32_t count)
{
    Face *face = &domain->faces[domain->n_faces++];
    *face = (Face){.side = side, .plane = plane, .count = count};
    for (int32_t i = 0; i < count; i++) {
        face->corners[i] = corners[i];
        face->edges[i] = find_edge(domain, corners[i], corners[(i + 1) % count]);
    }
}

/* Neper turns the normal of such a side inwards. */
static KfWall plane_of_side(KfBox box, int side)
{
    const KfAxis axis = (KfAxis)(side / 2);
    return side % 2 ? (KfWall){kf_vec3_scale(kf_vec3_along(axis), -1), -box.max.at[axis]}
                    : (KfWall){kf_vec3_along(axis), box.min.at[axis]};
}

/* Periodic cells stick out of their box, which begins at the origin. */
static KfBox box_of(const KfMesh *mesh)
{
    KfBox box = mesh->bounds;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (mesh->axis_kind[axis] == KF_AXIS_PERIODIC) {
            box.min.at[axis] = 0;
            box.max.at[axis] = mesh->length.at[axis];
        }
    }
    return box;
}

/* Numbered as in Neper. A rectangle has the first four corners. */
static void describe_box(Domain *domain)
{
    static const uint8_t is_high[][KF_N_AXES] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                                 {0, 0, 1}, {0, 1, 1}, {1, 1, 1}, {1, 0, 1}};
    static const int32_t faces[KF_N_SIDES][4] = {{4, 6, 5, 1}, {2, 8, 7, 3}, {1, 5, 8, 2},
                                                 {4, 3, 7, 6}, {1, 2, 3, 4}, {5, 6, 7, 8}};
    const KfMesh *mesh = domain->mesh;
    const KfBox box = box_of(mesh);
    const bool is_flat = mesh->dimension == KF_FACE;
    domain->type = "cube";
    domain->n_corners = is_flat ? 4 : 8;
    for (int32_t i = 0; i < domain->n_corners; i++) {
        for (int axis = 0; axis < (is_flat ? 2 : KF_N_AXES); axis++) {
            domain->corners[i].point.at[axis] = (is_high[i][axis] ? box.max : box.min).at[axis];
            domain->corners[i].sides |= side_bit(2 * axis + is_high[i][axis]);
        }
    }
    for (int32_t i = 1; is_flat && i <= 4; i++)
        find_edge(domain, i % 4 + 1, i);
    for (int side = 0; !is_flat && side < KF_N_SIDES; side++)
        add_face(domain, side_bit(side), plane_of_side(box, side), faces[side], 4);
    for (int32_t element = 0; element < mesh->n_elements; element++)
        domain->sides[element] = mesh->sides[element];
}

static void mark_walls(const Domain *domain)
{
    const KfMesh *mesh = domain->mesh;
    const KfIncidence *boundary = &mesh->boundary;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        if (kf_incidence_count(&mesh->coboundary, face) != 1)
            continue;
        const Sides end = mesh->sides[face] & (side_bit(KF_SIDE_Z0) | side_bit(KF_SIDE_Z1));
        const int wall = end ? KF_NO_WALL : kf_cylinder_wall_of(mesh, face);
        domain->sides[face] = wall == KF_NO_WALL ? end : wall_bit(wall);
    }
    for (int32_t element = mesh->first[KF_POLYHEDRON] - 1; element >= 0; element--)
        for (int32_t i = boundary->start[element]; i < boundary->start[element + 1]; i++)
            domain->sides[boundary->element[i]] |= domain->sides[element];
}

/* The corners of the floor come first, then those above them. */
static void describe_cylinder(Domain *domain)
{
    const KfBox box = domain->mesh->bounds;
    int32_t bottom[N_WALLS];
    int32_t top[N_WALLS];
    domain->type = "cylinder";
    domain->n_corners = 2 * N_WALLS;
    for (int k = 0; k < N_WALLS; k++) {
        const KfVec3 point = kf_cylinder_corner(box, k);
        const Sides walls = wall_bit(k) | wall_bit(k + N_WALLS - 1);
        domain->corners[k] = (Corner){point, walls | side_bit(KF_SIDE_Z0)};
        domain->corners[N_WALLS + k] =
            (Corner){kf_vec3(point.x, point.y, box.max.z), walls | side_bit(KF_SIDE_Z1)};
        bottom[k] = k + 1;
        top[k] = 2 * N_WALLS - k;
    }
    add_face(domain, side_bit(KF_SIDE_Z0), plane_of_side(box, KF_SIDE_Z0), bottom, N_WALLS);
    add_face(domain, side_bit(KF_SIDE_Z1), plane_of_side(box, KF_SIDE_Z1), top, N_WALLS);
    for (int k = 0; k < N_WALLS; k++) {
        const int32_t next = bottom[(k + 1) % N_WALLS];
        add_face(domain, wall_bit(k), kf_cylinder_wall(box, k),
                 (const int32_t[]){next, k + 1, N_WALLS + k + 1, N_WALLS + next}, 4);
    }
    mark_walls(domain);
}

static int32_t count_in(const Domain *domain, KfDimension dimension, Sides sides)
{
    const int32_t *first = &domain->mesh->first[dimension];
    int32_t count = 0;
    for (int32_t element = first[0]; element < first[1]; element++)
        count += domain->sides[element] == sides;
    return count;
}

static bool has_volume(const KfMesh *mesh, double volume)
{
    return fabs(mesh->volume - volume) <= FULLNESS_TOLERANCE * volume;
}

/* False where the mesh fills neither shape. */
static bool describe(Domain *domain)
{
    const KfMesh *mesh = domain->mesh;
    const bool is_flat = mesh->dimension == KF_FACE;
    if (has_volume(mesh, mesh->length.x * mesh->length.y * (is_flat ? 1 : mesh->length.z)))
        describe_box(domain);
    else if (!is_flat && has_volume(mesh, kf_cylinder_volume(mesh->length)))
        describe_cylinder(domain);
    for (int32_t i = 0; i < domain->n_corners; i++)
        if (count_in(domain, KF_VERTEX, domain->corners[i].sides) != (mesh->copy ? 0 : 1))
            return false;
    return domain->type != NULL;
}

/* Such as "x0y1" or "f1f2z0". */
static void append_label(GString *text, Sides sides)
{
    g_string_append_c(text, ' ');
    for (int wall = 0; wall < N_WALLS; wall++)
        if (sides & wall_bit(wall))
            g_string_append_printf(text, "f%d", wall + 1);
    for (int side = 0; side < KF_N_SIDES; side++)
        if (sides & side_bit(side))
            g_string_append_printf(text, "%s%d", kf_axis_name((KfAxis)(side / 2)), side % 2);
}

/* The label, and on the next line the records that lie in just those sides. A corner always lists
 * one vertex, which is 0 where it has none. */
static void append_members(GString *text, const Domain *domain, KfDimension dimension, Sides sides)
{
    const KfMesh *mesh = domain->mesh;
    const int32_t count = count_in(domain, dimension, sides);
    append_label(text, sides);
    g_string_append(text, dimension == KF_VERTEX && count == 0 ? "\n     1" : "\n    ");
    kf_tess_append_integer(text, count);
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1]; element++)
        if (domain->sides[element] == sides)
            kf_tess_append_integer(text, kf_mesh_record_of(mesh, element));
    g_string_append_c(text, '\n');
}

static void append_corners(GString *text, const Domain *domain)
{
    g_string_append_printf(text, "  *vertex\n   %d\n", domain->n_corners);
    for (int32_t i = 0; i < domain->n_corners; i++) {
        g_string_append_printf(text, "   %d", i + 1);
        kf_tess_append_point(text, domain->mesh, domain->corners[i].point);
        append_members(text, domain, KF_VERTEX, domain->corners[i].sides);
    }
}

static void append_edges(GString *text, const Domain *domain)
{
    g_string_append_printf(text, "  *edge\n   %d\n", domain->n_edges);
    for (int32_t i = 0; i < domain->n_edges; i++) {
        const int32_t *ends = domain->edges[i];
        g_string_append_printf(text, "   %d 2 %d %d\n     line\n     0\n    ", i + 1, ends[0],
                               ends[1]);
        append_members(text, domain, KF_EDGE,
                       domain->corners[ends[0] - 1].sides & domain->corners[ends[1] - 1].sides);
    }
}

static void append_list(GString *text, const int32_t *ids, int32_t count)
{
    kf_tess_append_integer(text, count);
    for (int32_t i = 0; i < count; i++)
        kf_tess_append_integer(text, ids[i]);
    g_string_append(text, "\n    ");
}

static void append_faces(GString *text, const Domain *domain)
{
    g_string_append_printf(text, "  *face\n   %d\n", domain->n_faces);
    for (int32_t i = 0; i < domain->n_faces; i++) {
        const Face *face = &domain->faces[i];
        g_string_append_printf(text, "   %d", i + 1);
        append_list(text, face->corners, face->count);
        append_list(text, face->edges, face->count);
        g_string_append(text, " plane\n     4");
        kf_tess_append_number(text, face->plane.offset);
        for (int axis = 0; axis < KF_N_AXES; axis++)
            kf_tess_append_number(text, face->plane.normal.at[axis]);
        g_string_append(text, "\n    ");
        append_members(text, domain, KF_FACE, face->side);
    }
}

void kf_tess_append_domain(GString *text, const KfMesh *mesh)
{
    g_autofree Sides *sides = g_new0(Sides, mesh->n_elements);
    Domain domain = {.mesh = mesh, .sides = sides};
    if (!describe(&domain))
        return;
    g_string_append_printf(text, " **domain\n  *general\n   %s\n", domain.type);
    append_corners(text, &domain);
    append_edges(text, &domain);
    if (domain.n_faces > 0)
        append_faces(text, &domain);
}
