#include "raster/shapes.h"

#include "mesh/flags.h"

enum {
    MAX_PLANES = 5
};

/* In voxels. Centres are tested a little off their places, so that a slot whose two walls pass
 * through centres gets one of those layers and not both. */
static const KfVec3 nudge = {{1e-6, 0.7e-6, 0.4e-6}};

/* In voxels. Pieces of one void overlap by this, so that rounding leaves no gap between them. */
static const double overlap = 1e-9;

/* A convex piece of a void, in file units: the points p with normal · p ≤ offset for every plane
 * and, if it has a radius, within that of the line through `centre` along `axis`. */
typedef struct {
    KfBox bounds;
    int n_planes;
    KfVec3 normal[MAX_PLANES];
    double offset[MAX_PLANES];
    double radius;
    KfVec3 centre, axis; /* the axis has length 1, or 0 for a ball */
} Piece;

typedef struct {
    double low, high;
} Interval;

static Piece piece_around(const KfVec3 *points, int count, double margin)
{
    Piece piece = {.bounds = {points[0], points[0]}};
    for (int i = 0; i < count; i++)
        for (int axis = 0; axis < KF_N_AXES; axis++) {
            double *min = &piece.bounds.min.at[axis], *max = &piece.bounds.max.at[axis];
            *min = fmin(*min, points[i].at[axis] - margin);
            *max = fmax(*max, points[i].at[axis] + margin);
        }
    return piece;
}

/* Keeps the side of the plane through `point` on which `inside` lies. False where that is unclear,
 * because the piece is flat. */
static bool add_plane(Piece *piece, KfVec3 normal, KfVec3 point, KfVec3 inside)
{
    const double height = kf_vec3_dot(normal, kf_vec3_sub(inside, point));
    if (height == 0)
        return false;
    normal = kf_vec3_scale(normal, (height > 0 ? -1 : 1) / kf_vec3_length(normal));
    piece->normal[piece->n_planes] = normal;
    piece->offset[piece->n_planes++] = kf_vec3_dot(normal, point);
    return true;
}

/* The part of the line start + (t, 0, 0) that lies within the radius. */
static Interval cross_round(const Piece *piece, KfVec3 start)
{
    const Interval whole = {-INFINITY, INFINITY}, none = {INFINITY, -INFINITY};
    if (piece->radius == 0)
        return whole;
    const KfVec3 arm = kf_vec3_sub(start, piece->centre);
    const KfVec3 across = kf_vec3_add_scaled(arm, piece->axis, -kf_vec3_dot(arm, piece->axis));
    const double a = 1 - piece->axis.x * piece->axis.x;
    const double c = kf_vec3_dot(across, across) - piece->radius * piece->radius;
    if (a < 1e-12)
        return c <= 0 ? whole : none;
    const double discriminant = across.x * across.x - a * c;
    if (discriminant < 0)
        return none;
    return (Interval){(-across.x - sqrt(discriminant)) / a, (-across.x + sqrt(discriminant)) / a};
}

static Interval cross_piece(const Piece *piece, KfVec3 start, double slack)
{
    Interval inside = cross_round(piece, start);
    for (int i = 0; i < piece->n_planes; i++) {
        const double room = piece->offset[i] + slack - kf_vec3_dot(piece->normal[i], start);
        const double slope = piece->normal[i].x;
        if (slope > 0)
            inside.high = fmin(inside.high, room / slope);
        else if (slope < 0)
            inside.low = fmax(inside.low, room / slope);
        else if (room < 0)
            inside.high = -INFINITY;
    }
    return inside;
}

/* Draws the piece with the centre of the first voxel at `first`. */
static void draw_from(const KfVoxelGrid *grid, const Piece *piece, KfVec3 first)
{
    const double side = grid->side;
    int32_t low[KF_N_AXES], high[KF_N_AXES];
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const double from = fmax(ceil((piece->bounds.min.at[axis] - first.at[axis]) / side), 0);
        const double to = fmin(floor((piece->bounds.max.at[axis] - first.at[axis]) / side),
                               grid->scan->size[axis] - 1);
        if (from > to)
            return;
        low[axis] = (int32_t)from;
        high[axis] = (int32_t)to;
    }
    for (int32_t z = low[2]; z <= high[2]; z++)
        for (int32_t y = low[1]; y <= high[1]; y++) {
            const KfVec3 start = kf_vec3_add_scaled(first, kf_vec3(0, y, z), side);
            const Interval inside = cross_piece(piece, start, overlap * side);
            const double from = fmax(ceil(inside.low / side), low[0]);
            const double to = fmin(floor(inside.high / side), high[0]);
            if (from > to)
                continue;
            for (int32_t x = (int32_t)from; x <= (int32_t)to; x++)
                kf_scan_set_pore(grid->scan, x, y, z);
        }
}

static void draw_piece(const KfVoxelGrid *grid, const KfMesh *mesh, const Piece *piece)
{
    const KfVec3 first =
        kf_vec3_add_scaled(grid->origin, kf_vec3_add(kf_vec3(0.5, 0.5, 0.5), nudge), grid->side);
    int reach[KF_N_AXES];
    for (int axis = 0; axis < KF_N_AXES; axis++)
        reach[axis] = mesh->axis_kind[axis] == KF_AXIS_PERIODIC;
    const KfVec3 period = mesh->length;
    for (int i = -reach[0]; i <= reach[0]; i++)
        for (int j = -reach[1]; j <= reach[1]; j++)
            for (int k = -reach[2]; k <= reach[2]; k++)
                draw_from(grid, piece,
                          kf_vec3_add(first, kf_vec3(i * period.x, j * period.y, k * period.z)));
}

static KfVec3 normal_through(KfVec3 a, KfVec3 b, KfVec3 c)
{
    return kf_vec3_cross(kf_vec3_sub(b, a), kf_vec3_sub(c, a));
}

static void find_ends(const KfMesh *mesh, int32_t edge, KfVec3 ends[2])
{
    for (int i = 0; i < 2; i++)
        ends[i] = mesh->centroid[mesh->boundary.element[mesh->boundary.start[edge] + i]];
}

/* The face is a fan of triangles about its centroid. Each is moved by ± `rise` to make a prism, so
 * that the prisms of a warped face fit together. */
static void draw_slot(const KfVoxelGrid *grid, const KfMesh *mesh, int32_t face, double aperture)
{
    const KfIncidence *boundary = &mesh->boundary;
    KfVec3 normal = {0};
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++)
        normal = kf_vec3_add(normal, kf_flags_normal(mesh, i, mesh->centroid[face]));
    const KfVec3 rise = kf_vec3_scale(kf_vec3_normalize(normal), aperture / 2);
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        KfVec3 corner[3] = {[2] = mesh->centroid[face]};
        find_ends(mesh, boundary->element[i], corner);
        Piece prism = piece_around(corner, 3, aperture / 2);
        const KfVec3 own = normal_through(corner[0], corner[1], corner[2]);
        bool is_solid = add_plane(&prism, own, kf_vec3_add(corner[0], rise), corner[0]) &&
                        add_plane(&prism, own, kf_vec3_sub(corner[0], rise), corner[0]);
        for (int a = 0; a < 3 && is_solid; a++) {
            const KfVec3 along = kf_vec3_sub(corner[(a + 1) % 3], corner[a]);
            is_solid =
                add_plane(&prism, kf_vec3_cross(along, rise), corner[a], corner[(a + 2) % 3]);
        }
        if (is_solid)
            draw_piece(grid, mesh, &prism);
    }
}

static void draw_tetrahedron(const KfVoxelGrid *grid, const KfMesh *mesh, const KfVec3 corner[4])
{
    Piece piece = piece_around(corner, 4, 0);
    for (int a = 0; a < 4; a++) {
        const KfVec3 normal = normal_through(corner[a], corner[(a + 1) % 4], corner[(a + 2) % 4]);
        if (!add_plane(&piece, normal, corner[a], corner[(a + 3) % 4]))
            return;
    }
    draw_piece(grid, mesh, &piece);
}

static void draw_polyhedron(const KfVoxelGrid *grid, const KfMesh *mesh, int32_t cell)
{
    const KfIncidence *boundary = &mesh->boundary;
    for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
        const int32_t face = boundary->element[i];
        for (int32_t j = boundary->start[face]; j < boundary->start[face + 1]; j++) {
            KfVec3 corner[4] = {[2] = mesh->centroid[face], [3] = mesh->centroid[cell]};
            find_ends(mesh, boundary->element[j], corner);
            draw_tetrahedron(grid, mesh, corner);
        }
    }
}

/* A tube with flat ends along an edge, or a ball at a vertex. */
static void draw_round(const KfVoxelGrid *grid, const KfMesh *mesh, int32_t element,
                       double diameter)
{
    KfVec3 ends[2] = {mesh->centroid[element], mesh->centroid[element]};
    const bool is_tube = kf_mesh_dimension_of(mesh, element) == KF_EDGE;
    if (is_tube)
        find_ends(mesh, element, ends);
    Piece piece = piece_around(ends, 2, diameter / 2);
    piece.radius = diameter / 2;
    piece.centre = ends[0];
    if (is_tube) {
        piece.axis = kf_vec3_normalize(kf_vec3_sub(ends[1], ends[0]));
        if (!add_plane(&piece, piece.axis, ends[0], ends[1]) ||
            !add_plane(&piece, piece.axis, ends[1], ends[0]))
            return;
    }
    draw_piece(grid, mesh, &piece);
}

/* The width of the widest void, other than `own`, on an element that has `joint` in its boundary,
 * however indirectly. */
/* NOLINTNEXTLINE(misc-no-recursion): it rises by one dimension each time */
static double widest_above(const KfFabric *fabric, int32_t joint, int32_t own)
{
    const KfMesh *mesh = fabric->mesh;
    const KfIncidence *up = &mesh->coboundary;
    double widest = 0;
    int32_t copy = joint;
    do {
        for (int32_t i = up->start[copy]; i < up->start[copy + 1]; i++) {
            const int32_t above = up->element[i];
            if (kf_mesh_primary_of(mesh, above) == kf_mesh_primary_of(mesh, own))
                continue;
            if (fabric->volume[above] > 0 && !kf_fabric_is_covered(fabric, above))
                widest = fmax(widest, kf_void_width(mesh, above, fabric->volume[above]));
            widest = fmax(widest, widest_above(fabric, above, own));
        }
        copy = kf_mesh_next_copy(mesh, copy);
    } while (copy != joint);
    return widest;
}

void kf_draw_void(const KfVoxelGrid *grid, const KfFabric *fabric, int32_t element)
{
    const KfMesh *mesh = fabric->mesh;
    const KfDimension dimension = kf_mesh_dimension_of(mesh, element);
    if (dimension == KF_POLYHEDRON) {
        draw_polyhedron(grid, mesh, element);
        return;
    }
    if (dimension == mesh->dimension) {
        draw_slot(grid, mesh, element, grid->side);
        return;
    }
    const double width = kf_void_width(mesh, element, fabric->volume[element]);
    if (dimension == KF_FACE)
        draw_slot(grid, mesh, element, width);
    else
        draw_round(grid, mesh, element, width);
    const double length = pow(mesh->measure[element], 1.0 / dimension);
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++) {
        const int32_t joint = mesh->boundary.element[i];
        const double diameter = fmin(fmin(width, length), widest_above(fabric, joint, element));
        if (diameter > 0)
            draw_round(grid, mesh, joint, diameter);
    }
}
